/** Decides what a call reaches: a framework's object, a method in the workspace, or code out of sight. */
import { once } from '../../../text/keyed';
import { joined } from '../../evaluation/conditions';
import { lineageOf, methodsOf, type Member } from '../hierarchy';
import { dottedName, lastName, type Expression, type ExpressionOf, type Method } from '../syntax';
import { readAttributes } from './attributes';
import { builtInCall, knownString, withTextOptions } from './built-ins';
import { calledSetting, noteBinding } from './built-ins/configuration';
import { extensionMethod, implementations, isOtherOverload, staticExtension } from './dispatch';
import { callNative } from './expansion';
import { evaluate, evaluateArguments } from './expressions';
import { typeValueOf, variableOf, type Frame } from './frame';
import { chooseOverload, invoke } from './invocation';
import { objectMember, skipsNull, visibleTypes } from './names';
import { mayHaveOptions } from './options';
import { lateText, outlined } from './outlines';
import { isWorthFollowing, markEscaped, mayMapRoutes, passesNative } from './relevance';
import {
  holdsNative,
  stringValue,
  unknown,
  type ArgumentValue,
  type Call,
  type FunctionValue,
  type ObjectValue,
  type TypeValue,
  type Value,
} from './values';

export function evaluateCall(frame: Frame, expression: ExpressionOf<'call'>): Value {
  const { machine } = frame;
  const { target } = expression;
  const named = target.kind === 'name' || target.kind === 'member' ? target : undefined;
  const [first] = expression.arguments;
  if (target.kind === 'name' && target.name === 'nameof' && first) {
    return stringValue('name' in first.value ? first.value.name : lastName(dottedName(first.value) ?? ''), expression);
  }
  const outline = target.kind === 'member' ? outlined(frame, target) : undefined;
  const early = outline && evaluateArguments(frame, expression.arguments);
  const isSkipped = early?.every(({ value }) => (outline === 'opaque' ? !holdsNative(value) : isFixed(value)));
  const owner = target.kind === 'member' ? target.target : target;
  const receiver = target.kind === 'name' || isSkipped ? undefined : evaluate(frame, owner);
  if (receiver && target.kind === 'member' && skipsNull(frame, receiver, target)) return receiver;
  const call: Call = {
    name: named?.name ?? 'Invoke',
    nameAt: target.kind === 'member' ? target.nameAt : target,
    at: expression,
    receiver,
    typeArguments: named ? named.typeArguments.map((type) => typeValueOf(frame, type)) : [],
    arguments: early ?? evaluateArguments(frame, expression.arguments),
    frame,
    module: machine.module,
    conditions: joined(machine.conditions, machine.compilation.conditionsAt(expression)),
  };
  if (!isSkipped) return resultOfCall(call, owner !== target && owner.kind === 'name' && owner.name === 'base');
  if (outline === 'opaque') return opaqueResult(call, owner);
  return lateText(frame, expression, () => resultOfCall({ ...call, receiver: evaluate(frame, owner) }, false));
}

/** Whether it would give the same text at any later time. */
function isFixed(value: Value): boolean {
  return (value.kind === 'string' || value.kind === 'primitive' || value.kind === 'unknown') && !mayHaveOptions(value);
}

function resultOfCall(call: Call, isOnBase: boolean): Value {
  const { receiver, frame } = call;
  if (passesNative(call)) frame.machine.budget.noteEffect();
  noteBinding(call);
  const own = receiver?.kind === 'native' ? callNative(receiver, 'call', call) : undefined;
  return own ?? workspaceCall(call, isOnBase) ?? staticExtensionCall(call) ?? outsideCall(call);
}

/** `EndpointRouteBuilderExtensions.MapGet(app, …)` is `app.MapGet(…)`. */
function staticExtensionCall(call: Call): Value | undefined {
  const [first] = call.arguments;
  if (first?.value.kind !== 'native' || call.receiver?.kind !== 'unknown') return undefined;
  if (!call.receiver.path.endsWith('Extensions')) return undefined;
  return callNative(first.value, 'call', { ...call, receiver: first.value, arguments: call.arguments.slice(1) });
}

function workspaceCall(call: Call, isOnBase: boolean): Value | undefined {
  const { frame, receiver, name } = call;
  const callee = receiver ? (name === 'Invoke' ? receiver : undefined) : variableOf(frame, name);
  if (callee?.kind === 'function') return enter(call, callee, call.arguments);
  if (receiver?.kind === 'native') return extensionCall(call);
  const method = chooseOverload(candidateMethods(call, isOnBase), call.arguments) ?? staticExtension(call);
  if (method) return follow(call, method, call.arguments);
  const generated = generatedRegex(call);
  if (generated) return generated;
  const self = receiver ?? frame.self;
  const stored = self?.kind === 'object' && self.state ? objectMember(frame.machine, self, name) : undefined;
  if (stored?.kind === 'function' && 'statements' in stored.code) return enter(call, stored, call.arguments);
  return extensionCall(call);
}

function extensionCall(call: Call): Value | undefined {
  const { frame, receiver } = call;
  if (!receiver || (receiver.kind !== 'string' && !passesNative(call) && !mayHaveOptions(receiver))) return undefined;
  const extended = [{ value: receiver, at: call.at }, ...call.arguments];
  const best = extensionMethod(call, extended);
  const extension =
    best && isOtherOverload(call, best, extended) ? extensionMethod(call, extended, undefined, best) : best;
  if (extension) return follow(call, extension, extended);
  const targets = receiver.kind === 'unknown' && passesNative(call) ? implementations(call, receiver) : [];
  // That a method calls itself would be a guess too.
  return targets
    .filter(({ code }) => !frame.machine.isRunning(code))
    .map((target) => frame.machine.within(target, () => enter(call, target, call.arguments)))
    .at(-1);
}

function candidateMethods({ frame, receiver, name }: Call, isOnBase: boolean): FunctionValue[] {
  const { compilation } = frame.machine;
  const asFunctions = (members: readonly Member<Method>[], self?: ObjectValue): FunctionValue[] =>
    members.flatMap(({ declaration: code, scope }) =>
      code.body ? [{ kind: 'function', code, scope, self } as const] : [],
    );
  if (receiver?.kind === 'type')
    return asFunctions(receiver.symbol && !receiver.isReflected ? methodsOf(compilation, receiver.symbol, name) : []);
  const self = receiver ?? frame.self;
  const object = self?.kind === 'object' ? self : undefined;
  const enclosing = receiver && !isOnBase ? [] : visibleTypes(frame);
  if (isOnBase) {
    const base = enclosing[0] && lineageOf(compilation, enclosing[0]).classes[1];
    return asFunctions(base ? methodsOf(compilation, base, name) : [], object);
  }
  const types = [object?.type?.symbol ?? [], enclosing].flat();
  return asFunctions(
    types.flatMap((type) => methodsOf(compilation, type, name)),
    object,
  );
}

/** `[GeneratedRegex("…")] static partial Regex Words();` has no body in source. */
function generatedRegex({ frame, receiver, name, arguments: given, at }: Call): Value | undefined {
  const { machine } = frame;
  if (given.length > 0 || (receiver && receiver.kind !== 'type')) return undefined;
  const owner = receiver ? receiver.symbol : frame.scope.type && machine.compilation.symbolOf(frame.scope.type);
  const [method] = owner ? methodsOf(machine.compilation, owner, name) : [];
  if (method?.declaration.returnType?.name !== 'Regex') return undefined;
  const attribute = readAttributes(machine, method.declaration.attributes, method.scope)[0]?.object();
  return attribute && { ...attribute, at, type: { kind: 'type', name: 'Regex', written: 'Regex', typeArguments: [] } };
}

function follow(call: Call, target: FunctionValue, given: readonly ArgumentValue[]): Value {
  if (isWorthFollowing(call, target)) return enter(call, target, given);
  markEscaped(given);
  return unknown(call.name, returnTypeOf(call, target));
}

function returnTypeOf({ frame }: Call, { code, scope }: FunctionValue): TypeValue | undefined {
  return 'returnType' in code && code.returnType ? typeValueOf({ ...frame, scope }, code.returnType) : undefined;
}

/** The method's file is read only if something asks for the type of its result. */
function opaqueResult(call: Call, owner: Expression): Value {
  markEscaped(call.arguments);
  const typeOf = once(() => {
    const receiver = evaluate(call.frame, owner);
    const method = chooseOverload(candidateMethods({ ...call, receiver }, false), call.arguments);
    return method && returnTypeOf(call, method);
  });
  return {
    kind: 'unknown',
    path: call.name,
    get type() {
      return typeOf();
    },
  };
}

function enter(
  { frame: { machine }, conditions, typeArguments }: Call,
  target: FunctionValue,
  given: readonly ArgumentValue[],
): Value {
  return machine.onlyUnder(conditions, () => invoke(machine, target, given, typeArguments));
}

function outsideCall(call: Call): Value {
  const { frame, receiver } = call;
  const { machine } = frame;
  const known =
    receiver?.kind === 'native'
      ? callNative(receiver, 'otherCall', call)
      : (machine.library.call?.(call) ?? builtInCall(call));
  const result = known ?? calledSetting(call, unknownResult(call));
  return receiver?.kind === 'native' ? result : withTextOptions(call, result);
}

function unknownResult(call: Call): Value {
  const { frame, receiver, name } = call;
  const { machine } = frame;
  markEscaped(call.arguments);
  if (receiver?.kind === 'unknown' && /^(Add|Insert|Remove|Clear)/.test(name))
    machine.unknownWrites.add(lastName(receiver.path));
  // `modules.ForEach(m => m.Map(app))` and `result.Match(Start, Fail)` run what they are given.
  const callbacks =
    receiver?.kind === 'native'
      ? []
      : call.arguments.flatMap(({ value }) =>
          value.kind === 'function' && mayMapRoutes(machine, value) ? [value] : [],
        );
  for (const callback of callbacks) enter(call, callback, []);
  if (passesNative(call)) machine.library.escapes?.(call);
  const keys = name.startsWith('Get') ? call.arguments.map(({ value }) => knownString(value)) : [];
  if (!receiver || keys[0] === undefined) return unknown(name, resultType(call));
  return machine.unknownMember(
    receiver,
    `${name}(${keys.join()})`,
    `${lastName(receiver.kind === 'unknown' ? receiver.path : name)}.${keys[0]}`,
    keys.length === 1,
  );
}

/** `GetRequiredService<T>()` gives a T, and `GetServices<T>()` gives several. */
function resultType({ name, typeArguments }: Call): Call['typeArguments'][number] | undefined {
  if (/^(GetServices|OfType|Cast)$/.test(name))
    return { kind: 'type', name: 'IEnumerable', written: 'IEnumerable', typeArguments };
  return /^(Get(Required)?Service|CreateInstance)$/.test(name) ? typeArguments[0] : undefined;
}
