/** Describes a C# method or lambda as a route's handler. */
import type { TypeSymbol } from '../../languages/csharp/compilation';
import type { Machine } from '../../languages/csharp/evaluation/machine';
import type { FunctionValue } from '../../languages/csharp/evaluation/values';
import { placeOf } from '../../languages/csharp/syntax';
import type { Binding } from '../../routing/binding';
import type { Handler } from '../../routing/route';
import { once } from '../../text/keyed';
import { RESERVED_NAMES, type BinderKind, type Site } from './binding/binders';
import { isSetByCode, isUsedByCode } from './binding/other-uses';
import { parameterReceivers, propertyReceivers } from './binding/receivers';

type Code = Pick<FunctionValue, 'code' | 'scope' | 'closure'>;

/** Which of .NET's binders fills the parameters, and the controller or page model that the method is served from. */
export interface Binder {
  readonly kind: BinderKind;
  readonly owner?: TypeSymbol;
}

/** Without a `binder`, only parameters that are marked as route values are checked. */
export function handlerOf(
  machine: Machine,
  method: Code,
  className: string = method.scope.type?.name ?? 'Program',
  binder?: Binder,
): Handler {
  const { code } = method;
  const binding = bindingOf(machine, [method], binder ?? { kind: 'mvc' });
  return {
    name: `${className}.${'name' in code ? code.name : 'lambda'}`,
    at: 'nameAt' in code ? code.nameAt : { ...placeOf(code), end: code.start + 1 },
    declaration: placeOf(code),
    get parameters() {
      return binding.parameters;
    },
    binding: binder && binding,
  };
}

/** Several methods may serve one route, as the handlers of a Razor Page do. */
export function bindingOf(machine: Machine, methods: readonly Code[], binder: Binder): Binding {
  const site: Site = { machine, methods, ...binder };
  const parameters = once(() => parameterReceivers(site));
  return {
    get parameters() {
      return parameters();
    },
    properties: once(() => propertyReceivers(site, parameters())),
    reservedNames: RESERVED_NAMES[binder.kind],
    isStrict: binder.kind === 'minimal',
    isUsedByCode: (name, reach) => isUsedByCode(site, name, reach),
    isSetByCode: (name) => isSetByCode(machine.compilation, name),
  };
}
