/** The filter of the Routes view: words that a route or a gap must all have. */
import type { Gap } from '../../routing/gap';
import type { Route } from '../../routing/route';
import { hasWords } from '../lookup/route-search';

/** Besides its line, a route has its access, with its policies, roles and guards, and `deprecated`. */
export function routeFilter(text: string): (route: Route) => boolean {
  const isNamed = hasWords(text);
  const words = wordsOf(text).map((word) => ({ word, isInLine: hasWords(word) }));
  return (route) =>
    isNamed(route) || words.every(({ word, isInLine }) => isInLine(route) || marksOf(route).includes(word));
}

export function gapFilter(text: string): (gap: Gap) => boolean {
  const words = wordsOf(text);
  return ({ subject }) => words.every((word) => `gaps ${subject.toLowerCase()}`.includes(word));
}

function marksOf(route: Route): string {
  const { kind = 'unknown', by = [] } = route.access?.() ?? {};
  return [kind, ...by, route.isDeprecated?.() ? 'deprecated' : ''].join(' ').toLowerCase();
}

function wordsOf(text: string): string[] {
  return text.trim().toLowerCase().split(/\s+/);
}
