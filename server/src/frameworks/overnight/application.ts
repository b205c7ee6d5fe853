/** OvernightJS: each controller is a router, and a slash is put before every path, also one that has its own. */
import { joined } from '../../languages/evaluation/conditions';
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { elementsOf, type Call, type ClassValue } from '../../languages/typescript/evaluation/values';
import { groupBy, uniqueBy } from '../../text/keyed';
import { spanKey } from '../../text/span';
import { concat } from '../../text/traced';
import { declaredAccess, type AccessDecorators } from '../node/access/declared-access';
import { routeOf } from '../node/application';
import { listedClasses } from '../node/driver/class-refs';
import { childrenIn, classDecorators, mappingsAt, readController, type Vocabulary } from '../node/driver/controllers';
import { drive } from '../node/driver/driver';
import { joinedRoutes } from '../node/driver/joining';
import type { Controller, DecoratorFramework, Host } from '../node/driver/model';
import { expressHost, listingAt, unreadList, unregistered } from '../node/driver/mountings';
import { startCalls } from '../node/entry-points';
import { dialectOf } from '../node/express-settings';
import type { NodeApplication } from '../node/model';
import { NO_PARAMETER_DECORATORS } from '../node/parameters';
import { withoutLastSlash } from '../node/paths';
import { packageFolderOf, type ScriptProject } from '../node/projects';
import { subjectOf } from '../node/server/gaps';
import { conductOf } from '../node/server/middleware';
import { readServer } from '../node/server/server';
import { OVERNIGHT } from './names';

const PACKAGE = '@overnightjs/core';
const VERB =
  /^(All|Checkout|Copy|Delete|Get|Head|Lock|Merge|Mkactivity|Mkcol|Move|Notify|Options|Patch|Post|Purge|Put|Report|Search|Subscribe|Trace|Unlock|Unsubscribe)$/;

const VOCABULARY: Vocabulary = {
  packages: [PACKAGE],
  prefixes: ['Controller'],
  mappingsOf: (machine, decorators) =>
    decorators
      .toReversed()
      .flatMap((decorator) => (VERB.test(decorator.name) ? mappingsAt(machine, decorator, decorator.name, 0) : [])),
  // Nothing is inherited, and an instance's properties come before its methods.
  served: (methods, type) =>
    ['property', 'method'].flatMap((role) =>
      methods.filter(({ home, member }) => home === type && member.role === role),
    ),
  parameters: NO_PARAMETER_DECORATORS,
  takesProperties: true,
};

const ACCESS: AccessDecorators = {
  packages: /^@overnightjs\/core$/,
  middleware: { Middleware: 0, ClassMiddleware: 0, Wrapper: 0, ClassWrapper: 0 },
};

const FRAMEWORK: DecoratorFramework = {
  id: OVERNIGHT,
  controllerOf,
  hostsOf,
  defaultHost: expressHost,
  routesOf: joinedRoutes(OVERNIGHT, (parts, dialect, details) => {
    const [declared = '', ...texts] = parts.map(({ text }) => text);
    const own = texts.flatMap((text) => (/^\/?$/.test(text.value) ? [] : ['/', withoutLastSlash(text)]));
    return routeOf(concat(declared, ...(own.length > 0 ? own : ['/'])), dialect, details);
  }),
  accessOf: (machine, decorations) => declaredAccess(machine, decorations, ACCESS),
  explain: (_, __, controller) =>
    unregistered(controller, 'It is given to neither addControllers nor @ChildControllers.'),
};

export function buildApplications(project: ScriptProject): NodeApplication[] {
  return drive(FRAMEWORK, project);
}

function controllerOf(machine: Machine, type: ClassValue): Controller | undefined {
  const controller = readController(machine, type, VOCABULARY);
  const lists = controller
    ? classDecorators(machine, type, VOCABULARY).filter(({ name }) => /^Child(Controllers|ren)$/.test(name))
    : [];
  return (
    controller && {
      ...controller,
      ...childrenIn(
        machine,
        type,
        lists.toReversed().map(({ call }) => call.arguments[0]),
        ACCESS,
      ),
    }
  );
}

/** The calls of one package are taken to be made on one server. */
function hostsOf(project: ScriptProject, machine: Machine): Host[] {
  const calls = startCalls(project, machine, /^@overnightjs\/core$/, ['addControllers']);
  const folderOf = (call: Call): string => packageFolderOf(project, call.at.file);
  return [...groupBy(calls, folderOf)].map(([folder, found]) => {
    const own = uniqueBy(found, ({ at }) => spanKey(at));
    const lists = own.map((call) => ({ call, items: listedClasses(machine, call.arguments[0]) }));
    const unread = lists.find(({ items }) => items.some(({ ref }) => !ref));
    const isOnServer = (call: Call): boolean =>
      call.callee.module === PACKAGE && /\.app\./.test(call.callee.name) && folderOf(call) === folder;
    const start = machine.calls.indexOf(found[0]);
    const [before = [], after = []] = [machine.calls.slice(0, start), machine.calls.slice(start)].map((part) =>
      part.filter(isOnServer),
    );
    const shared = own.flatMap(({ arguments: [, , middleware], at }) =>
      elementsOf(middleware).map(({ value }) => ({ value, at })),
    );
    const server = readServer(machine, { before, after });
    const barriers = shared
      .filter(({ value }) => conductOf(machine, value).refuses)
      .map(({ value, at }) => ({ name: subjectOf(machine, value, at), covers: () => true }));
    return {
      ...(unread && unreadList(unread.call.at, 'addControllers', [])),
      folder,
      dialect: dialectOf(machine, `${folder}/package.json`, false),
      server: { ...server, barriers: [...server.barriers, ...barriers] },
      mountings: lists.flatMap(({ call, items }) =>
        items.flatMap(({ ref, conditions, place }) =>
          ref
            ? { ref, prefixes: [], conditions: joined(call.conditions, conditions), listings: listingAt({ place }) }
            : [],
        ),
      ),
    };
  });
}
