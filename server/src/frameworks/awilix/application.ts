/** awilix-express and awilix-koa: `@route` gives the paths and other decorators the methods, and paths are pasted together. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { lineageOf, propertyOf } from '../../languages/typescript/evaluation/members';
import { labelOf } from '../../languages/typescript/evaluation/strings';
import { elementsOf, UNDEFINED, type Call, type ClassValue } from '../../languages/typescript/evaluation/values';
import { ANY_METHOD } from '../../routing/route';
import { groupBy, uniqueBy } from '../../text/keyed';
import { resolvePath } from '../../text/paths';
import { concat } from '../../text/traced';
import { declaredAccess } from '../node/access/declared-access';
import { listedClasses, refsIn } from '../node/driver/class-refs';
import { classDecorators, classFacts, pathsIn, readActions, type Vocabulary } from '../node/driver/controllers';
import { drive } from '../node/driver/driver';
import { joinedRoutes, pastedRoute } from '../node/driver/joining';
import type { Controller, DecoratorFramework, Host, Mounting } from '../node/driver/model';
import { expressHost, unreadList, unregistered } from '../node/driver/mountings';
import { resultOf, startCalls } from '../node/entry-points';
import { dialectOf } from '../node/express-settings';
import { globbedSources } from '../node/load-order';
import type { NodeApplication } from '../node/model';
import { NO_PARAMETER_DECORATORS } from '../node/parameters';
import { impliedPath } from '../node/paths';
import { packageFolderOf, type ScriptProject } from '../node/projects';
import { textsOf } from '../node/server/gaps';
import { serverAround } from '../node/server/server';
import { AWILIX } from './names';

const VOCABULARY: Vocabulary = {
  packages: ['awilix-express', 'awilix-koa', 'awilix-router-core'],
  prefixes: ['route'],
  mappingsOf(machine, decorators) {
    const verbs = decorators.flatMap(({ name, call, at }) => {
      if (name !== 'verbs') return /^[A-Z]+$/.test(name) ? { verb: name, at } : [];
      return elementsOf(call.arguments[0]).map(({ value }) => ({
        verb: /\w*$/.exec(value.kind === 'string' ? value.text.value : labelOf(value))?.[0] || 'ALL',
        at,
      }));
    });
    const paths = decorators.flatMap((decorator) =>
      decorator.name === 'route' ? pathsIn(machine, decorator, 0, false) : [],
    );
    return uniqueBy(verbs, ({ verb }) => verb).flatMap(({ verb, at }) =>
      (paths.length > 0 ? paths : [impliedPath(at)]).map((path) => ({
        method: verb === 'ALL' ? ANY_METHOD : verb,
        path,
      })),
    );
  },
  // A class starts from the routes of its base.
  served: (methods) => [...groupBy(methods, ({ home }) => home).values()].reverse().flat(),
  parameters: NO_PARAMETER_DECORATORS,
  takesProperties: true,
};

const FRAMEWORK: DecoratorFramework = {
  id: AWILIX,
  controllerOf,
  hostsOf,
  defaultHost: expressHost,
  routesOf: joinedRoutes(AWILIX, (parts, dialect, details) => {
    const texts = parts.map(({ text }) => text);
    const whole = concat(...texts).value;
    // `@route('/')` under a prefix ends the path with a slash, which Express ignores.
    return pastedRoute(whole.length > 1 && texts.at(-1)?.value === '/' ? texts.slice(0, -1) : texts, dialect, details);
  }),
  accessOf: (machine, decorations) =>
    declaredAccess(machine, decorations, { packages: /^awilix/, middleware: { before: 0 } }),
  explain: (_, __, controller) => unregistered(controller, 'No call of loadControllers or controller takes it.'),
};

export function buildApplications(project: ScriptProject): NodeApplication[] {
  return drive(FRAMEWORK, project);
}

/** A class needs no decorator of its own, and adds its paths to those of its bases. */
function controllerOf(machine: Machine, type: ClassValue): Controller | undefined {
  const actions = readActions(machine, type, VOCABULARY);
  const marks = lineageOf(machine, type)
    .reverse()
    .flatMap((home) => classDecorators(machine, home, VOCABULARY));
  const paths = marks.flatMap((decorator) => (decorator.name === 'route' ? pathsIn(machine, decorator, 0, true) : []));
  const facts = classFacts(machine, type);
  return actions.length > 0
    ? { ...facts, paths: paths.length > 0 ? paths : [impliedPath(facts.at)], actions }
    : undefined;
}

/** The routers of one package are taken to be put on one server. */
function hostsOf(project: ScriptProject, machine: Machine): Host[] {
  const calls = startCalls(
    project,
    machine,
    /^awilix-(express|koa)$/,
    ['loadControllers', 'controller'],
    project.files,
  );
  return [...groupBy(calls, (call) => packageFolderOf(project, call.entry ?? call.at.file))].map(([folder, own]) => {
    const routers = own.map((call) => resultOf(machine, call));
    const read = own.map((call, index) => ({
      call,
      ...serverAround(machine, routers[index] ?? UNDEFINED, call, routers),
      ...registered(project, machine, call, folder),
    }));
    const unread = read.find(({ isKnown }) => !isKnown);
    const { server, express, prefixes = [] } = unread ?? read[0] ?? {};
    return {
      ...(unread && unreadList(unread.call.at, unread.call.callee.name, prefixes)),
      folder,
      dialect: dialectOf(machine, `${folder}/package.json`, own[0].callee.module === 'awilix-koa'),
      server,
      express,
      prefixes,
      mountings: read.flatMap((one) => one.classes.map((item) => ({ ...item, prefixes: one.prefixes }))),
    };
  });
}

function registered(
  { sources }: ScriptProject,
  machine: Machine,
  { callee, arguments: [first, options] }: Call,
  folder: string,
): { classes: Omit<Mounting, 'prefixes'>[]; isKnown: boolean } {
  if (callee.name === 'controller') {
    const items = listedClasses(machine, first);
    return {
      classes: items.flatMap(({ ref, conditions }) => (ref ? { ref, conditions } : [])),
      isKnown: items.every(({ ref }) => ref),
    };
  }
  const [from = folder] = textsOf(machine, propertyOf(machine, options, 'cwd'));
  const globs = textsOf(machine, first).map((pattern) =>
    globbedSources(machine, resolvePath(folder, from), pattern, true),
  );
  const files = globs.flat();
  // Files are found in the order in which the disk lists them.
  const classes = files.flatMap((file) =>
    refsIn(sources, file).map((ref) => ({ ref, conditions: [], orderGroup: file })),
  );
  const hasBuilder = files.some((file) => sources.mentions(file, 'createController'));
  return { classes, isKnown: !hasBuilder && globs.every(({ length }) => length > 0) };
}
