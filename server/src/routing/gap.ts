/** What source does not show: where that starts, and what it can touch. Nothing outside its reach is in doubt. */
import { remember } from '../text/keyed';
import { fileNameOf } from '../text/paths';
import { escapeRegex } from '../text/patterns';
import { listOf } from '../text/prose';
import type { Span } from '../text/span';
import { hasUnknown } from '../text/unknown';
import type { FaultKind } from './fault';
import { segmentsOf, type Request } from './request';
import type { Route } from './route';

export interface Gap {
  readonly kind: GapKind;
  /** The call, the reference or the declaration that is the evidence for it. */
  readonly at: Span;
  /** What it is about: a known package such as `YARP`, or else a name in the code. It is its key under `gaps` in `routesense.json`. */
  readonly subject: string;
  /** A sentence on its cause. */
  readonly message: string;
  readonly reach: Reach;
  /** What in `routesense.json` would close it, if not an entry under `gaps`. */
  readonly declarable?: Declarable;
  /** Set when all that it gives is the start page of a single-page application, which satisfies no API call. */
  readonly isFallback?: boolean;
  /** Set when the user has said what it serves. It still answers for those paths, and is no longer reported. */
  readonly isDeclared?: boolean;
}

export type GapKind =
  /** A package serves routes, or changes them. */
  | 'package'
  /** Code in the workspace cannot be followed. */
  | 'unread-code'
  /** A part of a route is known only at run time. */
  | 'unknown-value'
  /** A project, a submodule or a file is missing or was skipped. */
  | 'missing-source'
  /** Files are served as they are. */
  | 'static-files'
  /** Requests are changed or answered before they are routed. */
  | 'middleware'
  | 'limit';

export interface Reach {
  /** Templates that it may serve. In any framework `{a}` is a segment, `{**a}` any number, and `{**a:file}` ends in a file's name. */
  readonly paths?: readonly string[];
  /** Templates that it leaves alone, though its `paths` cover them. */
  readonly except?: readonly string[];
  /** Those that it may serve them for; any, if absent. */
  readonly methods?: readonly string[];
  /** Set when it may take a prefix off any request, so that every route may be served under it too. */
  readonly isPathBase?: boolean;
  /** Names that it may declare. An outer role that is a list scopes the inner ones: any page of these areas. */
  readonly names?: Readonly<Partial<Record<NameRole, 'any' | readonly string[]>>>;
  /** Routes whose place in the table it makes uncertain. */
  readonly routes?: readonly Route[];
  /** Other kinds of fault that may go unreported because of it. */
  readonly faults?: readonly FaultKind[];
}

/** `route` is a route's name. */
export type NameRole = 'controller' | 'action' | 'area' | 'page' | 'route' | 'constraint';

export type Declarable =
  | { readonly section: 'constraints' | 'tokens' | 'values' | 'decorators'; readonly name: string }
  | { readonly section: 'prefix' };

export const ANY_PATH = '/{**path}';

const ANY_SEGMENTS = '(?:/.*)?';

const patterns = new WeakMap<Reach, readonly RegExp[]>();

/** The one with the longest template that fits, since that says most. */
export function gapServing(gaps: readonly Gap[], { method, url }: Pick<Request, 'method' | 'url'>): Gap | undefined {
  const path = segmentsOf(url).reduce((joined, segment) => `${joined}/${segment}`, '');
  let best: { gap: Gap; length: number } | undefined;
  for (const gap of gaps) {
    const { reach } = gap;
    if (reach.methods && !reach.methods.includes(method)) continue;
    if (reach.except?.some((template) => patternOf(template).test(path))) continue;
    for (const pattern of remember(patterns, reach, () => (reach.paths ?? []).map(patternOf)))
      if (pattern.source.length > (best?.length ?? 0) && pattern.test(path))
        best = { gap, length: pattern.source.length };
  }
  return best?.gap;
}

export function gapDeclaring(gaps: readonly Gap[], role: NameRole, name: string): Gap | undefined {
  return gaps.find(({ reach }) => {
    const names = reach.names?.[role] ?? [];
    return names === 'any' || names.some((other) => other.toLowerCase() === name.toLowerCase());
  });
}

export function gapHolding(gaps: readonly Gap[], kind: FaultKind): Gap | undefined {
  return gaps.find(({ reach }) => reach.faults?.includes(kind));
}

export function limitGap(at: Span, message: string, reach: Reach = {}): Gap {
  return { kind: 'limit', at, subject: fileNameOf(at.file), message, reach };
}

export function describePaths(paths: readonly string[]): string {
  return paths.includes(ANY_PATH) ? 'any path' : listOf(paths);
}

/** A route's path as a gap's template, behind a prefix that is not known. */
export function underAnyPrefix(route: Route): string {
  const segments = route.template.segments.map((segment) => {
    const [part, other] = segment.parts;
    if (part?.kind !== 'parameter' || other) return part?.kind === 'literal' && !other ? part.text : '{value}';
    return part.isCatchAll ? '{**rest}' : `{${part.name}${part.isOptional || part.defaultValue ? '?' : ''}}`;
  });
  return ['/{**prefix}', ...segments].join('/');
}

/** The template of a path and of all below it. */
export function pathsUnder(prefix: string): string {
  return `/${prefix.replace(/^~?\/+|\/+$/g, '')}${ANY_PATH}`.replace(/^\/\//, '/');
}

/** Unknown text may be any number of segments. */
function patternOf(template: string): RegExp {
  const sources = template.split('/').map((segment) => {
    if (segment === '' || /^\{\*.*:file\}$/.test(segment)) return segment && '/.*[.][^/]+';
    if (hasUnknown(segment) || segment.startsWith('{*')) return ANY_SEGMENTS;
    return /^\{.*\?\}$/.test(segment)
      ? '(?:/[^/]+)?'
      : `/${segment
          .split(/\{.*\}/)
          .map(escapeRegex)
          .join('[^/]+')}`;
  });
  // All between a second open part and the last counts as open too, so that matching cannot backtrack far.
  const second = sources.indexOf(ANY_SEGMENTS, sources.indexOf(ANY_SEGMENTS) + 1);
  if (second >= 0) sources.splice(second + 1, sources.lastIndexOf(ANY_SEGMENTS) - second);
  return new RegExp(`^${sources.join('')}$`, 'i');
}
