/** Routes as symbols of the workspace, found by the letters of their path or by a URL that reaches them. */
import { pathOf } from '../../routing/request';
import type { Route } from '../../routing/route';
import { uniqueBy } from '../../text/keyed';
import { spanKey, type Span } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { titleOf } from '../overview/route-title';
import { answersTo } from './url-lookup';

export interface RouteSymbol {
  readonly name: string;
  readonly container: string;
  /** The handler. */
  readonly at: Span;
}

const MOST_SYMBOLS = 500;
const SCATTERED = 10_000;

/** The handlers that the query reaches as a URL come first, then the routes whose title it fits. */
export function symbolsFor(workspace: Workspace, query: string): RouteSymbol[] {
  const typed = query.trim();
  const reached = isUrl(typed) ? answersTo(workspace, { text: typed }).flatMap(({ outcome }) => outcome.routes) : [];
  const named = routesNamed(workspace, typed, reached.length > 0).filter((route) => !reached.includes(route));
  const symbols = [
    // Editors hide a symbol whose name lacks the letters of the query, so the name repeats the URL.
    ...reached.map((route) => ({ name: `${typed} → ${route.handler.name}`, container: titleOf(route), route })),
    ...named.map((route) => ({ name: titleOf(route), container: route.handler.name, route })),
  ].map(({ route, ...symbol }) => ({ ...symbol, at: route.handler.at }));
  return uniqueBy(symbols, ({ name, at }) => `${name} ${spanKey(at)}`).slice(0, MOST_SYMBOLS);
}

/** `/orders/{id}` and `/orders/:id` are templates, though a router would take them for URLs. */
function isUrl(typed: string): boolean {
  return typed.includes('/') && !/[{}]|\/:/.test(pathOf(typed));
}

/** Beside a URL's own handler, routes that merely have its letters would be noise. */
function routesNamed(workspace: Workspace, typed: string, isStrict: boolean): Route[] {
  const wanted = typed.toLowerCase();
  return workspace.applications
    .all()
    .flatMap(({ routes }) => routes)
    .map((route) => ({ route, cost: costOf(titleOf(route).toLowerCase(), wanted) }))
    .filter(({ cost }) => cost < (isStrict ? SCATTERED : Infinity))
    .sort((a, b) => a.cost - b.cost)
    .map(({ route }) => route);
}

/** Titles that hold the query come before those that only hold its letters in order, and short ones before long. */
function costOf(title: string, wanted: string): number {
  if (title.includes(wanted)) return title.length;
  let at = 0;
  for (const letter of wanted.replace(/\s/g, '')) {
    at = title.indexOf(letter, at) + 1;
    if (at === 0) return Infinity;
  }
  return SCATTERED + title.length;
}
