/** Finds the templates and routes that are written at a place in a file. */
import type { Application, CheckedTemplate } from '../../routing/application';
import type { Route, WrittenTemplate } from '../../routing/route';
import type { Template } from '../../templates/tree';
import { groupBy, remember, uniqueBy } from '../../text/keyed';
import { encloses, spanKey, touches, type Position, type Span } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';

/** One place that has a part in a route, or in a template that leads to no route yet. */
export interface TemplateUse {
  readonly application: Application;
  /** A string literal, the expression that names it, or an attribute without a template. */
  readonly at: Span;
  readonly written?: WrittenTemplate;
  readonly route?: Route;
  readonly checked?: CheckedTemplate;
}

export interface ServedRoute {
  readonly application: Application;
  readonly route: Route;
}

const byHandlerFile = new WeakMap<Application, ReadonlyMap<string, readonly Route[]>>();
const byFile = new WeakMap<Application, Map<string, readonly TemplateUse[]>>();

export function templateUsesIn(workspace: Workspace, file: string): TemplateUse[] {
  return workspace.applications.all().flatMap((application) => {
    const known = remember(byFile, application, () => new Map<string, readonly TemplateUse[]>());
    return remember(known, file, () => [...usesOf(application, file)].filter(({ at }) => at.file === file));
  });
}

/** Those of the narrowest place that the position touches. */
export function templateUsesAt(workspace: Workspace, position: Position): TemplateUse[] {
  const touched = templateUsesIn(workspace, position.file).filter(({ at }) => touches(at, position));
  const narrowest = touched.reduce((least, { at }) => Math.min(least, at.end - at.start), Infinity);
  return uniqueBy(
    touched.filter(({ at }) => at.end - at.start === narrowest),
    ({ route, checked }) => route ?? checked,
  );
}

export function servedOf(uses: readonly TemplateUse[]): ServedRoute[] {
  return uses.flatMap(({ application, route }) => (route ? [{ application, route }] : []));
}

/** The routes whose handlers are declared in a file. */
export function routesHandledIn(workspace: Workspace, file: string): ServedRoute[] {
  return workspace.applications.all().flatMap((application) => {
    const index = remember(byHandlerFile, application, () =>
      groupBy(application.routes, ({ handler }) => handler.at.file),
    );
    return (index.get(file) ?? []).map((route) => ({ application, route }));
  });
}

/** The routes of the innermost handler whose declaration holds the position. */
export function routesHandledAt(workspace: Workspace, position: Position): ServedRoute[] {
  const around = routesHandledIn(workspace, position.file).filter(({ route }) =>
    touches(route.handler.declaration, position),
  );
  const declarations = uniqueBy(
    around.map(({ route }) => route.handler.declaration),
    spanKey,
  );
  return around.filter(({ route }) => declarations.every((outer) => encloses(outer, route.handler.declaration)));
}

/** The routes whose values the code at the position can bind. A page's handlers stand in the file behind it. */
export function routesBindingAt(workspace: Workspace, position: Position): ServedRoute[] {
  const page = /^(.*\.(?:cshtml|razor))\.cs$/i.exec(position.file)?.[1];
  return page ? routesHandledIn(workspace, page) : routesHandledAt(workspace, position);
}

/** Those of the routes and templates that have a part in this file. */
function* usesOf(application: Application, file: string): Generator<TemplateUse> {
  const isHere = ({ at, text }: WrittenTemplate): boolean =>
    at.file === file || text.pieces.some(({ literal }) => literal?.at.file === file);
  const routes = application.routes.filter(({ at, written }) => at.file === file || written.some(isHere));
  const own = application.templates.filter(({ written }) => isHere(written));
  if (routes.length + own.length === 0) return;
  const checkedOf = new Map<Template, CheckedTemplate>();
  for (const checked of application.templates) checkedOf.set(checked.template, checked);
  for (const route of routes) {
    const checked = checkedOf.get(route.template);
    for (const written of route.written)
      for (const at of placesOf(written)) yield { application, at, written, route, checked };
    if (!route.conventional) yield { application, at: route.at, route, checked };
  }
  const routed = new Set(application.routes.map(({ template }) => template));
  for (const checked of own) {
    if (!routed.has(checked.template))
      for (const at of placesOf(checked.written)) yield { application, at, written: checked.written, checked };
  }
}

function placesOf({ at, text }: WrittenTemplate): Span[] {
  return [at, ...new Set(text.pieces.flatMap(({ literal }) => literal?.at ?? []))];
}
