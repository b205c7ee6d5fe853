/** Calls functions, constructs classes, and notes calls into packages. */
import { once } from '../../../text/keyed';
import type { Span } from '../../../text/span';
import type { NodeOf } from '../syntax';
import { bind } from './assignment';
import { callBuiltIn } from './built-ins';
import { parsedEnvironment } from './env-schemas';
import { evaluate, hold, itemsIn, keyOf } from './expressions';
import { callGlobal } from './globals';
import type { Machine } from './machine';
import { baseOf, declared, lineageOf, memberOf } from './members';
import { labelOf } from './strings';
import { codeOf, innerScope, spanIn, type Scope } from './scope';
import { withDefaultOfSetting, withoutUnsetText } from './setting-helpers';
import { execute } from './statements';
import {
  GLOBALS,
  UNDEFINED,
  choice,
  force,
  isNothing,
  isOpaque,
  objectOf,
  optionsOf,
  unknown,
  type Call,
  type ClassValue,
  type External,
  type FunctionValue,
  type Held,
  type Instance,
  type Item,
  type Option,
  type Value,
} from './values';

export type Site = Pick<Call, 'at' | 'argumentSpans' | 'receiver'>;

export function evaluateCall(machine: Machine, scope: Scope, node: NodeOf<'call'>): Held {
  const { callee } = node;
  const site = {
    at: spanIn(scope, node),
    argumentSpans: node.arguments.map((argument): Span => spanIn(scope, argument)),
  };
  const given = (): Item[] => itemsIn(machine, scope, node.arguments);
  const { self, home } = scope;
  if (callee.kind === 'name' && callee.name === 'super') {
    const base = home && baseOf(machine, home);
    if (base?.kind === 'class' && self?.kind === 'object') initialise(machine, base, self, given());
    return UNDEFINED;
  }
  if (node.isNew) {
    const [type, items] = [hold(machine, scope, callee), given()];
    const make = (): Held => {
      const target = force(type);
      return target.kind === 'function'
        ? constructWith(machine, target, items)
        : callValue(machine, target, items, site);
    };
    // `new Filter()` has its file parsed only if the object is looked into.
    return type.kind === 'deferred' && items.length === 0 ? { kind: 'deferred', get: once(make) } : make();
  }
  if (callee.kind !== 'member') return callValue(machine, evaluate(machine, scope, callee), given(), site);
  const owner = evaluate(machine, scope, callee.object);
  const name = keyOf(machine, scope, callee.key);
  const items = given();
  if (name === undefined) return unknown(codeOf(scope, node));
  const isSuper = callee.object.kind === 'name' && callee.object.name === 'super';
  if (isSuper && owner.kind === 'class' && (self?.kind === 'class' || self?.kind === 'object'))
    return callValue(machine, force(declared(machine, owner, self, name)), items, { receiver: self, ...site });
  return forEachOption(machine, owner, (receiver) => {
    const builtIn = callBuiltIn(machine, receiver, name, items, site);
    if (builtIn) return builtIn;
    if (isNothing(receiver)) return UNDEFINED;
    const method = force(memberOf(machine, receiver, name));
    return callValue(
      machine,
      method.kind === 'function' && !method.self ? { self: receiver, ...method } : method,
      items,
      { receiver, ...site },
    );
  });
}

export function callValue(machine: Machine, callee: Value, items: readonly Item[], site: Site): Held {
  return forEachOption(machine, callee, (target) => {
    if (target.kind === 'function') return invokeWith(machine, target, items);
    if (target.kind === 'class') return construct(machine, target, items);
    const values = items.map(({ value, conditions }) =>
      conditions.length === 0 ? value : conditional(value, conditions),
    );
    if (target.kind === 'external') return callExternal(machine, target, values, site);
    const keys = values.flatMap((value) => (value.kind === 'string' ? [value.text.value] : []));
    const label = [labelOf(target), ...keys].join(' ').slice(-200);
    return target.kind === 'unknown' ? { ...target, label } : unknown(label);
  });
}

export function invoke(machine: Machine, callee: FunctionValue, values: readonly Held[]): Held {
  return invokeWith(
    machine,
    callee,
    values.map((value) => ({ value, conditions: [] })),
  );
}

export function construct(machine: Machine, type: ClassValue, items: readonly Item[]): Instance {
  const instance = { of: type, ...objectOf([], machine.conditions.length) };
  initialise(machine, type, instance, items);
  return instance;
}

/** `new Server(app)`, where `Server` is a function with a `prototype`. */
function constructWith(machine: Machine, callee: FunctionValue, items: readonly Item[]): Held {
  const prototype = force(memberOf(machine, callee, 'prototype'));
  const self = {
    ...objectOf(prototype.kind === 'object' ? prototype.properties : [], machine.conditions.length),
    isOpen: true,
  };
  const result = invokeWith(machine, { ...callee, self }, items);
  return isNothing(force(result)) ? self : result;
}

function invokeWith(machine: Machine, callee: FunctionValue, items: readonly Item[]): Held {
  const { node } = callee;
  const at = spanIn(callee.scope, node);
  const values = items.map(({ value }) => value);
  const data = (): unknown[] => [callee.self, ...values].map(dataOf);
  const mayAddRoutes = values.some((value) => value.kind === 'external' && value.call);
  return (
    machine.call({ code: node, at, data, mayAddRoutes }, () => runBody(machine, callee, items)) ?? unknown('recursion')
  );
}

function dataOf(value: Held | undefined): unknown {
  if (value?.kind === 'string' || value?.kind === 'primitive')
    return value.kind === 'string' ? value.text.value : value.value;
  return value?.kind === 'deferred' || (value && !isOpaque(value)) ? value : undefined;
}

function runBody(machine: Machine, { node, scope: outer, self, home }: FunctionValue, items: readonly Item[]): Held {
  const scope = node.isArrow ? innerScope(outer) : innerScope(outer, self, home);
  const born = machine.conditions.length;
  for (const [index, { target }] of node.parameters.entries()) {
    const isUnsure = items.slice(0, index + 1).some(({ isSpread }) => isSpread);
    if (target.kind === 'spread')
      bind(machine, scope, target.value, { kind: 'array', items: items.slice(index), born });
    else bind(machine, scope, target, isUnsure ? unknown(codeOf(scope, target)) : (items[index]?.value ?? UNDEFINED));
  }
  const returns: Option[] = [];
  machine.under([], () => {
    if (!execute(machine, scope, node.body, returns))
      returns.push({ value: UNDEFINED, conditions: machine.conditions });
  });
  const result = choice(returns.map(({ value, conditions }) => ({ value, conditions: conditions.slice(born) })));
  return withoutUnsetText(machine, withDefaultOfSetting(machine, scope, result));
}

function initialise(machine: Machine, type: ClassValue, self: Instance, items: readonly Item[]): void {
  for (const home of lineageOf(machine, type)) {
    const node = home.node.members.find(({ role }) => role === 'constructor')?.value;
    if (node?.kind !== 'function') continue;
    for (const [index, { target, isProperty }] of node.parameters.entries()) {
      const inner = innerScope(home.scope);
      if (isProperty) bind(machine, inner, target, items[index]?.value ?? UNDEFINED);
      for (const [name, { value }] of inner.variables) self.properties.set(name, value);
    }
    return void invokeWith(machine, { kind: 'function', node, scope: home.scope, self, home }, items);
  }
}

function callExternal(machine: Machine, callee: External, values: readonly Held[], site: Site): Held {
  const call: Call = {
    callee,
    arguments: values,
    conditions: machine.conditions,
    entry: machine.modules.entries.at(-1),
    ...site,
  };
  machine.calls.push(call);
  if (callee.module !== GLOBALS && values.some(mayBePartOfRoute)) machine.budget.noteEffect();
  const known = callGlobal(machine, call) ?? parsedEnvironment(machine, call) ?? machine.library?.(machine, call);
  return (
    known ?? { kind: 'external', module: callee.module, name: `${callee.name.slice(-200)}()`, parent: callee, call }
  );
}

/** A path, a handler or a controller, as opposed to the data that a script gives to a database. */
function mayBePartOfRoute(value: Held): boolean {
  return value.kind === 'string'
    ? value.text.value.startsWith('/')
    : ['function', 'class', 'deferred'].includes(value.kind);
}

function forEachOption(machine: Machine, value: Value, step: (value: Value) => Held): Held {
  if (value.kind !== 'choice') return step(value);
  return choice(
    optionsOf(value).map(({ value: option, conditions }) => ({
      value: machine.under(conditions, () => step(option.kind === 'choice' ? unknown('choice') : option)),
      conditions,
    })),
  );
}

function conditional(value: Held, conditions: readonly string[]): Value {
  return { kind: 'choice', options: [{ value, conditions }] };
}
