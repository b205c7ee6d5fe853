/** From the names and keys in a link to what they stand for, and from routes to their links. */
import { isSameName, keyOf } from '../../routing/binding';
import type { Link, LinkName } from '../../routing/links/link';
import type { Route } from '../../routing/route';
import { groupBy } from '../../text/keyed';
import { touches, type Position, type Span } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { nameSpanOf } from '../parameters/binders';
import type { Definition } from '../templates/places';
import type { ServedRoute } from '../templates/template-uses';
import { linksAt, nameAt } from './link-at';

export function linkDefinitions(workspace: Workspace, position: Position): Definition[] {
  return linksAt(workspace, position).flatMap(({ link }) => {
    const name = nameAt(link, position);
    if (name) return declarationsOf(link, name).map((to) => ({ from: name.at, to }));
    // In `new { id }` the key is a variable, which has a definition of its own.
    const value = link.values.find(({ at, valueAt }) => touches(at, position) && !touches(valueAt, position));
    if (!value) return [];
    return link
      .outcome()
      .routes.flatMap((route) => receiverOf(route, value.name) ?? [])
      .map((to) => ({ from: value.at, to }));
  });
}

/** Where each link to one of these routes names it. */
export function linkUses(served: readonly ServedRoute[]): Span[] {
  return [...groupBy(served, ({ application }) => application)].flatMap(([{ links }, own]) => {
    const routes = new Set(own.map(({ route }) => route));
    return (links?.all() ?? [])
      .filter((link) => link.outcome().routes.some((route) => routes.has(route)))
      .map((link) => (link.names.find(({ role }) => role !== 'area' && role !== 'controller') ?? link).at);
  });
}

function declarationsOf(link: Link, { role, text }: LinkName): Span[] {
  // The outcome of a conditional name holds the routes of all its branches.
  const isOnly = link.names.filter((name) => name.role === role).length === 1;
  const handlers =
    isOnly && (role === 'action' || role === 'page') ? link.outcome().routes.map(({ handler }) => handler.at) : [];
  if (handlers.length > 0) return handlers;
  return link.choices(role).flatMap(({ name, at }) => (name.toLowerCase() === text.value.toLowerCase() ? [at] : []));
}

/** The template's parameter, or else the handler's, which gets the value from the query string. */
function receiverOf(route: Route, name: string): Span | undefined {
  return nameSpanOf(route, name) ?? route.handler.parameters.find((each) => isSameName(route, keyOf(each), name))?.at;
}
