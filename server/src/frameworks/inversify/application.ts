/** inversify-express-utils: a server registers every controller that has been loaded, the last one first. */
import { invoke } from '../../languages/typescript/evaluation/calls';
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../languages/typescript/evaluation/members';
import { textOf } from '../../languages/typescript/evaluation/strings';
import { force, type Call, type External, type Value } from '../../languages/typescript/evaluation/values';
import { dependencyRange } from '../../languages/typescript/manifests';
import { statusOf } from '../../routing/route';
import { groupBy } from '../../text/keyed';
import { concat, derivedText, type Traced } from '../../text/traced';
import { declaredAccess, type AccessDecorators } from '../node/access/declared-access';
import { routeOf } from '../node/application';
import { refsIn } from '../node/driver/class-refs';
import { mappingsAt, readController, type RoutedMethod, type Vocabulary } from '../node/driver/controllers';
import { drive } from '../node/driver/driver';
import { joinedRoutes } from '../node/driver/joining';
import type { Controller, DecoratorFramework, Host } from '../node/driver/model';
import { expressHost, notLoaded } from '../node/driver/mountings';
import { callsOn, lastName, resultOf, startCalls } from '../node/entry-points';
import { dialectOf } from '../node/express-settings';
import { loadOrder } from '../node/load-order';
import type { Fault, NodeApplication, NodeRoute } from '../node/model';
import { pathParts, withoutLastSlash, type PathPart } from '../node/paths';
import { packageFolderOf, type ScriptProject } from '../node/projects';
import { ExpressRouter } from '../node/router/express';
import { readServer } from '../node/server/server';
import { INVERSIFY } from './names';

interface LoadingHost extends Host {
  /** The files whose loading leads to the server. */
  readonly roots?: readonly string[];
  /** From version 6.5 on, an empty path gets a slash too, so `@controller('')` puts two before its routes. */
  readonly doublesSlash?: boolean;
}

const VOCABULARY: Vocabulary = {
  packages: [INVERSIFY],
  prefixes: ['controller'],
  mappingsOf: (machine, decorators) =>
    decorators.flatMap((decorator) => {
      const { name, call } = decorator;
      if (name === 'httpMethod') return mappingsAt(machine, decorator, verbIn(machine, force(call.arguments[0])), 1);
      return /^(all$|http)/.test(name) ? mappingsAt(machine, decorator, name.replace('http', ''), 0) : [];
    }),
  // The routes of the nearest base that has any are added to the class's own, and HEAD routes go first.
  served(methods, type) {
    const base = methods.find(({ home }) => home !== type)?.home;
    const isHead = ({ mappings }: RoutedMethod): number => Number(mappings.every(({ method }) => method === 'HEAD'));
    return methods.filter(({ home }) => home === type || home === base).sort((a, b) => isHead(b) - isHead(a));
  },
  parameters: {
    roles: { requestParam: 'path', queryParam: 'query', requestHeaders: 'header', requestBody: 'body', next: 'next' },
    keyed: ['queryParam', 'requestParam'],
  },
  takesProperties: true,
};

const ACCESS: AccessDecorators = {
  packages: /^inversify-express-utils$/,
  middleware: {
    ...Object.fromEntries(
      ['Get', 'Post', 'Put', 'Patch', 'Delete', 'Head', 'Options'].map((verb) => [`http${verb}`, 1]),
    ),
    controller: 1,
    all: 1,
    httpMethod: 2,
    withMiddleware: 0,
  },
};

const FRAMEWORK: DecoratorFramework<Controller, LoadingHost> = {
  id: INVERSIFY,
  controllerOf: (machine, type) => readController(machine, type, VOCABULARY),
  hostsOf: (project, machine) =>
    startCalls(project, machine, /^inversify-express-utils$/, ['InversifyExpressServer']).map((call) =>
      hostOf(project, machine, call),
    ),
  defaultHost: expressHost,
  routesOf: (controller, mounting, host, declarations) =>
    joinedRoutes(INVERSIFY, (parts, dialect, details) => routeOf(mergedPath(parts, host), dialect, details))(
      controller,
      mounting,
      host,
      declarations,
    ),
  explain: (project, machine, controller, { roots = [] }) => notLoaded(project, machine, controller, roots),
  accessOf: (machine, decorations) => declaredAccess(machine, decorations, ACCESS),
  parameters: { ...VOCABULARY.parameters, packages: VOCABULARY.packages },
  tableOf: ({ dialect, roots, express }, routes, controllers) => ({
    routes,
    router: new ExpressRouter(routes, dialect, express),
    faults: roots ? namesakes(controllers, routes) : [],
  }),
};

export function buildApplications(project: ScriptProject): NodeApplication[] {
  return drive(FRAMEWORK, project);
}

function hostOf(project: ScriptProject, machine: Machine, call: Call): LoadingHost {
  const entry = call.entry ?? call.at.file;
  const roots = [entry, call.at.file];
  const folder = packageFolderOf(project, entry);
  const [, , configuration, given] = call.arguments;
  const options = pathParts(machine, propertyOf(machine, configuration, 'rootPath'), { at: call.at }, true);
  const loaded = loadOrder(machine, roots, false).filter((path) => project.files.includes(path));
  const refs = loaded.flatMap((path) => refsIn(project.sources, path)).reverse();
  const made = callsOn(machine, resultOf(machine, call));
  // Its two callbacks get the application before and after the controllers are put on it.
  const configured = (name: string): Call[] => {
    const callback = force(made.findLast((one) => lastName(one) === name)?.arguments[0]);
    const application: External = { kind: 'external', module: 'express', name: '()' };
    if (callback.kind === 'function') invoke(machine, callback, [application]);
    return callsOn(machine, application);
  };
  const before = [...callsOn(machine, force(given)), ...configured('setConfig')];
  return {
    folder,
    entry,
    roots,
    doublesSlash: /^\D*6\.[5-9]/.test(dependencyRange(project.sources, entry, INVERSIFY) ?? ''),
    dialect: dialectOf(machine, `${folder}/package.json`, false),
    prefixes: options.slice(0, 1),
    mountings: options.flatMap((root) => refs.map((ref) => ({ ref, prefixes: [root], conditions: [] }))),
    server: readServer(machine, { before, after: [...configured('setErrorConfig'), ...made] }),
  };
}

/** Each part gets a slash before it, unless it starts with a dot, and loses the one after it. */
function mergedPath(parts: readonly PathPart[], { doublesSlash }: LoadingHost): Traced {
  const texts = parts.map(({ text }) => withoutLastSlash(/^[/.]/.test(text.value) ? text : concat('/', text)));
  const isDoubled = doublesSlash && parts.at(-2)?.text.value === '' && texts.at(-1)?.value !== '';
  const whole = concat(...texts.slice(0, -1), isDoubled ? '/' : '', ...texts.slice(-1));
  return whole.value === '' ? derivedText('/') : whole;
}

/** A string, or a member of the package's enum. */
function verbIn(machine: Machine, value: Value): string {
  return value.kind === 'external'
    ? value.name.slice(value.name.lastIndexOf('.') + 1)
    : textOf(machine, value).text.value;
}

/** Controllers are bound in the container by the names of their classes. */
function namesakes(controllers: readonly Controller[], routes: readonly NodeRoute[]): Fault[] {
  const sure = new Set(routes.filter((route) => statusOf(route) === undefined).map(({ handler }) => handler));
  const served = controllers.filter(({ actions }) => actions.some(({ handler }) => sure.has(handler)));
  return [...groupBy(served, ({ name }) => name).values()].flatMap(([first, ...others]) =>
    others.map(({ at, name }) => ({
      kind: 'rejected',
      at,
      message: `Two controllers are named ${name}, so the application fails to start.`,
      related: [{ at: first.at, message: `The other ${name}` }],
    })),
  );
}
