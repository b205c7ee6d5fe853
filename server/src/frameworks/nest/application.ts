/** Builds the NestJS applications of a project, and places the controllers that none of them registers. */
import { Machine } from '../../languages/typescript/evaluation/machine';
import { isNothing } from '../../languages/typescript/evaluation/values';
import { isRejected } from '../../templates/tree';
import { groupBy, uniqueBy } from '../../text/keyed';
import { isWithin } from '../../text/paths';
import { classesIn } from '../node/decorators';
import type { NodeApplication } from '../node/model';
import { packageFolderOf, type ScriptProject } from '../node/projects';
import { assemble } from './assembly';
import { controllerOf, type Controller } from './controllers/controllers';
import { rejectedMiddlewarePaths } from './modules/middleware';
import { moduleGraph, moduleMetadata, type ModuleGraph } from './modules/modules';
import { registrationsOf } from './modules/registrations';
import { explainUnregistered, isBase } from './modules/unregistered';
import type { Registration } from './routes/routes';
import { URI_VERSIONING } from './routes/versions';
import { nestLibrary } from './startup/library';
import { nestMajor, platformOf } from './startup/platform';
import { findStartUps, settingsOf, type StartUp } from './startup/startup';

/** Modules of packages that serve routes of their own. */
const SERVING_MODULES = /ServeStatic|GraphQL|BullBoard|Prometheus|Admin|Swagger|Auth|Trpc|Mcp|Next|Render/i;

const WITHOUT_HTTP = 'Its module is started without an HTTP server.';

export function buildApplications(project: ScriptProject): NodeApplication[] {
  const machine = new Machine(project.sources, project.declarations.values, nestLibrary);
  const { startUps, otherRoots } = findStartUps(project, machine);
  const hosts = startUps.map((startUp) => ({
    startUp,
    folder: packageFolderOf(project, startUp.file),
    graph: moduleGraph(machine, startUp.root),
  }));
  const controllersOf = ({ modules }: ModuleGraph): Controller[] =>
    modules.flatMap(({ controllers }) =>
      controllers.flatMap(({ value }) => (value.kind === 'class' ? [controllerOf(machine, value)] : [])),
    );
  const served = new Set(hosts.flatMap(({ graph }) => controllersOf(graph)));
  const declared = project.files.flatMap((path) => classesIn(machine, path)).map((type) => controllerOf(machine, type));
  const left = declared.filter(
    (one) =>
      one.decorator && one.actions.length > 0 && !served.has(one) && !isBase(machine, one, [...served, ...declared]),
  );
  const withoutHttp = new Set(
    left.length > 0 ? otherRoots.flatMap((root) => controllersOf(moduleGraph(machine, root))) : [],
  );
  const byFolder = groupBy(left, ({ type }) => packageFolderOf(project, type.scope.file.path));
  const isKnown = hosts.every(({ graph }) => graph.isKnown);
  const applications = hosts.map(({ startUp, folder, graph }) => {
    // The first application of a package, or of one around it, stands for all of them.
    const folders = [...byFolder.keys()].filter(
      (other) => other === folder || (isWithin(other, folder) && !hosts.some((host) => host.folder === other)),
    );
    const own = folders.flatMap((other) => byFolder.get(other) ?? []);
    for (const other of folders) byFolder.delete(other);
    return hostedApplication(project, machine, startUp, folder, { ...graph, isKnown }, own, withoutHttp);
  });
  return [
    ...uniqueBy(
      applications,
      ({ folder, routes }) =>
        folder + routes.map(({ path, handler, unserved }) => (unserved ? '' : path + handler.name)).join(''),
    ),
    ...[...byFolder].map(([folder, controllers]) =>
      looseApplication(project, machine, folder, controllers, withoutHttp),
    ),
  ].filter(
    ({ routes, faults }) =>
      routes.length > 0 || (['unregistered', 'rejected', 'ignored'] as const).some((kind) => faults(kind).length > 0),
  );
}

function hostedApplication(
  project: ScriptProject,
  machine: Machine,
  startUp: StartUp,
  folder: string,
  graph: ModuleGraph,
  left: readonly Controller[],
  withoutHttp: ReadonlySet<Controller>,
): NodeApplication {
  const explained = left.map((controller) => ({
    controller,
    ...(withoutHttp.has(controller)
      ? { reason: WITHOUT_HTTP }
      : explainUnregistered(project, machine, controller, graph)),
  }));
  const others = explained.map(({ controller, reason }): Registration => {
    const status = graph.isKnown
      ? { unserved: reason }
      : { conditions: ['a module that cannot be read registers it'], orderGroup: controller.type.name };
    return { controller, modulePath: [], listings: [], conditions: [], ...status };
  });
  const isComplete =
    graph.isKnown &&
    !graph.modules.some(({ call }) => call && SERVING_MODULES.test(call.callee.name)) &&
    !startUp.calls.some(
      ({ callee, arguments: [first] }) =>
        /getHttpAdapter|\.(useStaticAssets|register)$/.test(callee.name) ||
        (callee.name.endsWith('.use') && first?.kind === 'string'),
    ) &&
    !machine.calls.some(({ callee }) => callee.name === 'SwaggerModule.setup');
  return withMajor(machine, startUp.file, (major) => {
    const settings = settingsOf(project, machine, startUp, major);
    const registrations = [...registrationsOf(machine, graph, settings.dialect.router === 'fastify'), ...others];
    const context = { project, machine, settings };
    const isDeclared = ({ type }: Controller): boolean =>
      project.declarations.routes.some(({ handler }) => handler?.startsWith(`${type.name}.`));
    const faults = explained.flatMap(({ controller, fault }) => (fault && !isDeclared(controller) ? [fault] : []));
    return assemble(context, folder, registrations, {
      isComplete,
      faults,
      otherTemplates: rejectedMiddlewarePaths(context, graph),
    });
  });
}

/** Controllers with no start-up code around them are served with the defaults. Only modules tell their order. */
function looseApplication(
  project: ScriptProject,
  machine: Machine,
  folder: string,
  controllers: readonly Controller[],
  withoutHttp: ReadonlySet<Controller>,
): NodeApplication {
  const files = new Set(
    controllers
      .flatMap(({ type }) => project.sources.mentioning(type.name))
      .filter((path) => project.owns(path) && project.sources.mentions(path, 'Module')),
  );
  const roots = [
    ...files,
    ...project.sources.mentioning('AppModule').filter((path) => isWithin(folder, path) && project.owns(path)),
  ]
    .flatMap((path) => classesIn(machine, path))
    .filter((type) => moduleMetadata(machine, type).length > 0)
    .map((type) => moduleGraph(machine, type))
    .sort((a, b) => b.modules.length - a.modules.length);
  const listed = roots.flatMap((graph, index) =>
    registrationsOf(machine, graph, false).map((one): Registration => ({ ...one, orderGroup: `module ${index}` })),
  );
  const alone = controllers.map((controller, index): Registration => ({
    controller,
    modulePath: [],
    listings: [],
    conditions: [],
    orderGroup: String(index),
  }));
  const registrations = uniqueBy([...listed, ...alone], ({ controller }) => controller)
    .filter(({ controller }) => controllers.includes(controller))
    .map((one) => (withoutHttp.has(one.controller) ? { ...one, unserved: WITHOUT_HTTP } : one));
  const isVersioned = controllers.some(({ version, actions }) =>
    [version, ...actions.map((action) => action.version)].some((value) => !isNothing(value)),
  );
  const file = controllers[0]?.type.scope.file.path ?? folder;
  return withMajor(machine, file, (major) => {
    const settings = { ...platformOf(machine, file, major), versioning: isVersioned ? URI_VERSIONING : undefined };
    return assemble({ project, machine, settings }, folder, registrations);
  });
}

/** Where `package.json` leaves the version open, it is one that accepts the routes. */
function withMajor(machine: Machine, file: string, build: (major: number) => NodeApplication): NodeApplication {
  const major = nestMajor(machine, file);
  const application = build(major ?? 11);
  const isSound = ({ templates }: NodeApplication): boolean => templates.every(({ template }) => !isRejected(template));
  if (major !== undefined || isSound(application)) return application;
  const older = build(10);
  return isSound(older) ? older : application;
}
