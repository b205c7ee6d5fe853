/** The routes that `routesense.json` declares for TypeScript code which cannot be followed. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { ANY_METHOD, statusOf, type Handler } from '../../routing/route';
import type { Dialect } from '../../templates/express/dialect';
import { isWithin } from '../../text/paths';
import type { Span } from '../../text/span';
import { derivedText } from '../../text/traced';
import { routeOf } from './application';
import { classesIn } from './decorators';
import { handlerOf, methodsOf } from './handlers';
import type { NodeRoute } from './model';
import type { ScriptProject } from './projects';

/** A declaration takes the place of what could not be read of its handler's routes. */
export function withDeclaredRoutes(
  project: ScriptProject,
  machine: Machine,
  folder: string,
  dialect: Dialect,
  routes: readonly NodeRoute[],
): readonly NodeRoute[] {
  const { routes: declarations } = project.declarations;
  const framework = routes[0]?.framework;
  if (framework === undefined || declarations.length === 0) return routes;
  const declared = declarations.flatMap(({ template, at, methods, handler: name }) => {
    const handler =
      routes.find((route) => route.handler.name === name)?.handler ??
      findHandler(project, machine, folder, name ?? 'declared', at);
    if (!handler) return [];
    const text = derivedText(template.replace(/^\/?/, '/'), at);
    const written = [{ text, at, isPrefix: false }];
    const notes = ['It is declared in routesense.json.'];
    return [
      routeOf(text, dialect, {
        framework,
        methods: methods?.length ? methods : [ANY_METHOD],
        at,
        handler,
        written,
        notes,
        conditions: [],
        orderGroup: 'declared',
      }),
    ];
  });
  const isReplaced = (route: NodeRoute): boolean =>
    /^un/.test(statusOf(route) ?? '') && declared.some(({ handler }) => handler === route.handler);
  return [...routes.filter((route) => !isReplaced(route)), ...declared];
}

/** Nothing for one that belongs to another application. */
function findHandler(
  { sources }: ScriptProject,
  machine: Machine,
  folder: string,
  name: string,
  at: Span,
): Handler | undefined {
  const [className = '', methodName] = name.split('.').slice(-2);
  const files = methodName ? sources.declaring(className) : [];
  if (files.length === 0)
    return sources.pathsEnding('.csproj').length > 0 ? undefined : { name, at, declaration: at, parameters: [] };
  const types = files
    .filter((path) => isWithin(folder, path) && /\.[mc]?ts$/.test(path))
    .flatMap((path) => classesIn(machine, path));
  const type = types.find((other) => other.name === className);
  const method = type && methodsOf(machine, type).find((other) => other.name === methodName);
  return type && method && handlerOf(type, method, []);
}
