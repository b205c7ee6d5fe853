/** The routes that `routesense.json` declares for TypeScript code which cannot be followed. */
import { Machine } from '../../languages/typescript/evaluation/machine';
import type { ClassValue } from '../../languages/typescript/evaluation/values';
import type { Dialect } from '../../templates/express/dialect';
import { isWithin } from '../../text/paths';
import { declaredParts, isReplaced } from '../declared-routes';
import { routeOf } from './application';
import { classesIn } from './decorators';
import { handlerOf, methodsOf } from './handlers';
import type { NodeRoute } from './model';
import type { ScriptProject } from './projects';

export function withDeclaredRoutes(
  project: ScriptProject,
  framework: string,
  folder: string,
  dialect: Dialect,
  routes: readonly NodeRoute[],
): readonly NodeRoute[] {
  const { sources, declarations } = project;
  if (declarations.routes.length === 0) return routes;
  const machine = new Machine(sources, declarations.values);
  const classNamed = (name: string): ClassValue | undefined =>
    sources
      .declaring(name)
      .filter((path) => isWithin(folder, path) && project.owns(path))
      .flatMap((path) => classesIn(machine, path))
      .find((type) => type.name === name);
  const parts = declaredParts(declarations, {
    sources,
    spell: (template) => template.replace(/^\/?/, '/'),
    hasClass: (name) => classNamed(name) !== undefined,
    findHandler(className, methodName) {
      const known = routes.find(({ handler }) => handler.name === `${className}.${methodName}`);
      const type = known ? undefined : classNamed(className);
      const method = type && methodsOf(machine, type).find(({ name }) => name === methodName);
      return known?.handler ?? (type && method && handlerOf(type, method, []));
    },
  });
  // Beside a .NET application, a route that names no TypeScript handler is that application's.
  const own = parts.filter(({ handler, at }) => handler.at !== at || sources.pathsEnding('.csproj').length === 0);
  const declared = own.map((part) =>
    routeOf(part.written[0].text, dialect, { ...part, framework, orderGroup: 'declared' }),
  );
  return [...routes.filter((route) => !isReplaced(project, route)), ...declared];
}
