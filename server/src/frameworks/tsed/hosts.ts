/** Reads the settings that a Ts.ED server is bootstrapped with: its own, those of its modules, and those of the call. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../languages/typescript/evaluation/members';
import {
  elementsOf,
  force,
  isNothing,
  isOpaque,
  stringValue,
  UNDEFINED,
  type Held,
  type Value,
} from '../../languages/typescript/evaluation/values';
import { pathsUnder, type Gap } from '../../routing/gap';
import { EXPRESS_4, EXPRESS_5 } from '../../templates/express/parser';
import { addNew } from '../../text/keyed';
import type { Span } from '../../text/span';
import { appliedDecorators } from '../node/decorators';
import { listedClasses, refsIn } from '../node/driver/class-refs';
import type { Host, Mounting } from '../node/driver/model';
import { listingAt, unreadList } from '../node/driver/mountings';
import { startCalls } from '../node/entry-points';
import { dialectOf } from '../node/express-settings';
import { methodsOf } from '../node/handlers';
import { globbedSources } from '../node/load-order';
import { pathParts, type PathPart } from '../node/paths';
import { packageFolderOf, type ScriptProject } from '../node/projects';
import { subjectOf, textsOf } from '../node/server/gaps';
import { conductOf } from '../node/server/middleware';
import { filesGap } from '../node/server/packages';
import { pathsText, reachTemplate } from '../node/server/reach';
import type { Barrier } from '../node/server/server';

export const TSED_PACKAGES: readonly string[] = [
  'di',
  'schema',
  'common',
  'platform-params',
  'platform-http',
  'platform-middlewares',
  'platform-multer',
].map((name) => `@tsed/${name}`);

interface Settings {
  readonly options: Value;
  readonly at: Span;
}

export function hostsOf(project: ScriptProject, machine: Machine): Host[] {
  const calls = startCalls(project, machine, /^@tsed\/platform-(express|koa)$/, ['bootstrap'], project.files);
  return calls.map((call) => {
    const entry = call.entry ?? call.at.file;
    const folder = packageFolderOf(project, entry);
    const [root = UNDEFINED, given = UNDEFINED] = call.arguments.map(force);
    const all = [...settingsOf(machine, root, new Set()), { options: given, at: call.at }];
    const mounts = all.flatMap((settings) => mountsOf(machine, settings, folder));
    const unread =
      mounts.find(({ isKnown }) => !isKnown) ?? (root.kind === 'unknown' ? { at: call.at, prefixes: [] } : undefined);
    const doubt = unread && unreadList(unread.at, 'mount', unread.prefixes);
    const dialect = dialectOf(machine, `${folder}/package.json`, call.callee.module.endsWith('koa'));
    const host: Host = {
      folder,
      entry,
      dialect,
      prefixes: (unread ?? mounts[0])?.prefixes,
      mountings: mounts.flatMap(({ mountings }) => mountings),
      unread: doubt?.unread,
      gaps: [...(doubt?.gaps ?? []), ...all.flatMap((settings) => servingGaps(machine, settings))],
      server: { gaps: [], barriers: barriersOf(machine, root, all) },
    };
    // On Express 5 it still takes the wildcards and optional values of Express 4.
    return dialect === EXPRESS_5 ? { ...host, alternative: { ...host, dialect: EXPRESS_4 } } : host;
  });
}

/** Those of the modules that it imports come first. */
function settingsOf(machine: Machine, type: Value, seen: Set<Value>): Settings[] {
  if (type.kind !== 'class' || !addNew(seen, type)) return [];
  return appliedDecorators(machine, type.scope, type.node.decorators, TSED_PACKAGES).flatMap(({ name, call, at }) => {
    if (name !== 'Configuration' && name !== 'Module') return [];
    const options = force(call.arguments[0]);
    const imports = elementsOf(propertyOf(machine, options, 'imports'));
    return [...imports.flatMap(({ value }) => settingsOf(machine, value, seen)), { options, at }];
  });
}

function mountsOf(
  machine: Machine,
  { options, at }: Settings,
  folder: string,
): { mountings: Mounting[]; prefixes: PathPart[]; isKnown: boolean; at: Span }[] {
  const mount = propertyOf(machine, options, 'mount');
  if (isNothing(mount) || (options.kind === 'object' && !options.properties.has('mount'))) return [];
  const open = mount.kind !== 'object' || mount.isOpen ? [{ mountings: [], prefixes: [], isKnown: false, at }] : [];
  const known = [...(mount.kind === 'object' ? mount.properties : [])].map(([path, list]) => {
    const prefixes = pathParts(machine, stringValue(path), { at }, true);
    // Before version 7, a list may hold globs.
    const items = listedClasses(machine, list).map(({ ref, value, conditions, place }) => {
      const files = value?.kind === 'string' ? globbedSources(machine, folder, value.text.value, true) : [];
      const refs = ref ? [ref] : files.flatMap((file) => refsIn(machine.sources, file));
      return {
        isKnown: refs.length > 0 || (value !== undefined && !isOpaque(value) && value.kind !== 'string'),
        mountings: refs.map((one) => ({ ref: one, prefixes, conditions, listings: listingAt({ place }) })),
      };
    });
    return {
      mountings: items.flatMap(({ mountings }) => mountings),
      prefixes,
      isKnown: items.every(({ isKnown }) => isKnown),
      at,
    };
  });
  return [...known, ...open];
}

function servingGaps(machine: Machine, { options, at }: Settings): Gap[] {
  const own = (name: string): Held | undefined =>
    options.kind === 'object' ? options.properties.get(name) : undefined;
  const statics = force(own('statics'));
  const documents = ['swagger', 'scalar'].flatMap((subject) =>
    elementsOf(own(subject)).map(({ value }): Gap => {
      const paths = textsOf(machine, propertyOf(machine, value, 'path')).map((path) => pathsUnder(reachTemplate(path)));
      return {
        kind: 'package',
        at,
        subject,
        message: `@tsed/${subject} serves the OpenAPI document at ${pathsText(paths)}.`,
        reach: { paths },
      };
    }),
  );
  return [
    ...documents,
    ...[...(statics.kind === 'object' ? statics.properties.keys() : [])].map((path) => filesGap(at, 'statics', path)),
  ];
}

/** Middleware is given by its package's name, or as a value; the server's class may add more in a hook. */
function barriersOf(machine: Machine, root: Value, all: readonly Settings[]): Barrier[] {
  const hooks =
    root.kind === 'class' ? methodsOf(machine, root).filter(({ name }) => name === '$beforeRoutesInit') : [];
  const listed = all.flatMap(({ options, at }) =>
    elementsOf(options.kind === 'object' ? options.properties.get('middlewares') : undefined).flatMap(
      ({ value, place }) => {
        const given =
          value.kind === 'object' && value.properties.has('use') ? propertyOf(machine, value, 'use') : value;
        const name =
          given.kind === 'string'
            ? given.text.value.replace(/^(json|urlencoded|text|raw)-parser$/, 'body-parser')
            : undefined;
        const middleware: Value = name === undefined ? given : { kind: 'external', module: name, name: '' };
        return conductOf(machine, middleware).refuses
          ? (name ?? subjectOf(machine, middleware, place?.item ?? at))
          : [];
      },
    ),
  );
  return [...listed, ...hooks.map(({ name }) => name)].map((name) => ({ name, covers: () => true }));
}
