/** Builds the application that each `tsoa.json` generates. */
import { Machine } from '../../languages/typescript/evaluation/machine';
import { hasRouteValue, keyOf } from '../../routing/binding';
import type { Dialect } from '../../templates/express/dialect';
import { groupBy, uniqueBy } from '../../text/keyed';
import { fileNameOf, isWithin } from '../../text/paths';
import { concat, trim, type Traced } from '../../text/traced';
import { hasUnknown } from '../../text/unknown';
import { applicationOf, routeOf } from '../node/application';
import { withDeclaredRoutes } from '../node/declared-routes';
import { classesIn, nameSpanOf } from '../node/decorators';
import { dialectOf } from '../node/express-settings';
import type { Fault, NodeApplication, NodeRoute } from '../node/model';
import { declaredPrefix, fromParts } from '../node/paths';
import { packageFolderOf, type ScriptProject } from '../node/projects';
import { ExpressRouter } from '../node/router/express';
import { configurationsOf, type Configuration } from './configuration';
import { controllerOf, type Controller } from './controllers';
import { TSOA } from './framework';

export function buildApplications(project: ScriptProject): NodeApplication[] {
  const machine = new Machine(project.sources, project.declarations.values);
  const controllersIn = (files: readonly string[]): Controller[] =>
    files.flatMap((path) => classesIn(machine, path)).flatMap((type) => controllerOf(machine, type) ?? []);
  const configurations = uniqueBy(configurationsOf(project, machine), ({ basePath, files }) => basePath + files.join());
  const read = new Set(configurations.flatMap(({ files }) => files));
  const left = groupBy(
    project.files.filter((path) => !read.has(path)),
    (path) => packageFolderOf(project, path),
  );
  const configured = configurations.map((configuration) => {
    const folder = packageFolderOf(project, configuration.path);
    const unserved = left.get(folder) ?? [];
    left.delete(folder);
    const files = configuration.files.filter((path) => project.sources.mentions(path, 'Route'));
    return assemble(project, machine, folder, controllersIn(files), controllersIn(unserved), configuration);
  });
  return [
    ...configured,
    ...[...left].map(([folder, files]) => assemble(project, machine, folder, controllersIn(files), [])),
  ].filter(({ routes }) => routes.length > 0);
}

function assemble(
  project: ScriptProject,
  machine: Machine,
  folder: string,
  served: readonly Controller[],
  unserved: readonly Controller[],
  configuration?: Configuration,
): NodeApplication {
  const base = dialectOf(machine, `${folder}/tsoa.json`, configuration?.middleware === 'koa');
  const dialect: Dialect = { ...base, syntax: { ...base.syntax, name: 'tsoa', parameterStyle: 'braces' } };
  // Many projects use tsoa for its specification alone, and register the routes by hand.
  const isRegistered =
    !configuration ||
    (configuration.hasRoutes &&
      project.sources.mentioning('RegisterRoutes').some((path) => isWithin(project.folder, path)));
  const guard = configuration?.middleware === 'hapi' ? "hapi's order of routes" : undefined;
  const reason =
    configuration &&
    (configuration.globs.length > 0
      ? `Its file fits none of the controllerPathGlobs of ${fileNameOf(configuration.path)}, and none that does imports it.`
      : `The entryFile of ${fileNameOf(configuration.path)} does not import its file.`);
  const found = [...served, ...unserved].flatMap((controller, index) =>
    controller.operations.map(({ method, path, handler, listing }) =>
      routeOf(
        joinedPath([
          concat(declaredPrefix(project.declarations)),
          concat(configuration?.basePath ?? ''),
          controller.path.text,
          path.text,
        ]),
        dialect,
        {
          framework: TSOA,
          methods: [method],
          at: path.at,
          handler,
          listings: [listing],
          guard,
          orderGroup: !isRegistered ? handler.name : configuration ? undefined : String(index),
          duplicateKey: `${method} ${controller.path.text.value}${path.text.value && '/'}${path.text.value}`,
          unserved: index < served.length ? undefined : reason,
          ...fromParts([controller.path, path], []),
        },
      ),
    ),
  );
  const routes = withDeclaredRoutes(project, machine, folder, dialect, found);
  const unregistered = unserved.map(({ type }): Fault => ({
    kind: 'unregistered',
    at: nameSpanOf(type),
    message: `tsoa never finds ${type.name}, so its routes answer 404. ${reason}`,
  }));
  return applicationOf(project, machine, {
    kind: TSOA,
    folder,
    routes,
    router: new ExpressRouter(routes, dialect, {
      refusal: 'is a duplicate to tsoa, which refuses to generate the routes',
    }),
    dialect,
    isComplete: false,
    failure: refusalOf(found.filter((route) => route.unserved === undefined)),
    faults: [...served.flatMap(({ faults }) => faults), ...(isRegistered ? unregistered : [])],
  });
}

/** tsoa trims slashes and spaces from each part. */
function joinedPath(parts: readonly Traced[]): Traced {
  const bare = parts.map((text) => trim(trim(text, /^[/\s]+/), /[/\s]+$/)).filter(({ value }) => value !== '');
  const whole = concat(...bare.flatMap((text) => ['/', text]));
  return whole.value === '' || /\/\/|\s/.test(whole.value) ? concat(whole.value.replace(/[/\s]+/g, '/') || '/') : whole;
}

function refusalOf(routes: readonly NodeRoute[]): string | undefined {
  const duplicate = [...groupBy(routes, ({ duplicateKey }) => duplicateKey).values()].find(({ length }) => length > 1);
  if (duplicate) return `tsoa refuses the duplicate route '${duplicate[0].path}'.`;
  const lacking = routes.find(
    (route) =>
      !hasUnknown(route.path) &&
      route.handler.parameters.some(
        (parameter) => parameter.source === 'route' && !hasRouteValue(route, keyOf(parameter)),
      ),
  );
  return lacking && `tsoa refuses ${lacking.handler.name}, which asks for a value that its route lacks.`;
}
