/** The strings that a route is joined from, with where each was written. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { textOf } from '../../languages/typescript/evaluation/strings';
import { elementsOf, force, isNothing, joined, type Held } from '../../languages/typescript/evaluation/values';
import type { Route, WrittenTemplate } from '../../routing/route';
import { encloses, type Span } from '../../text/span';
import { derivedText, trim, type Traced } from '../../text/traced';
import type { Declarations } from '../framework';

export interface PathPart extends WrittenTemplate {
  readonly conditions: readonly string[];
  readonly notes?: readonly string[];
  /** Whether the source gives no string for it, as in `@Get()`. */
  readonly isImplied?: boolean;
}

/** Where a path is given: a decorator or a call, and the argument that holds it. */
export interface PathSite {
  readonly at: Span;
  readonly argument?: Span;
}

/** One for each string that a path, or an array of paths, may be. */
export function pathParts(machine: Machine, held: Held | undefined, site: PathSite, isPrefix: boolean): PathPart[] {
  const whole = force(held);
  if (isNothing(whole) || (whole.kind === 'array' && whole.items.length === 0))
    return [{ ...impliedPath(site.at), isPrefix }];
  return elementsOf(whole).map(({ value, conditions, place }) => {
    const { text, notes } = isNothing(value)
      ? { text: derivedText(''), notes: undefined }
      : textOf(machine, value, site.argument);
    const places = [
      place?.item,
      ...(whole.kind === 'string' && text.pieces.length > 1 ? [site.argument] : []),
      ...text.pieces.map(({ literal }) => literal?.at),
      site.argument,
    ];
    return { text, at: places.find((span) => span && encloses(site.at, span)) ?? site.at, isPrefix, conditions, notes };
  });
}

export function impliedPath(at: Span): PathPart {
  return { text: derivedText(''), at, isPrefix: false, conditions: [], isImplied: true };
}

/** What a route takes from its parts, the outermost first. */
export function fromParts(
  parts: readonly PathPart[],
  conditions: readonly string[],
): Pick<Route, 'written' | 'conditions' | 'notes'> {
  return {
    written: parts.filter(({ isImplied }) => !isImplied),
    conditions: parts.reduce((all, part) => joined(all, part.conditions), conditions),
    notes: parts.flatMap(({ notes }) => notes ?? []),
  };
}

/** The prefix of `routesense.json`, as `/api`. */
export function declaredPrefix({ prefix = '' }: Declarations): string {
  return prefix.replace(/^\/*(?=[^/])/, '/').replace(/\/$/, '');
}

export function withoutLastSlash(text: Traced): Traced {
  return trim(text, /\/$/);
}
