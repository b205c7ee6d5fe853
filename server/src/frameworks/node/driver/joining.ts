/** Joins a controller's routes, for the frameworks that differ only in how they put paths together. */
import { contradicts } from '../../../languages/evaluation/conditions';
import type { Dialect } from '../../../templates/express/dialect';
import { rewrite } from '../../../templates/repairs';
import type { TemplateError } from '../../../templates/tree';
import { concat, derivedText, type Traced } from '../../../text/traced';
import { hasUnknown } from '../../../text/unknown';
import { routeOf, type RouteDetails } from '../application';
import type { NodeRoute } from '../model';
import { declaredPrefix, fromParts, impliedPath, type PathPart } from '../paths';
import type { Action, DecoratorFramework, Mounting } from './model';

/** Makes a route of its parts, the outermost first. */
export type Join = (parts: readonly PathPart[], dialect: Dialect, details: RouteDetails, action: Action) => NodeRoute;

export function joinedRoutes(framework: string, join: Join): DecoratorFramework['routesOf'] {
  return (controller, mounting, host, declarations) => {
    const declared = { ...impliedPath(controller.at), text: derivedText(declaredPrefix(declarations)), isPrefix: true };
    return controller.paths.flatMap((outer) =>
      controller.actions.flatMap((action) => {
        const parts = [declared, ...mounting.prefixes, outer, action.path];
        const details = detailsOf(framework, action, mounting, parts);
        return contradicts(details.conditions) ? [] : join(parts, host.dialect, details, action);
      }),
    );
  };
}

export function detailsOf(
  framework: string,
  action: Action,
  mounting: Mounting,
  parts: readonly PathPart[],
): RouteDetails {
  return {
    framework,
    methods: [action.method],
    at: action.path.at,
    handler: action.handler,
    listings: [...(action.listing ? [action.listing] : []), ...(mounting.listings ?? [])],
    passesOn: action.passesOn,
    orderGroup: mounting.orderGroup,
    unserved: mounting.unserved,
    unresolved: mounting.unresolved ?? action.unresolved,
    ...fromParts(parts, mounting.conditions),
  };
}

/** For a framework that adds no slash between two parts: where one lacks it, the route says so. */
export function pastedRoute(texts: readonly Traced[], dialect: Dialect, details: RouteDetails): NodeRoute {
  const text = concat(...texts);
  const route = routeOf(text, dialect, details);
  const errors = [...route.template.errors, ...missingSlashes(details.framework, texts)];
  return { ...route, path: text.value || '/', template: { ...route.template, errors } };
}

function missingSlashes(framework: string, texts: readonly Traced[]): TemplateError[] {
  let before = '';
  return texts.flatMap(({ value }): TemplateError[] => {
    const start = before.length;
    const isJoined =
      /^[\w:]/.test(value) && !/[/.:_-]$/.test(before) && !hasUnknown(before.slice(before.lastIndexOf('/') + 1));
    before += value;
    if (!isJoined) return [];
    const effect =
      start === 0 ? 'no URL matches a route that does not start with one' : `this route starts '${before}'`;
    const repairs = [rewrite({ start, end: start + 1 }, `/${value.charAt(0)}`, "Add '/'")];
    const message = `${framework} adds no slash before a path, so ${effect}.`;
    return [{ kind: 'misleading', start, end: before.length, message, repairs }];
  });
}
