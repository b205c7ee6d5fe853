/** Which controllers each server registers, and in what order: that in which their classes are defined. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../languages/typescript/evaluation/members';
import { force, itemsOf, UNDEFINED, type Call, type Value } from '../../languages/typescript/evaluation/values';
import { dependencyRange } from '../../languages/typescript/manifests';
import type { ScriptFile } from '../../languages/typescript/syntax';
import { groupBy, uniqueBy } from '../../text/keyed';
import { isWithin } from '../../text/paths';
import { concat } from '../../text/traced';
import { stringsOf } from '../node/access/decorations';
import { appliedDecorators, classesIn, type Applied } from '../node/decorators';
import { listedClasses, refKey, refsIn, type ClassRef } from '../node/driver/class-refs';
import type { Host, Mounting } from '../node/driver/model';
import { unreadList } from '../node/driver/mountings';
import { resultOf, startCalls } from '../node/entry-points';
import { dialectOf } from '../node/express-settings';
import type { ListProperty } from '../node/listing-fix';
import { globbedSources, loadOrder } from '../node/load-order';
import { pathParts, type PathPart } from '../node/paths';
import { packageFolderOf, type ScriptProject } from '../node/projects';
import { conductOf } from '../node/server/middleware';
import { serverAround, type Barrier } from '../node/server/server';
import { ROUTING_CONTROLLERS, STARTERS } from './names';

export interface ListHost extends Host {
  /** Present when it has no list, and so registers every controller that these files lead to. */
  readonly roots?: readonly string[];
  /** Its one list of controllers, where that is written out. */
  readonly list?: { readonly file: ScriptFile; readonly property: ListProperty };
}

/** One call of `useExpressServer` or its like. Several may fill one server. */
interface Mount {
  readonly call: Call;
  readonly options: Value;
  readonly server: Value;
}

export function hostsOf(project: ScriptProject, machine: Machine): ListHost[] {
  const mounts = startCalls(project, machine, /^routing-controllers$/, STARTERS).map((call): Mount => {
    const [first = UNDEFINED, second = UNDEFINED] = call.arguments.map(force);
    if (!call.callee.name.startsWith('use')) return { call, options: first, server: resultOf(machine, call) };
    return { call, options: second, server: first.kind === 'external' ? first : resultOf(machine, call) };
  });
  return [...groupBy(mounts, ({ server }) => server).values()].map((group) => hostOf(project, machine, group));
}

function hostOf(project: ScriptProject, machine: Machine, mounts: readonly [Mount, ...Mount[]]): ListHost {
  const [{ call, options, server }] = mounts;
  const entry = call.entry ?? call.at.file;
  // A package that several servers share may make the call for each.
  const folder = packageFolderOf(project, entry);
  const around = serverAround(machine, server, call);
  const read = mounts.map((mount) => {
    const prefixes = prefixesOf(machine, mount).map((own) => [...around.prefixes, own]);
    return { mount, prefixes, ...registered(project, machine, mount) };
  });
  const unread = read.find(({ isKnown }) => !isKnown);
  const [prefixes = []] = (unread ?? read[0])?.prefixes ?? [];
  const list = propertyOf(machine, options, 'controllers');
  const file =
    list.kind === 'array' && list.at && mounts.length === 1 ? machine.modules.scopeOf(list.at.file)?.file : undefined;
  return {
    ...around,
    server: {
      ...around.server,
      barriers: [...around.server.barriers, ...globalMiddleware(project, machine, folder)],
    },
    ...(unread && unreadList(unread.mount.call.at, unread.mount.call.callee.name, prefixes)),
    folder,
    entry,
    dialect: dialectOf(machine, `${folder}/package.json`, call.callee.name.includes('Koa')),
    prefixes,
    mountings: read.flatMap((one) =>
      one.prefixes.flatMap((parts) => one.classes.map((item) => ({ ...item, prefixes: parts }))),
    ),
    roots: itemsOf(list).length === 0 ? [entry, call.at.file] : undefined,
    list:
      file && options.kind === 'object' ? { file, property: { owner: options, name: 'controllers', list } } : undefined,
  };
}

/** Classes with `@Middleware({ type: 'before' })` run before every route. */
function globalMiddleware({ sources, owns }: ScriptProject, machine: Machine, folder: string): Barrier[] {
  const isEarly = ({ name, call }: Applied): boolean =>
    name === 'Middleware' && !stringsOf([propertyOf(machine, call.arguments[0], 'type')]).includes('after');
  return sources
    .mentioning('Middleware')
    .filter((path) => isWithin(folder, path) && owns(path) && sources.mentions(path, 'routing'))
    .flatMap((path) => classesIn(machine, path))
    .filter(
      (type) =>
        appliedDecorators(machine, type.scope, type.node.decorators, [ROUTING_CONTROLLERS]).some(isEarly) &&
        conductOf(machine, type).refuses,
    )
    .map(({ name }) => ({ name, covers: () => true }));
}

/** A prefix gets a slash only if it holds none at all. */
function prefixesOf(machine: Machine, { call, options }: Mount): PathPart[] {
  return pathParts(machine, propertyOf(machine, options, 'routePrefix'), { at: call.at }, true).map((own) => ({
    ...own,
    text: /^[^/]+$/.test(own.text.value) ? concat('/', own.text) : own.text,
  }));
}

function registered(
  project: ScriptProject,
  machine: Machine,
  { call, options }: Mount,
): { classes: Pick<Mounting, 'ref' | 'conditions'>[]; isKnown: boolean } {
  const { sources } = project;
  const items = listedClasses(machine, propertyOf(machine, options, 'controllers'));
  const isSorted = /^\D*0\.\d\./.test(dependencyRange(sources, call.at.file, ROUTING_CONTROLLERS) ?? '');
  const entry = call.entry ?? call.at.file;
  const globs = items.flatMap(({ value, conditions }) =>
    value?.kind === 'string'
      ? { files: globbedSources(machine, packageFolderOf(project, entry), value.text.value, isSorted), conditions }
      : [],
  );
  const order = loadOrder(machine, [entry, call.at.file, ...globs.flatMap(({ files }) => files)], false);
  // Without a list, every controller that has been loaded counts.
  const loaded =
    items.length > 0 ? globs : [{ files: order.filter((path) => project.files.includes(path)), conditions: [] }];
  const classes = [
    ...items.flatMap(({ ref, conditions }) => (ref ? { ref, conditions } : [])),
    ...loaded.flatMap(({ files, conditions }) =>
      files.flatMap((path) => refsIn(sources, path)).map((ref) => ({ ref, conditions })),
    ),
  ];
  const places = new Map(order.map((path, place) => [path, place]));
  const placeOf = ({ file }: ClassRef): number => places.get(file) ?? order.length;
  const indexOf = ({ file, name }: ClassRef): number => refsIn(sources, file).findIndex((ref) => ref.name === name);
  return {
    classes: uniqueBy(classes, ({ ref }) => ref.type ?? refKey(ref)).sort(
      ({ ref: a }, { ref: b }) => placeOf(a) - placeOf(b) || indexOf(a) - indexOf(b),
    ),
    isKnown:
      items.every(({ value }) => !value || value.kind === 'string') && globs.every(({ files }) => files.length > 0),
  };
}
