/** The values that links give to a route parameter: `new { id = 7 }`, `asp-route-id`. */
import { isSameName, keyOf } from '../../routing/binding';
import type { Link, LinkValue } from '../../routing/links/link';
import type { Route } from '../../routing/route';
import { uniqueBy } from '../../text/keyed';
import { encloses, spanKey } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { placeName, titleOf } from '../overview/route-title';
import { nameSpanOf } from './binders';
import { otherUseOf } from './link-objects';
import type { RouteParameter } from './route-parameter';

export function linkValuesOf(parameter: RouteParameter): LinkValue[] {
  const values = linksIn(parameter).flatMap((link) => {
    const route = targetOf(parameter, link);
    return route ? valuesNamed(link, route, parameter.name) : [];
  });
  return uniqueBy(values, ({ at }) => spanKey(at));
}

/** Completes "… cannot be renamed, because …". */
export function linkObstacle(workspace: Workspace, parameter: RouteParameter, newName?: string): string | undefined {
  const links = linksIn(parameter);
  for (const link of links) {
    const trouble = troubleWith(parameter, link, newName) ?? doubtOf(parameter, link);
    if (trouble) return `the link at ${placeName(workspace, link.at)} ${trouble}`;
  }
  const own = links.filter((link) => targetOf(parameter, link));
  const shared = linkValuesOf(parameter).flatMap((value) => otherUseOf(workspace, value, own) ?? [])[0];
  return shared && `the object that a link passes it in is also used at ${placeName(workspace, shared)}`;
}

/** A link whose target is decided at run time, as in `RedirectToAction(next, new { id })`. */
function doubtOf({ name, routes }: RouteParameter, link: Link): string | undefined {
  const outcome = link.outcome();
  const candidates = outcome.kind === 'unknown' && outcome.routes.length === 0 ? (outcome.candidates ?? []) : [];
  const target = routes.find(({ route }) => candidates.includes(route) && valuesNamed(link, route, name).length > 0);
  return target && `passes it, and may lead to ${titleOf(target.route)} or elsewhere`;
}

function troubleWith(parameter: RouteParameter, link: Link, newName: string | undefined): string | undefined {
  const { name, routes } = parameter;
  const outcome = link.outcome();
  const target = targetOf(parameter, link);
  const source = routes.find(({ route }) => encloses(route.handler.declaration, link.at))?.route;
  const either = target ?? source;
  if (!either) return undefined;
  const inherits = outcome.kind === 'resolved' && outcome.inherited.some((each) => isSameName(either, each, name));
  if (inherits && !(target && source)) return 'takes it from the current request by its name';
  if (!target) return undefined;
  const values = valuesNamed(link, target, name);
  const takes = (route: Route): boolean =>
    nameSpanOf(route, name) !== undefined ||
    route.handler.parameters.some((each) => isSameName(route, keyOf(each), name));
  const other = outcome.routes.find((route) => takes(route) && !routes.some((each) => each.route === route));
  if (values.length === 0 && link.hasUnreadValues) return 'passes values that cannot be read';
  if (values.some(({ rename }) => !rename)) return 'passes it in a way that cannot be changed';
  if (values.length > 0 && other) return `may also lead to ${titleOf(other)}`;
  const isTaken =
    newName !== undefined && !isSameName(target, name, newName) && valuesNamed(link, target, newName).length > 0;
  return isTaken ? 'already passes a value of that name' : undefined;
}

function linksIn({ routes }: RouteParameter): Link[] {
  return [...new Set(routes.map(({ application }) => application))].flatMap(({ links }) => links?.all() ?? []);
}

function targetOf({ routes }: RouteParameter, link: Link): Route | undefined {
  return link.outcome().routes.find((route) => routes.some((each) => each.route === route));
}

function valuesNamed({ values }: Link, route: Route, name: string): LinkValue[] {
  return values.filter((value) => isSameName(route, value.name, name));
}
