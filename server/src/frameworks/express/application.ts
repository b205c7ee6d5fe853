/** Builds the applications that Express serves by itself, and lists the routers that none of them mounts. */
import { stopGap } from '../../languages/evaluation/stops';
import { textOf } from '../../languages/sources';
import type { Machine } from '../../languages/typescript/evaluation/machine';
import type { Call } from '../../languages/typescript/evaluation/values';
import { dependencyRange } from '../../languages/typescript/manifests';
import type { Gap } from '../../routing/gap';
import { groupBy, uniqueBy } from '../../text/keyed';
import { isWithin, relativePath } from '../../text/paths';
import { spanKey } from '../../text/span';
import { withAddedValues } from '../node/added-values';
import { applicationOf } from '../node/application';
import { withDeclaredRoutes } from '../node/declared-routes';
import { lastName, localUrl } from '../node/entry-points';
import { dialectOf } from '../node/express-settings';
import type { NodeApplication } from '../node/model';
import { packageFolderOf, type ScriptProject } from '../node/projects';
import { ExpressRouter } from '../node/router/express';
import { outsideGaps } from './gaps';
import { mayMakeApplication, mayMakeRouter } from './mentions';
import { EXPRESS, type Registration } from './model';
import { RouterReading } from './reading';
import { expressRoutes } from './routes';
import { makesApplication, makesRouter } from './stacks';
import { expressMachine, programsAround, runApplications } from './start-up';

/** An application that one of these is put on is that framework's, routers and all. */
const DECORATOR_PACKAGES = [
  '@nestjs/core',
  '@nestjs/platform-express',
  'tsoa',
  '@tsoa/runtime',
  'routing-controllers',
  'inversify-express-utils',
  'awilix-express',
  '@overnightjs/core',
  '@tsed/common',
  '@tsed/platform-express',
];

/** One application, as its start-up code leaves it. */
interface Served extends Pick<NodeApplication, 'folder' | 'baseUrl'> {
  readonly entry: string;
  readonly dialect: ReturnType<typeof dialectOf>;
  readonly registrations: readonly Registration[];
  readonly gaps: readonly Gap[];
}

interface Run {
  readonly served: readonly Served[];
  /** The files that made the applications and routers which it mounts. */
  readonly mountedFiles: readonly string[];
}

export function buildApplications(project: ScriptProject): NodeApplication[] {
  const { sources, files } = project;
  const makers = sources.derive('makers', (own) =>
    files.filter((path) => mayMakeApplication(own.read(path, textOf) ?? '')),
  );
  const runs = makers.map((path) => ({
    path,
    ...sources.stage(`start-up ${path}`, [project.declarations], (own) => runOf(project.over(own), path)),
  }));
  const mounted = new Set(runs.flatMap(({ mountedFiles }) => mountedFiles));
  // A file whose application another mounts, as a part of its own, starts nothing.
  const served = runs.flatMap((run) =>
    runs.some((other) => other !== run && other.mountedFiles.includes(run.path)) ? [] : run.served,
  );
  const left = files.filter((path) => !mounted.has(path) && !makers.includes(path));
  const loose = [...groupBy(left, (path) => packageFolderOf(project, path))].flatMap(([folder, paths]) =>
    served.some((one) => isWithin(one.folder, folder) || isWithin(folder, one.folder))
      ? []
      : looseRouters(project, folder, paths),
  );
  const all = uniqueBy([...served, ...loose], ({ registrations, gaps }) =>
    [
      ...registrations.map(({ steps }) => steps.map(({ at }) => spanKey(at)).join()),
      ...gaps.map(({ at }) => spanKey(at)),
    ].join(),
  );
  return all.map((one) =>
    applicationFrom(
      project,
      one,
      all.some((other) => other !== one && other.folder === one.folder),
    ),
  );
}

function runOf(project: ScriptProject, path: string): Run {
  const programs = programsAround(project, path);
  const served: Served[] = [];
  const mountedFiles: string[] = [];
  for (const program of programs.length > 0 ? programs : [undefined]) {
    const machine = expressMachine(project);
    if (program) machine.modules.run(program);
    runApplications(project, machine, path);
    const readings = machine.calls
      .filter((call) => makesApplication(call) && call.at.file === path)
      .map((origin) => readingOf(machine, origin));
    const isHosted = hostsControllers(project, machine);
    for (const { origin, reading } of readings) {
      mountedFiles.push(...[...reading.reached].flatMap((call) => (call === origin ? [] : call.at.file)));
      if (isHosted || readings.some((other) => other.origin !== origin && other.reading.reached.has(origin))) continue;
      const one = servedOf(project, machine, program ?? path, reading, outsideGaps(machine, reading.reached));
      // What holds whenever there is an application at all is no condition of its routes.
      const registrations = one.registrations.map((each) => ({
        ...each,
        conditions: each.conditions.filter((condition) => !origin.conditions.includes(condition)),
      }));
      served.push({ ...one, registrations });
    }
  }
  return { served: served.filter(({ registrations, gaps }) => registrations.length + gaps.length > 0), mountedFiles };
}

function readingOf(machine: Machine, origin: Call): { origin: Call; reading: RouterReading } {
  const reading = new RouterReading(machine);
  reading.readRouter(origin);
  return { origin, reading };
}

/** A package of routers with no application is read as if each were mounted by itself, somewhere. */
function looseRouters(project: ScriptProject, folder: string, paths: readonly string[]): Served[] {
  const { sources } = project;
  const files = paths.filter((path) => mayMakeRouter(sources.read(path, textOf) ?? ''));
  if (files.length === 0 || DECORATOR_PACKAGES.some((name) => dependencyRange(sources, `${folder}/package.json`, name)))
    return [];
  const machine = expressMachine(project);
  for (const path of files) machine.modules.run(path);
  const readings = machine.calls.filter(makesRouter).map((origin) => readingOf(machine, origin));
  return readings
    .filter(({ origin }) => !readings.some((other) => other.origin !== origin && other.reading.reached.has(origin)))
    .filter(({ reading }) => reading.registrations.length > 0)
    .map(({ origin: { at }, reading }) => {
      const message = 'No application in the workspace is seen to mount this router, so its prefix is not known.';
      const gap: Gap = {
        kind: 'missing-source',
        at,
        subject: relativePath(folder, at.file),
        message,
        reach: { isPathBase: true },
      };
      const one = servedOf(project, machine, at.file, reading, [gap]);
      // Whoever mounts it may put middleware before it.
      return {
        ...one,
        registrations: one.registrations.map((each) => ({ ...each, barriers: [...each.barriers, 'its application'] })),
      };
    });
}

function servedOf(
  project: ScriptProject,
  machine: Machine,
  entry: string,
  reading: RouterReading,
  more: readonly Gap[],
): Served {
  const listen = machine.calls.find((call) => lastName(call) === 'listen');
  return {
    entry,
    folder: packageFolderOf(project, entry),
    dialect: dialectOf(machine, entry, false),
    baseUrl: localUrl(listen),
    registrations: reading.registrations,
    gaps: uniqueBy(
      [...reading.gaps, ...more, ...machine.stops.map(stopGap)],
      ({ at, message }) => spanKey(at) + message,
    ),
  };
}

function applicationFrom(
  project: ScriptProject,
  { entry, folder, dialect, baseUrl, registrations, gaps }: Served,
  hasNamesake: boolean,
): NodeApplication {
  const own = expressRoutes(registrations, dialect);
  const routes = withDeclaredRoutes(project, EXPRESS, folder, dialect, withAddedValues(project, own.routes));
  const router = new ExpressRouter(routes, dialect);
  const application = applicationOf(project, {
    kind: EXPRESS,
    folder,
    dialect,
    baseUrl,
    routes,
    router,
    gaps,
    faults: own.faults,
  });
  return hasNamesake ? { ...application, name: `${application.name} (${relativePath(folder, entry)})` } : application;
}

/** Whether the code that was run imports a decorator framework, or the routes that tsoa generates. */
function hostsControllers({ sources }: ScriptProject, machine: Machine): boolean {
  const files = new Set(machine.calls.filter(({ callee }) => callee.module === 'express').map(({ at }) => at.file));
  return [...files, ...machine.modules.entries].some((path) => {
    const imports = [...(machine.modules.scopeOf(path)?.file.imports ?? [])];
    return imports.some(
      ([name, { module }]) =>
        DECORATOR_PACKAGES.includes(module) || (name === 'RegisterRoutes' && dependencyRange(sources, path, 'tsoa')),
    );
  });
}
