/** Describes a C# method or lambda as a route's handler. */
import type { TypeSymbol } from '../../languages/csharp/compilation';
import type { Machine } from '../../languages/csharp/evaluation/machine';
import type { FunctionValue } from '../../languages/csharp/evaluation/values';
import { placeOf } from '../../languages/csharp/syntax';
import type { Binding, Receiver } from '../../routing/binding';
import type { Input } from '../../routing/input';
import type { Handler, Route } from '../../routing/route';
import { remember } from '../../text/keyed';
import type { Span } from '../../text/span';
import { isFunction, TRAITS, type BinderKind, type Site } from './binding/binders';
import { prefixClashes, refusedBodies } from './binding/failures';
import { namesInBindings } from './binding/function-uses';
import { isSetByCode, isUsedByCode } from './binding/other-uses';
import type { DeclaredReceiver } from './binding/receiver';
import { parameterReceivers, propertyReceivers } from './binding/receivers';
import { inputsOf } from './inputs/handler-inputs';

type Code = Pick<FunctionValue, 'code' | 'scope' | 'closure'>;

/** Which of .NET's binders fills the parameters, and the controller or page model that the method is served from. */
export interface Binder {
  readonly kind: BinderKind;
  readonly owner?: TypeSymbol;
  /** Whether something besides the methods, such as a page's markup, may use the route value of this name. */
  readonly uses?: (name: string) => boolean;
}

/** Without a `binder`, only parameters that are marked as route values are checked. */
export function handlerOf(
  machine: Machine,
  method: Code,
  className: string = method.scope.type?.name ?? 'Program',
  binder?: Binder,
): Handler {
  const binding = new SiteBinding({ machine, methods: [method], ...(binder ?? { kind: 'mvc' }) });
  return new CodeHandler(className, method.code, binding, binder !== undefined);
}

/** Several methods may serve one route, as the handlers of a Razor Page do. */
export function bindingOf(machine: Machine, methods: readonly Code[], binder: Binder): Binding {
  return new SiteBinding({ machine, methods, ...binder });
}

/** An editor's list of route changes asks for those of every route after each key. */
const knownInputs = new WeakMap<Route, readonly Input[]>();

class CodeHandler implements Handler {
  readonly name: string;
  readonly isAnonymous: boolean;
  readonly at: Span;
  readonly declaration: Span;
  readonly binding: Binding | undefined;

  constructor(
    className: string,
    code: Code['code'],
    private readonly receivers: SiteBinding,
    hasBinder: boolean,
  ) {
    this.name = `${className}.${'name' in code ? code.name : 'lambda'}`;
    this.isAnonymous = !('name' in code);
    this.at = 'nameAt' in code ? code.nameAt : { ...placeOf(code), end: code.start + 1 };
    this.declaration = placeOf(code);
    this.binding = hasBinder ? receivers : undefined;
  }

  get parameters(): Handler['parameters'] {
    return this.receivers.parameters;
  }

  inputs(route: Route): readonly Input[] {
    const { site, parameters } = this.receivers;
    return remember(knownInputs, route, () => inputsOf(site, parameters, route));
  }
}

/** Parameters and properties are read when they are first asked for. */
class SiteBinding implements Binding {
  readonly reservedNames: readonly string[];
  readonly isStrict: boolean;
  readonly takesEmptyCatchAll: boolean;
  readonly choosesByParameters: boolean | undefined;
  readonly unsharedValue: Binding['unsharedValue'];
  private knownParameters: DeclaredReceiver[] | undefined;
  private knownProperties: DeclaredReceiver[] | undefined;

  constructor(readonly site: Site & Binder) {
    const traits = TRAITS[site.kind];
    this.reservedNames = traits.reservedNames;
    this.isStrict = traits.isStrict;
    this.takesEmptyCatchAll = traits.takesEmptyCatchAll;
    this.choosesByParameters = traits.choosesByParameters;
    this.unsharedValue = traits.unsharedValue;
  }

  /** The host puts a route value in the place of `{id}` in the attributes of a function's other bindings. */
  get ownNames(): readonly string[] {
    return isFunction(this.site) ? namesInBindings(this.site) : TRAITS[this.site.kind].ownNames;
  }

  get parameters(): readonly DeclaredReceiver[] {
    return (this.knownParameters ??= parameterReceivers(this.site));
  }

  properties(): readonly DeclaredReceiver[] {
    return (this.knownProperties ??= propertyReceivers(this.site, this.parameters));
  }

  isUsedByCode(name: string, reach: 'handler' | 'application'): boolean {
    return this.site.uses?.(name) === true || isUsedByCode(this.site, name, reach);
  }

  isSetByCode(name: string): boolean {
    return isSetByCode(this.site.machine.compilation, name);
  }

  refusedBodies(methods: readonly string[]): readonly Receiver[] {
    return refusedBodies(this.site, this.parameters, methods);
  }

  prefixClashes(): readonly Receiver[] {
    return prefixClashes(this.site, this.parameters);
  }
}
