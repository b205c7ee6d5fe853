/** Which paths a pattern in Express's or Fastify's syntax can touch. Where the syntax is intricate, it errs towards more. */
import { ANY_PATH, pathsUnder } from '../../../routing/gap';
import { listOf } from '../../../text/prose';
import type { PathPart } from '../paths';

/** A wildcard, an optional part or a regex. */
const INTRICATE = /[*?+(){}[\]\\⟨]/;

/** The pattern as a gap's template: `/users/:id/*` gives `/users/{id}/{**path}`. */
export function reachTemplate(pattern: string): string {
  const { segments, isOpen } = plainSegments(pattern);
  const path = `/${segments.map((segment) => segment.replace(/:(\w+)/g, '{$1}')).join('/')}`;
  return isOpen ? pathsUnder(path) : path;
}

/** Whether some URL may fit both. With `isPrefix` the pattern also takes all below it, as that of `app.use` does. */
export function mayCover(pattern: string, path: string, isPrefix: boolean): boolean {
  const [wide, narrow] = [plainSegments(pattern), plainSegments(path)];
  const agree = wide.segments.every((segment, index) => {
    const other = narrow.segments[index];
    if (other === undefined) return narrow.isOpen;
    return segment.includes(':') || other.includes(':') || segment.toLowerCase() === other.toLowerCase();
  });
  return agree && (isPrefix || wide.isOpen || narrow.segments.length <= wide.segments.length);
}

/** Whether it is sure that every URL of the path fits the pattern. */
export function surelyCovers(pattern: string, path: string): boolean {
  return !plainSegments(pattern).isOpen && reachTemplate(`/${pattern}`) === reachTemplate(path);
}

/** Templates as people read them. */
export function pathsText(templates: readonly string[]): string {
  return listOf([...new Set(templates)].map((template) => template.replace(ANY_PATH, '/…')));
}

export function prefixOf(parts: readonly PathPart[]): string {
  return parts.map(({ text }) => text.value).join('/');
}

/** Those before the first intricate one. `users{/:id}` and `users/:id?` both keep `users`. */
function plainSegments(pattern: string): { segments: string[]; isOpen: boolean } {
  const all = pattern.replaceAll('{/', '/{').split('/').filter(Boolean);
  const end = all.findIndex((segment) => INTRICATE.test(segment));
  return { segments: end < 0 ? all : all.slice(0, end), isOpen: end >= 0 };
}
