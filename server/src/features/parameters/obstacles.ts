/** Why renaming a route parameter would break something. Each reason completes "… cannot be renamed, because …". */
import { hasRouteValue, isSameName } from '../../routing/binding';
import type { Route } from '../../routing/route';
import { isRoutable } from '../../routing/shapes/shapes';
import { isRejected, nameKey, parametersOf } from '../../templates/tree';
import { fileNameOf } from '../../text/paths';
import { encloses, type Span } from '../../text/span';
import { isHalfTyped } from '../../text/traced';
import type { Workspace } from '../../workspace/workspace';
import { placeName, titleOf } from '../overview/route-title';
import { bindersOf, isMemberOfAll, keySpanOf, nameSpanOf } from './binders';
import { hiddenUseOf } from './hidden-uses';
import { languageOf } from './languages';
import { isInConstant, type Binder, type RouteParameter } from './route-parameter';

export function obstacleTo(workspace: Workspace, parameter: RouteParameter): string | undefined {
  const { routes, binders } = parameter;
  for (const { route } of routes) {
    const obstacle = routeObstacle(workspace, parameter, route);
    if (obstacle) return obstacle;
  }
  for (const binder of binders) {
    const obstacle = binderObstacle(workspace, parameter, binder);
    if (obstacle) return obstacle;
  }
  return outsiderObstacle(workspace, parameter) ?? hiddenUseOf(workspace, parameter);
}

/** Another route that would stay as it is, although it depends on this template. */
function outsiderObstacle(workspace: Workspace, parameter: RouteParameter): string | undefined {
  const { name, routes } = parameter;
  const joined = new Set(routes.map(({ route }) => route));
  const names = new Set(routes.flatMap(({ route }) => route.name?.text.toLowerCase() ?? []));
  const isShared = isInConstant(parameter);
  if (names.size === 0 && !isShared) return undefined;
  for (const other of [...new Set(routes.map(({ application }) => application))].flatMap((each) => each.routes)) {
    const declared = joined.has(other) ? undefined : nameSpanOf(other, name);
    if (!declared) continue;
    if (other.name && names.has(other.name.text.toLowerCase()))
      return `${titleOf(other)} is also named '${other.name.text}', which only routes with the same template may be`;
    if (
      isShared &&
      !isPlainName(workspace, name, declared, []) &&
      !other.template.text.pieces.every(({ literal }) => literal)
    )
      return `${titleOf(other)} may be computed from the same constant`;
  }
  return undefined;
}

export function isReservedName({ handler: { binding } }: Route, name: string): boolean {
  return [...(binding?.reservedNames ?? []), ...(binding?.ownNames ?? [])].includes(name.toLowerCase());
}

function routeObstacle(workspace: Workspace, parameter: RouteParameter, route: Route): string | undefined {
  const { name, binders } = parameter;
  const { handler, template } = route;
  if (isHalfTyped(template.text) || isRejected(template)) return `the template of ${titleOf(route)} is not valid yet`;
  if (languageOf(handler.at.file).isBroken(workspace.sources, handler.declaration))
    return `${fileNameOf(handler.at.file)} has a syntax error`;
  const declared = nameSpanOf(route, name);
  if (!declared) {
    const takesQuery = bindersOf(route, name).some(({ source }) => source === 'inferred');
    if (hasRouteValue(route, name)) return `${titleOf(route)} gets that value from outside its template`;
    return takesQuery ? `${titleOf(route)} takes it from the query string, where clients use the old name` : undefined;
  }
  if (isReservedName(route, name)) return 'the framework gives that name a meaning of its own';
  if (route.conventional) return 'a conventional pattern shares it with every action, form and link';
  if (route.defaults?.has(nameKey(template.syntax, name))) return `${titleOf(route)} has a default for it`;
  if (/^[*(]/.test(workspace.lines(declared.file).text.charAt(declared.start))) return 'the template does not name it';
  if (!isPlainName(workspace, name, declared, binders))
    return `${placeName(workspace, declared)} builds its name from other text`;
  if (parametersOf(route.template).filter((each) => isSameName(route, each.name, parameter.name)).length > 1)
    return `${titleOf(route)} has two values of that name`;
  if (handler.isUnread) return `the handler of ${titleOf(route)} cannot be read`;
  return undefined;
}

function binderObstacle(workspace: Workspace, parameter: RouteParameter, binder: Binder): string | undefined {
  const { route, receiver, variable } = binder;
  const { name, binders } = parameter;
  const key = keySpanOf(receiver);
  const place = placeName(workspace, receiver.at);
  if (!receiver.key)
    return variable
      ? variable.doubt
      : `'${receiver.name}' at ${place} binds it by name, and other code may use that property`;
  if (isMemberOfAll(receiver))
    return `'${receiver.name}' at ${place} is a member of an object that takes all route values, whose type and uses would not follow`;
  const isBeside = key?.file === receiver.at.file && /^[^;{}]*$/.test(between(workspace, key, receiver.at));
  if (!key || !isBeside || !isPlainName(workspace, name, key, binders))
    return `'${receiver.name}' at ${place} takes its name from a constant that other code may use`;
  if (encloses(route.handler.declaration, receiver.at)) return undefined;
  const joined = new Set(parameter.routes.map((served) => served.route));
  const other = workspace.applications
    .all()
    .flatMap(({ routes }) => routes)
    .find(
      (each) =>
        !joined.has(each) && isRoutable(each) && bindersOf(each, name).some(({ at }) => encloses(at, receiver.at)),
    );
  return other && `${titleOf(other)} also fills '${receiver.name}' at ${place}`;
}

/** Whether the name stands there as it is within a longer string or as a key, or is `nameof` a variable that is renamed. */
function isPlainName(workspace: Workspace, name: string, at: Span, binders: readonly Binder[]): boolean {
  const { text } = workspace.lines(at.file);
  const written = text.slice(at.start, at.end);
  if (/^nameof\s*\(/.test(written))
    return binders.some(({ variable }) => variable?.uses.some((use) => encloses(at, use.at)));
  const isWholeString = /["'`]/.test(text.charAt(at.start - 1)) && /["'`]/.test(text.charAt(at.end));
  const isKey = binders.some(({ receiver }) => keySpanOf(receiver)?.start === at.start && receiver.at.file === at.file);
  return written.toLowerCase() === name.toLowerCase() && (isKey || !isWholeString);
}

function between(workspace: Workspace, a: Span, b: Span): string {
  return workspace.lines(a.file).text.slice(Math.min(a.end, b.end), Math.max(a.start, b.start));
}
