/** Reads each NestJS application's start-up code and modules into a host. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { uniqueBy } from '../../text/keyed';
import { isWithin } from '../../text/paths';
import { classesIn, nameSpanOf } from '../node/decorators';
import { refKey, refOf } from '../node/driver/class-refs';
import type { Mounting } from '../node/driver/model';
import { unorderedHost } from '../node/driver/mountings';
import { packageFolderOf, type ScriptProject } from '../node/projects';
import { globalGuardsOf } from './access/global-guards';
import type { NestController } from './controllers/controllers';
import { moduleGaps } from './gaps/modules';
import { middlewareGapsOf, nestServer, startUpGaps } from './gaps/start-up';
import { middlewareBarriers, middlewareOf } from './modules/middleware';
import { modulePathsOf } from './modules/module-paths';
import { moduleGraph, moduleMetadata } from './modules/modules';
import { mountingsOf } from './modules/mountings';
import { controllersWithoutHttp, WITHOUT_HTTP } from './modules/unregistered';
import type { NestHost } from './nest-host';
import { URI_VERSIONING } from './routes/versions';
import { nestMajor, platformOf } from './startup/platform';
import { findStartUps, settingsOf } from './startup/startup';

export function hostsOf(project: ScriptProject, machine: Machine): NestHost[] {
  return findStartUps(project, machine).startUps.map((startUp) => {
    const graph = moduleGraph(machine, startUp.root, startUp.create.at);
    const modulePaths = modulePathsOf(machine, graph);
    const middleware = middlewareOf(machine, graph);
    const server = nestServer(machine, startUp, graph);
    const guards = globalGuardsOf(project, machine, startUp, graph);
    return withMajor(machine, startUp.file, (major) => {
      const settings = settingsOf(project, machine, startUp, major);
      return {
        folder: packageFolderOf(project, startUp.file),
        entry: startUp.create.entry ?? startUp.file,
        dialect: settings.dialect,
        settings,
        mountings: mountingsOf(machine, graph, modulePaths, settings.dialect.router === 'fastify'),
        modules: graph.modules.flatMap(({ type }) => (type ? refOf(type) : [])),
        unread: graph.unread.length > 0 ? 'a module that cannot be read registers it' : undefined,
        middleware,
        guards,
        server: { ...server, barriers: [...server.barriers, ...middlewareBarriers(middleware, settings)] },
        faults: modulePaths.faults,
        gaps: [
          ...moduleGaps(machine, graph, settings),
          ...startUpGaps(machine, startUp, settings),
          ...middlewareGapsOf(middleware, settings),
        ],
      };
    });
  });
}

/** Controllers with no start-up code around them are served with the defaults. Only modules tell their order. */
export function defaultHost(
  project: ScriptProject,
  machine: Machine,
  folder: string,
  controllers: readonly NestController[],
): NestHost {
  const { sources, owns } = project;
  const files = new Set([
    ...controllers.flatMap(({ name }) => sources.mentioning(name)).filter((path) => sources.mentions(path, 'Module')),
    ...sources.mentioning('AppModule').filter((path) => isWithin(folder, path)),
  ]);
  const listed = [...files]
    .filter(owns)
    .flatMap((path) => classesIn(machine, path))
    .filter((type) => moduleMetadata(machine, type).length > 0)
    .map((type) => moduleGraph(machine, type, nameSpanOf(type)))
    .sort((a, b) => b.modules.length - a.modules.length)
    .flatMap((graph, index) =>
      mountingsOf(machine, graph, modulePathsOf(machine, graph), false).map((one) => ({
        ...one,
        orderGroup: `module ${index}`,
      })),
    );
  const keys = new Set(controllers.map(({ ref }) => refKey(ref)));
  const withoutHttp = controllersWithoutHttp(project);
  const isVersioned = controllers.some(({ version, actions }) => version ?? actions.some((action) => action.version));
  const file = controllers[0]?.ref.file ?? folder;
  return withMajor(machine, file, (major) => {
    const settings = { ...platformOf(machine, file, major), versioning: isVersioned ? URI_VERSIONING : undefined };
    const host = unorderedHost(folder, settings.dialect, controllers);
    const mountings = uniqueBy<Mounting>([...listed, ...host.mountings], ({ ref }) => refKey(ref))
      .filter(({ ref }) => keys.has(refKey(ref)))
      .map((one) => (withoutHttp.has(refKey(one.ref)) ? { ...one, unserved: WITHOUT_HTTP } : one));
    return { folder, dialect: settings.dialect, settings, mountings, modules: [], guards: [], middleware: [] };
  });
}

/** Where `package.json` leaves the version open, it is one that accepts the routes. */
function withMajor(machine: Machine, file: string, build: (major: number) => NestHost): NestHost {
  const major = nestMajor(machine, file);
  return major === undefined ? { ...build(11), alternative: build(10) } : build(major);
}
