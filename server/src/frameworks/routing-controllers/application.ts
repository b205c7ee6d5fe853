/** routing-controllers, as the driver of decorator frameworks takes it. Every route decorator counts, from the bottom up. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../languages/typescript/evaluation/members';
import { truthOf } from '../../languages/typescript/evaluation/operators';
import { textOf } from '../../languages/typescript/evaluation/strings';
import { force, type Held } from '../../languages/typescript/evaluation/values';
import { uniqueBy } from '../../text/keyed';
import { declaredAccess, type AccessDecorators } from '../node/access/declared-access';
import type { Applied } from '../node/decorators';
import { classAt } from '../node/driver/class-refs';
import { mappingsAt, readController, type Vocabulary } from '../node/driver/controllers';
import { drive } from '../node/driver/driver';
import { joinedRoutes } from '../node/driver/joining';
import type { Absence, Controller, DecoratorFramework } from '../node/driver/model';
import { expressHost, notLoaded, unregistered } from '../node/driver/mountings';
import { listingFix } from '../node/listing-fix';
import type { NodeApplication } from '../node/model';
import type { ScriptProject } from '../node/projects';
import { hostsOf, type ListHost } from './hosts';
import { ROUTING_CONTROLLERS } from './names';
import { join } from './routes';

const VOCABULARY: Vocabulary = {
  packages: [ROUTING_CONTROLLERS],
  prefixes: ['Controller', 'JsonController'],
  mappingsOf: (machine, decorators) =>
    decorators.flatMap((decorator) => {
      const { name, call } = decorator;
      if (name === 'Method')
        return mappingsAt(machine, decorator, textOf(machine, force(call.arguments[0])).text.value, 1);
      return /^(Get|Post|Put|Patch|Delete|Head|All)$/.test(name) ? mappingsAt(machine, decorator, name, 0) : [];
    }),
  // An override without a decorator keeps the inherited route.
  served: (methods) => uniqueBy(methods, ({ name }) => name),
  parameters: {
    roles: {
      Param: 'path',
      Params: 'path',
      QueryParam: 'query',
      QueryParams: 'query',
      HeaderParam: 'header',
      HeaderParams: 'header',
      Body: 'body',
      BodyParam: 'body',
      UploadedFile: 'file',
      UploadedFiles: 'files',
    },
    keyed: ['QueryParam', 'Param'],
    whenMissing: () => 'the request fails with 400',
  },
};

const ACCESS: AccessDecorators = {
  packages: /^routing-controllers$/,
  demands: ['Authorized'],
  middleware: { UseBefore: 0 },
};

const FRAMEWORK: DecoratorFramework<Controller, ListHost> = {
  id: ROUTING_CONTROLLERS,
  controllerOf: (machine, type) => readController(machine, type, VOCABULARY),
  hostsOf,
  defaultHost: expressHost,
  routesOf: joinedRoutes(ROUTING_CONTROLLERS, join),
  explain,
  accessOf(machine, decorations) {
    const isNeeded = ({ name, call }: Applied): boolean =>
      name === 'CurrentUser' && isRequired(machine, call.arguments[0]);
    return decorations.parameters.some(isNeeded)
      ? { kind: 'authorized', by: [] }
      : declaredAccess(machine, decorations, ACCESS);
  },
  parameters: {
    ...VOCABULARY.parameters,
    packages: VOCABULARY.packages,
    refine: (machine, { name, call }) =>
      /^(Body|\w+s)$/.test(name) ? {} : { isRequired: isRequired(machine, call.arguments[1]) },
  },
};

function isRequired(machine: Machine, options: Held | undefined): boolean {
  return truthOf(propertyOf(machine, options, 'required')) === true;
}

export function buildApplications(project: ScriptProject): NodeApplication[] {
  return drive(FRAMEWORK, project);
}

function explain(project: ScriptProject, machine: Machine, controller: Controller, { roots, list }: ListHost): Absence {
  if (roots) return notLoaded(project, machine, controller, roots);
  const type = classAt(machine, controller.ref);
  const fixes = list && type && listingFix(list.file, list.property, type, `Add ${type.name} to the controllers`);
  return unregistered(controller, 'It is missing from the controllers option.', { fixes });
}
