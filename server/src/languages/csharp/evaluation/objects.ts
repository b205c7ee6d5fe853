/** Creates objects and attributes, and follows their constructors once something is asked of them. */
import type { Span } from '../../../text/span';
import { scopeOf, type Scope, type TypeSymbol } from '../compilation';
import { fieldsOf, lineageOf } from '../hierarchy';
import { dottedName, lastName, type Attribute, type ExpressionOf, type Initializer, type Method } from '../syntax';
import { knownString } from './built-ins';
import { stringBuilder } from './built-ins/string-builder';
import { evaluate, evaluateArguments } from './expressions';
import { newFrame, typeValueOf, type Frame } from './frame';
import { bindParameters, chooseOverload, runBody } from './invocation';
import type { Machine } from './machine';
import { isStatic, typeValueFor, visibleTypes } from './names';
import { eitherOf, mayHaveOptions } from './options';
import {
  holdsNative,
  numberOf,
  type ListValue,
  unknown,
  type ArgumentValue,
  type ObjectState,
  type ObjectValue,
  type TypeValue,
  type Value,
} from './values';

const LISTS = /^(List|HashSet|Collection|IList|IEnumerable|ICollection|IReadOnly(List|Collection))$/;

export function newObject(frame: Frame, expression: ExpressionOf<'new'>, expected?: TypeValue): Value {
  const { machine } = frame;
  const isAnonymous =
    !expression.type && /^new\s*\{/.test(machine.compilation.codeOf({ ...expression, end: expression.start + 200 }));
  const type = expression.type ? typeValueOf(frame, expression.type) : isAnonymous ? undefined : expected;
  const given = evaluateArguments(frame, expression.arguments);
  const object = objectOf(frame, expression, type, given, expression.initializers, isAnonymous);
  if (type && LISTS.test(type.name)) {
    return {
      kind: 'list',
      items: [
        ...given.flatMap(({ value }) =>
          value.kind === 'list' ? value.items : value.kind === 'primitive' ? [] : [value],
        ),
        ...object.items,
      ],
    };
  }
  if (type?.name === 'PathString' && given.length === 1 && mayHaveOptions(given[0]?.value))
    return given[0]?.value ?? object;
  if (type?.name === 'StringBuilder') return stringBuilder(machine, object);
  const native = machine.library.create?.(object, frame);
  if (native) return native;
  if (holdsNative(object)) stateOf(machine, object);
  return object;
}

/** The type of an attribute, whose name may leave out `Attribute`. */
export function attributeType(frame: Frame, { type }: Attribute): TypeValue {
  const written = typeValueOf(frame, type);
  const isWhole = written.name.endsWith('Attribute') || (written.written !== type.name && !type.name.includes('.'));
  if (isWhole) return written;
  const suffixed = typeValueOf(frame, { name: `${type.name}Attribute`, typeArguments: type.typeArguments });
  const { compilation } = frame.machine;
  const isOwn =
    !suffixed.symbol &&
    written.symbol &&
    [...lineageOf(compilation, written.symbol).names].some((name) => name.endsWith('Attribute'));
  return isOwn ? written : suffixed;
}

export function newAttribute(frame: Frame, attribute: Attribute, type: TypeValue): ObjectValue {
  return objectOf(frame, attribute, type, evaluateArguments(frame, attribute.arguments), attribute.properties, false);
}

/** An instance that something out of sight creates, such as the service container. */
export function injectedObject(symbol: TypeSymbol): ObjectValue {
  return {
    kind: 'object',
    at: symbol.parts[0].nameAt,
    type: typeValueFor(symbol),
    arguments: [],
    initial: new Map(),
    items: [],
  };
}

export function stateOf(machine: Machine, object: ObjectValue): ObjectState {
  if (object.state) return object.state;
  const symbol = object.type?.symbol;
  const state: ObjectState = { fields: new Map(), baseArguments: symbol ? [] : object.arguments };
  object.state = state;
  if (symbol) construct(machine, object, state, lineageOf(machine.compilation, symbol).classes, object.arguments);
  for (const [name, { value }] of object.initial) state.fields.set(name, value);
  return state;
}

/** Without a target, `key` names a member of the code's own type. */
export function assignMember(frame: Frame, target: Value | undefined, key: Value, assigned: ArgumentValue): void {
  const { machine } = frame;
  if (target?.kind === 'native') return target.set?.(key, assigned);
  const name = knownString(key);
  if (target?.kind === 'unknown') machine.unknownWrites.add(name ?? '').add(lastName(target.path));
  if (target?.kind === 'list') return assignItem(machine, target, key, assigned.value);
  const types = target ? [target.kind === 'type' ? target.symbol : undefined] : visibleTypes(frame);
  const field = types.flatMap((type) => (type && name ? fieldsOf(machine.compilation, type, name) : [])).find(isStatic);
  const object = target ?? frame.self;
  // What is assigned on one side of a branch only is not known afterwards.
  const value =
    machine.conditions.length > 0 ? eitherOf([unknown(name ?? ''), assigned.value], name ?? '') : assigned.value;
  if (field) machine.statics.set(field.declaration, value);
  else if (object?.kind === 'object' && name !== undefined) stateOf(machine, object).fields.set(name, value);
  if (target?.kind === 'object' && !target.type?.symbol) target.hasEscaped = true;
}

function assignItem({ conditions }: Machine, { items }: ListValue, key: Value, value: Value): void {
  const index = numberOf(key) ?? -1;
  if (items[index] && conditions.length === 0) items[index] = value;
  else items.push(unknown('item'));
}

function objectOf(
  frame: Frame,
  at: Span,
  type: TypeValue | undefined,
  given: readonly ArgumentValue[],
  initializers: readonly Initializer[],
  isAnonymous: boolean,
): ObjectValue {
  const initial = new Map<string, ArgumentValue>();
  const items: Value[] = [];
  for (const { name, key, value: written } of initializers) {
    const value = evaluate(frame, written, type && LISTS.test(type.name) ? type.typeArguments[0] : undefined);
    // `new { id }` takes its member's name from the expression; `{ "id", 7 }` adds to a dictionary.
    const projected = isAnonymous
      ? written.kind === 'member'
        ? written.name
        : lastName(dottedName(written) ?? '')
      : undefined;
    const pair = !name && !key && value.kind === 'list' && value.items.length === 2 ? value.items : undefined;
    const keyValue = key ? evaluate(frame, key) : pair?.[0];
    const memberName = name ?? knownString(keyValue) ?? projected;
    if (memberName)
      initial.set(memberName, { name: memberName, key: keyValue, value: pair?.[1] ?? value, at: written });
    else items.push(value);
  }
  return { kind: 'object', at, type, arguments: given, initial, items };
}

function construct(
  machine: Machine,
  self: ObjectValue,
  state: ObjectState,
  classes: readonly TypeSymbol[],
  given: readonly ArgumentValue[],
  caller?: Method,
): void {
  const [type, ...bases] = classes;
  if (!type) {
    state.baseArguments = given;
    return;
  }
  const constructors = type.parts.flatMap((part) =>
    part.constructors
      .filter((code) => code !== caller && !code.modifiers.includes('static'))
      .map((code): { code: Method; scope: Scope } => ({ code, scope: scopeOf(part) })),
  );
  // An injected object gets arguments that cannot be seen.
  const chosen = chooseOverload(constructors, given) ?? (given.length === 0 ? constructors[0] : undefined);
  if (!chosen) return construct(machine, self, state, bases, []);
  machine.descend(chosen.code.nameAt, () => {
    const { chain, body } = chosen.code;
    const frame = newFrame(machine, chosen.scope, self);
    bindParameters(frame, chosen.code.parameters, given);
    if (!body) for (const [name, value] of frame.variables) state.fields.set(name, value);
    const passed = chain ? evaluateArguments(frame, chain.arguments) : [];
    construct(machine, self, state, chain?.to === 'this' ? classes : bases, passed, chosen.code);
    runBody(frame, chosen.code);
  });
}
