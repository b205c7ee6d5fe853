/** Ts.ED: `mount` puts controllers under paths, and paths are pasted together with no slash added. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../languages/typescript/evaluation/members';
import { force, type ClassValue } from '../../languages/typescript/evaluation/values';
import { uniqueBy } from '../../text/keyed';
import { declaredAccess, type AccessDecorators } from '../node/access/declared-access';
import { childrenIn, classDecorators, mappingsAt, readController, type Vocabulary } from '../node/driver/controllers';
import { drive } from '../node/driver/driver';
import { joinedRoutes, pastedRoute } from '../node/driver/joining';
import type { Controller, DecoratorFramework } from '../node/driver/model';
import { expressHost, unregistered } from '../node/driver/mountings';
import type { NodeApplication } from '../node/model';
import { withoutLastSlash } from '../node/paths';
import type { ScriptProject } from '../node/projects';
import { hostsOf, TSED_PACKAGES } from './hosts';
import { TSED } from './names';

const VOCABULARY: Vocabulary = {
  packages: TSED_PACKAGES,
  prefixes: ['Controller'],
  mappingsOf: (machine, decorators) =>
    decorators.flatMap((decorator) =>
      /^(Get|Post|Put|Patch|Delete|Head|Options|All)$/.test(decorator.name)
        ? mappingsAt(machine, decorator, decorator.name, 0)
        : [],
    ),
  served: (methods) => uniqueBy(methods, ({ name }) => name),
  parameters: {
    roles: {
      PathParams: 'path',
      RawPathParams: 'path',
      QueryParams: 'query',
      RawQueryParams: 'query',
      HeaderParams: 'header',
      BodyParams: 'body',
      MultipartFile: 'file',
      Next: 'next',
    },
    keyed: ['QueryParams', 'PathParams'],
  },
};

const ACCESS: AccessDecorators = {
  packages: /^@tsed\//,
  demands: ['Authenticate', 'Authorize'],
  middleware: { Use: 0, UseBefore: 0, UseBeforeEach: 0, UseAuth: 0 },
};

const FRAMEWORK: DecoratorFramework = {
  id: TSED,
  controllerOf,
  hostsOf,
  defaultHost: expressHost,
  routesOf: joinedRoutes(TSED, (parts, dialect, details) => {
    const texts = parts.map(({ text }) => text).filter(({ value }) => value !== '');
    // A slash that ends one part is dropped if the next has its own, or if none follows.
    const own = texts.map((text, index) =>
      texts[index + 1]?.value.startsWith('/') === false ? text : withoutLastSlash(text),
    );
    return pastedRoute(own, dialect, details);
  }),
  accessOf: (machine, decorations) => declaredAccess(machine, decorations, ACCESS),
  parameters: {
    ...VOCABULARY.parameters,
    packages: TSED_PACKAGES,
    refine: (_, { call }, others) =>
      call.arguments.length > 0 ? { isRequired: others.some(({ name }) => name === 'Required') } : {},
  },
  explain: (_, __, controller) => unregistered(controller, 'No mount lists it, and it is no child of a controller.'),
};

export function buildApplications(project: ScriptProject): NodeApplication[] {
  return drive(FRAMEWORK, project);
}

function controllerOf(machine: Machine, type: ClassValue): Controller | undefined {
  const controller = readController(machine, type, VOCABULARY);
  const lists = (controller ? classDecorators(machine, type, VOCABULARY) : []).flatMap(({ name, call }) => {
    const [first] = call.arguments;
    if (name === 'Children') return call.arguments;
    return name === 'Controller' && force(first).kind === 'object' ? propertyOf(machine, first, 'children') : [];
  });
  return controller && { ...controller, ...childrenIn(machine, type, lists, ACCESS) };
}
