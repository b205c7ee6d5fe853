/** Reads one endpoint's definition in the library's order: its own code or attributes, the filters, the configurator. */
import type { TypeSymbol } from '../../../../languages/csharp/compilation';
import type { AttributeValue } from '../../../../languages/csharp/evaluation/attributes';
import { newFrame } from '../../../../languages/csharp/evaluation/frame';
import { callBack, callMethod } from '../../../../languages/csharp/evaluation/invocation';
import { Machine, type Library } from '../../../../languages/csharp/evaluation/machine';
import { typeValueFor } from '../../../../languages/csharp/evaluation/names';
import { injectedObject, stateOf } from '../../../../languages/csharp/evaluation/objects';
import { stringValue, truthOf, type Call, type Value } from '../../../../languages/csharp/evaluation/values';
import { lineageOf, methodsOf } from '../../../../languages/csharp/hierarchy';
import { classAttributes } from '../../../dotnet/access/metadata';
import { callRecorder } from '../../../dotnet/recorder';
import { MODEL_LIBRARY } from '../../application-model/library';
import type { CoreContext } from '../../model';
import { packagedBaseOf, TOKEN_SERVICE } from './classes';
import { Definition } from './definition';
import type { Settings } from './settings';

export interface Configured {
  readonly machine: Machine;
  readonly definition: Definition;
  /** Those of its class. They count for access only where it has no `Configure`. */
  readonly attributes: readonly AttributeValue[];
  readonly hasConfigure: boolean;
  readonly packagedBase?: string;
  /** The filters that may leave it out. */
  readonly conditions: readonly string[];
  /** The filter that does. */
  readonly refusal?: string;
}

const TOKEN_ROUTE = '/api/refresh-token';

export function configure(
  { machine: { compilation }, declarations }: CoreContext,
  type: TypeSymbol,
  settings: Settings,
  keyOf: (property: string) => string,
): Configured {
  const definition = new Definition(type, keyOf);
  const machine = new Machine(compilation, libraryOf(definition), declarations.values, type.fullName);
  const attributes = classAttributes(machine, type);
  const hasConfigure = methodsOf(compilation, type, 'Configure').length > 0;
  if (lineageOf(compilation, type).externalBase === TOKEN_SERVICE) configureTokenService(machine, definition, type);
  else if (hasConfigure) {
    const self = injectedObject(type);
    stateOf(machine, self).fields.set('Definition', definition.native);
    callMethod(machine, self, 'Configure');
  } else for (const attribute of attributes) applyAttribute(machine, definition, attribute);

  const asked: readonly (readonly [string, Value])[] = [
    ['Filter', { ...typeValueFor(type), isReflected: true }],
    ['Endpoints.Filter', definition.native],
  ];
  const verdicts = asked.flatMap(([name, subject]) => {
    const filter = settings.get(name);
    return filter ? [{ name, passes: truthOf(callBack(machine, filter, subject)) }] : [];
  });
  callBack(machine, settings.get('Endpoints.Configurator'), definition.native);
  return {
    machine,
    definition,
    attributes,
    hasConfigure,
    packagedBase: packagedBaseOf(compilation, type),
    conditions: verdicts.flatMap(({ name, passes }) => (passes === undefined ? `${name}(endpoint)` : [])),
    refusal: verdicts.find(({ passes }) => passes === false)?.name,
  };
}

/** The methods of the library's base classes are called on the endpoint or on the group itself. */
function libraryOf(definition: Definition): Library {
  return {
    ...MODEL_LIBRARY,
    constant(path) {
      const verb = /(?:^|\.)Http\.([A-Z]+)$/.exec(path)?.[1];
      return verb ? stringValue(verb) : MODEL_LIBRARY.constant(path);
    },
    call(call) {
      const { self } = call.frame;
      return self &&
        (call.receiver ?? self) === self &&
        /^[A-Z]/.test(call.name) &&
        !/^(GetType|ToString|(Try)?Resolve)$/.test(call.name)
        ? definition.record(call)
        : undefined;
    },
  };
}

/** Its constructor calls `Setup(options => options.Endpoint(route, configure))`. Anyone may post to it. */
function configureTokenService(machine: Machine, definition: Definition, type: TypeSymbol): void {
  stateOf(machine, injectedObject(type));
  const setup = definition.last('Setup');
  const calls: Call[] = [];
  callBack(machine, setup?.arguments[0], callRecorder(['RefreshServiceOptions'], calls));
  const call = calls.findLast(({ name }) => name === 'Endpoint') ?? setup;
  if (!call) return;
  const [route = { value: stringValue(TOKEN_ROUTE), at: call.nameAt }, own] = call === setup ? [] : call.arguments;
  definition.record({ ...call, name: 'Post', arguments: [route] });
  definition.record({ ...call, name: 'AllowAnonymous', arguments: [] });
  callBack(machine, own, definition.native);
}

function applyAttribute(machine: Machine, definition: Definition, attribute: AttributeValue): void {
  const { externalName, type, at, scope } = attribute;
  const name = /^(?:Http([A-Z]\w+)|(AllowFileUploads))Attribute$/.exec(externalName)?.slice(1).find(Boolean);
  if (externalName === 'GroupAttribute') definition.joinGroup(machine, type.typeArguments[0], at);
  else if (name) {
    const call = { name, nameAt: at, at, typeArguments: [], conditions: [] };
    definition.record({ ...call, arguments: attribute.baseArguments(), frame: newFrame(machine, scope) });
  }
}
