/** Builds an application for each server that routing-controllers is put on. */
import { Machine } from '../../languages/typescript/evaluation/machine';
import { lineageOf, propertyOf } from '../../languages/typescript/evaluation/members';
import { force, type Call, type ClassValue, type Value } from '../../languages/typescript/evaluation/values';
import { groupBy, remember, uniqueBy } from '../../text/keyed';
import { concat, derivedText } from '../../text/traced';
import { withAddedValues } from '../node/added-values';
import { applicationOf } from '../node/application';
import { withDeclaredRoutes } from '../node/declared-routes';
import { classesIn, nameSpanOf } from '../node/decorators';
import { calleeName, isMadeOn, lastName, localUrl, runEntryPoints } from '../node/entry-points';
import { dialectOf, matchOptionsOf } from '../node/express-settings';
import { listingFix } from '../node/listing-fix';
import type { Fault, NodeApplication, NodeRoute } from '../node/model';
import { declaredPrefix, pathParts, type PathPart } from '../node/paths';
import { packageFolderOf, type ScriptProject } from '../node/projects';
import { ExpressRouter } from '../node/router/express';
import { controllerOf, type Controller } from './controllers';
import { ROUTING_CONTROLLERS, STARTERS } from './framework';
import { registrationOf, type Registration } from './registration';
import { routesOf } from './routes';

/** One call of `useExpressServer` or its like. Several may fill one server. */
interface Mount extends Registration {
  readonly call: Call;
  readonly options: Value;
  /** The call that made the server. */
  readonly server: Call;
}

export function buildApplications(project: ScriptProject): NodeApplication[] {
  const machine = new Machine(project.sources, project.declarations.values);
  const starters = project.files.filter((path) => STARTERS.some((word) => project.sources.mentions(path, word)));
  runEntryPoints(project, machine, starters, (callee) => STARTERS.includes(calleeName(callee) ?? ''));
  const calls = machine.calls.filter(
    ({ callee }) => callee.module === ROUTING_CONTROLLERS && STARTERS.includes(callee.name),
  );
  const mounts = calls.map((call): Mount => {
    const [first, second] = call.arguments.map(force);
    const options = force(call.callee.name.startsWith('use') ? second : first);
    const server = (call.callee.name.startsWith('use') && first?.kind === 'external' && first.call) || call;
    return {
      call,
      options,
      server,
      ...registrationOf(project, machine, call, propertyOf(machine, options, 'controllers')),
    };
  });
  const cache = new Map<ClassValue, Controller | undefined>();
  const read = (type: ClassValue): Controller | undefined => remember(cache, type, () => controllerOf(machine, type));
  const declared = project.files.flatMap((path) => classesIn(machine, path));
  const bases = new Set(declared.flatMap((type) => lineageOf(machine, type).slice(1)));
  const left = groupBy(
    declared
      .filter((type) => !bases.has(type) && !mounts.some(({ classes }) => classes.has(type)))
      .flatMap((type) => read(type) ?? []),
    ({ type }) => packageFolderOf(project, type.scope.file.path),
  );
  const served = [...groupBy(mounts, ({ server }) => server).values()].map((group) => {
    // A package that several servers share may make the call for each.
    const folder = packageFolderOf(project, group[0].entry);
    const others = left.get(folder) ?? [];
    left.delete(folder);
    return assemble(project, machine, folder, group, others, read);
  });
  const loose = [...left].map(([folder, controllers]) => assemble(project, machine, folder, [], controllers, read));
  return uniqueBy([...served, ...loose], ({ folder, routes }) => folder + routes.map(({ path }) => path).join()).filter(
    ({ routes }) => routes.length > 0,
  );
}

function assemble(
  project: ScriptProject,
  machine: Machine,
  folder: string,
  mounts: readonly Mount[],
  others: readonly Controller[],
  read: (type: ClassValue) => Controller | undefined,
): NodeApplication {
  const [first] = mounts;
  const dialect = dialectOf(machine, `${folder}/package.json`, first?.call.callee.name.includes('Koa') === true);
  const prefixesOf = (mount: Mount | undefined): PathPart[] => {
    const [own] = mount
      ? pathParts(machine, propertyOf(machine, mount.options, 'routePrefix'), { at: mount.call.at }, true)
      : [];
    // A prefix gets a slash only if it holds none at all.
    const parts = own ? [{ ...own, text: /^[^/]+$/.test(own.text.value) ? concat('/', own.text) : own.text }] : [];
    const at = { file: folder, start: 0, end: 0 };
    return [
      { text: derivedText(declaredPrefix(project.declarations)), at, isPrefix: true, conditions: [], isImplied: true },
      ...parts,
    ];
  };
  const unread = mounts.find(({ isKnown }) => !isKnown);
  const reason = first?.hasList ? 'It is missing from the controllers option.' : 'Nothing imports its file.';
  const found: NodeRoute[] = [
    ...mounts.flatMap((mount) =>
      [...mount.classes].flatMap(([type, conditions]) => {
        const controller = read(type);
        return controller ? routesOf(controller, prefixesOf(mount), dialect, { conditions }) : [];
      }),
    ),
    ...others.flatMap((controller, index) =>
      routesOf(
        controller,
        prefixesOf(unread ?? first),
        dialect,
        first && !unread
          ? { conditions: [], unserved: reason }
          : { conditions: unread ? ['its file is loaded'] : [], orderGroup: String(index) },
      ),
    ),
  ];
  const routes = withDeclaredRoutes(project, machine, folder, dialect, withAddedValues(project, found));
  const faults = (first && !unread ? others : []).flatMap(({ type, actions }): Fault[] => {
    const message = `${type.name} is never registered, so its routes answer 404. ${reason}`;
    return actions.length > 0 && first
      ? [
          {
            kind: 'unregistered',
            at: nameSpanOf(type),
            message,
            fixes: mounts.length === 1 && first.hasList ? fixesFor(machine, first, type) : [],
          },
        ]
      : [];
  });
  const calls = first ? machine.calls.filter((call) => isMadeOn(first.server, call)) : [];
  const early = calls.filter((call) => first && machine.calls.indexOf(call) < machine.calls.indexOf(first.call));
  return applicationOf(project, machine, {
    kind: ROUTING_CONTROLLERS,
    folder,
    routes,
    router: new ExpressRouter(routes, dialect, matchOptionsOf(early)),
    dialect,
    baseUrl: localUrl(calls.find((call) => lastName(call) === 'listen')),
    isComplete:
      first?.server === first?.call &&
      !unread &&
      !calls.some((call) => /^(use|get|post|all)$/.test(lastName(call))) &&
      first !== undefined,
    faults,
  });
}

function fixesFor(machine: Machine, { options }: Mount, type: ClassValue): Fault['fixes'] {
  const list = propertyOf(machine, options, 'controllers');
  const file = list.kind === 'array' && list.at ? machine.modules.scopeOf(list.at.file)?.file : undefined;
  return file && options.kind === 'object'
    ? listingFix(file, { owner: options, name: 'controllers', list }, type, `Add ${type.name} to the controllers`)
    : [];
}
