/** Makes a host of each tsoa configuration, with the server that `RegisterRoutes` is called on. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { force, type Call, type External } from '../../languages/typescript/evaluation/values';
import { ANY_PATH, type Gap, type Reach } from '../../routing/gap';
import type { Dialect } from '../../templates/express/dialect';
import { uniqueBy } from '../../text/keyed';
import { fileNameOf, isWithin } from '../../text/paths';
import { spanKey } from '../../text/span';
import { derivedText } from '../../text/traced';
import { refsIn } from '../node/driver/class-refs';
import type { Controller, Host } from '../node/driver/model';
import { unorderedHost } from '../node/driver/mountings';
import { calleeName, runEntryPoints } from '../node/entry-points';
import { dialectOf } from '../node/express-settings';
import { impliedPath } from '../node/paths';
import { packageFolderOf, type ScriptProject } from '../node/projects';
import { serverAround } from '../node/server/server';
import { configurationsOf, type Configuration } from './configuration';
import { TSOA } from './names';

export interface TsoaHost extends Host {
  readonly configuration?: Configuration;
  /** Many projects use tsoa for its specification alone, and register the routes by hand. */
  readonly isSpecificationOnly?: boolean;
}

const REGISTER = 'RegisterRoutes';

export function hostsOf(project: ScriptProject, machine: Machine): TsoaHost[] {
  const { sources } = project;
  const configurations = uniqueBy(configurationsOf(project, machine), ({ basePath, files }) => basePath + files.join());
  const isCalled = sources.mentioning(REGISTER).some((path) => isWithin(project.folder, path));
  const calls = configurations.length > 0 ? registerCalls(project, machine) : [];
  return configurations.map((configuration) => {
    const { path, basePath, middleware, hasRoutes, files } = configuration;
    const folder = packageFolderOf(project, path);
    const at = { file: path, start: 0, end: 0 };
    const own = calls.filter((call) => packageFolderOf(project, call.at.file) === folder);
    const [call] = own;
    const around = call && serverAround(machine, force(call.arguments[0]), call);
    // Of several generated files, it is not known which is whose.
    const mount = own.length === 1 ? (around?.prefixes ?? []) : [];
    const prefixes = [...mount, { ...impliedPath(at), text: derivedText(basePath) }];
    const refs = files.filter((file) => sources.mentions(file, 'Route')).flatMap((file) => refsIn(sources, file));
    const isSpecificationOnly = !hasRoutes || !isCalled;
    const doubt = isSpecificationOnly
      ? `Nothing calls ${REGISTER}, so the order in which the routes are registered is not known.`
      : middleware === 'hapi' && "hapi's order of routes is not modelled.";
    return {
      ...around,
      folder,
      entry: path,
      configuration,
      isSpecificationOnly,
      dialect: tsoaDialect(machine, folder, middleware === 'koa'),
      prefixes,
      mountings: refs.map((ref) => ({ ref, prefixes, conditions: [] })),
      gaps: doubt
        ? [{ kind: 'unread-code', at, subject: fileNameOf(path), message: doubt, reach: { faults: ['hidden-route'] } }]
        : [],
    };
  });
}

export function defaultHost(
  project: ScriptProject,
  machine: Machine,
  folder: string,
  controllers: readonly Controller[],
): TsoaHost {
  const gaps = ['tsoa.json', 'tsoa.yaml', 'tsoa.yml', 'tsoa.js', 'tsoa.cjs', 'tsoa.config.js'].flatMap(
    (subject): Gap[] => {
      const at = { file: `${folder}/${subject}`, start: 0, end: 0 };
      const cause = /\.c?js$/.test(subject) ? 'is not read' : 'cannot be parsed, or names no file that is there';
      const message = `${subject} ${cause}, so the routes lack its base path, and their order is not known.`;
      const reach: Reach = { paths: [ANY_PATH], faults: ['hidden-route'] };
      return project.sources.has(at.file)
        ? [{ kind: 'unread-code', at, subject, message, reach, declarable: { section: 'prefix' } }]
        : [];
    },
  );
  const host = unorderedHost(folder, tsoaDialect(machine, folder, false), controllers);
  return project.declarations.prefix === undefined ? { ...host, gaps } : host;
}

/** The generated file is mostly not there, and is never read: its function is taken for one of the package. */
function registerCalls(project: ScriptProject, machine: Machine): Call[] {
  const callers = project.sources.derive('callers tsoa', (sources) =>
    sources
      .mentioning(REGISTER)
      .filter((path) => project.over(sources).owns(path) && !sources.mentions(path, 'TsoaRoute')),
  );
  const files = callers.filter((path) => {
    const scope = machine.modules.scopeOf(path);
    const value: External = { kind: 'external', module: TSOA, name: REGISTER };
    return scope?.file.imports.has(REGISTER) && scope.variables.set(REGISTER, { value, born: 0 });
  });
  runEntryPoints(project, machine, files, (callee) => calleeName(callee) === REGISTER);
  return uniqueBy(
    machine.calls.filter(({ callee }) => callee.module === TSOA && callee.name === REGISTER),
    ({ at }) => spanKey(at),
  );
}

function tsoaDialect(machine: Machine, folder: string, isKoa: boolean): Dialect {
  const base = dialectOf(machine, `${folder}/tsoa.json`, isKoa);
  return { ...base, syntax: { ...base.syntax, name: 'tsoa', parameterStyle: 'braces' } };
}
