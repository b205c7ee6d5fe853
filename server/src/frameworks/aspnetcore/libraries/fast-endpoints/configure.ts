/** Reads one endpoint's definition in the library's order: its own code or attributes, the filters, the configurator. */
import type { TypeSymbol } from '../../../../languages/csharp/compilation';
import type { AttributeValue } from '../../../../languages/csharp/evaluation/attributes';
import { newFrame } from '../../../../languages/csharp/evaluation/frame';
import { callBack, callMethod } from '../../../../languages/csharp/evaluation/invocation';
import { Machine, type Library } from '../../../../languages/csharp/evaluation/machine';
import { typeValueFor } from '../../../../languages/csharp/evaluation/names';
import { injectedObject, stateOf } from '../../../../languages/csharp/evaluation/objects';
import { stringValue, truthOf, type Value } from '../../../../languages/csharp/evaluation/values';
import { methodsOf } from '../../../../languages/csharp/hierarchy';
import { classAttributes } from '../../../dotnet/access/metadata';
import { MODEL_LIBRARY } from '../../application-model/library';
import type { CoreContext } from '../../model';
import { Definition } from './definition';
import type { Settings } from './settings';

export interface Configured {
  readonly machine: Machine;
  readonly definition: Definition;
  /** Those of its class. They count for access only where it has no `Configure`. */
  readonly attributes: readonly AttributeValue[];
  readonly hasConfigure: boolean;
  /** The filters that may leave it out. */
  readonly conditions: readonly string[];
  /** The filter that does. */
  readonly refusal?: string;
}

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
  if (hasConfigure) {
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

function applyAttribute(machine: Machine, definition: Definition, attribute: AttributeValue): void {
  const { externalName, type, at, scope } = attribute;
  const name = /^(?:Http([A-Z]\w+)|(AllowFileUploads))Attribute$/.exec(externalName)?.slice(1).find(Boolean);
  if (externalName === 'GroupAttribute') definition.joinGroup(machine, type.typeArguments[0], at);
  else if (name) {
    const call = { name, nameAt: at, at, typeArguments: [], conditions: [] };
    definition.record({ ...call, arguments: attribute.baseArguments(), frame: newFrame(machine, scope) });
  }
}
