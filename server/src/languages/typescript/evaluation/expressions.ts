/** Evaluates expressions. */
import { LIMITS } from '../../../text/limits';
import { hasUnknown } from '../../../text/unknown';
import { keyName, type Key, type Node, type NodeOf } from '../syntax';
import { evaluateCall } from './calls';
import { possible } from './choices';
import type { Machine } from './machine';
import { baseOf, heldMember } from './members';
import { operate } from './operators';
import { concatenated } from './strings';
import { codeOf, innerScope, spanIn, type Scope } from './scope';
import { execute } from './statements';
import {
  GLOBALS,
  UNDEFINED,
  choice,
  force,
  isOpaque,
  itemsOf,
  negated,
  objectOf,
  optionsOf,
  primitive,
  stringValue,
  unknown,
  type Held,
  type Item,
  type Value,
} from './values';

export { GLOBALS };

export function evaluate(machine: Machine, scope: Scope, node: Node): Value {
  return force(hold(machine, scope, node));
}

/** Like `evaluate`, but leaves an import unread. */
export function hold(machine: Machine, scope: Scope, node: Node): Held {
  machine.budget.steps++;
  if (machine.isSpent) {
    machine.stop(
      spanIn(scope, node),
      machine.budget.isSpent ? 'steps' : 'chain',
      machine.budget.isSpent || !machine.modules.isImporting,
    );
    return unknown(codeOf(scope, node));
  }
  machine.depth++;
  const value = compute(machine, scope, node);
  machine.depth--;
  return value;
}

/** Nothing where it cannot be known. */
export function keyOf(machine: Machine, scope: Scope, key: Key): string | undefined {
  if (key.kind === 'key' || key.kind === 'string') return keyName(key);
  return nameGivenBy(evaluate(machine, scope, key));
}

function nameGivenBy(value: Value): string | undefined {
  if (value.kind === 'string') return hasUnknown(value.text.value) || value.notes ? undefined : value.text.value;
  return value.kind === 'primitive' ? String(value.value) : undefined;
}

export function itemsIn(machine: Machine, scope: Scope, nodes: readonly Node[], list?: Node): Item[] {
  return nodes.flatMap((node): readonly Item[] => {
    if (node.kind === 'spread') return spreadItems(machine, scope, node.value);
    const place = list && { item: spanIn(scope, node), list: spanIn(scope, list) };
    return [{ value: hold(machine, scope, node), conditions: [], place }];
  });
}

const TOO_MANY: Item = { value: { kind: 'unknown', label: 'a long array' }, conditions: [] };

function spreadItems(machine: Machine, scope: Scope, node: Node): readonly Item[] {
  const items = itemsOf(hold(machine, scope, node));
  if (items.length <= LIMITS.listItems && !items.includes(TOO_MANY)) return items;
  machine.stop(spanIn(scope, node), 'items');
  return [TOO_MANY];
}

function compute(machine: Machine, scope: Scope, node: Node): Held {
  switch (node.kind) {
    case 'string':
      return { kind: 'string', text: node.text };
    case 'template':
      return concatenated(
        machine,
        node.parts.map((part) => [evaluate(machine, scope, part), spanIn(scope, part)]),
      );
    case 'literal':
      return primitive(node.value);
    case 'regex':
      return node;
    case 'name':
      return named(machine, scope, node);
    case 'member':
      return member(machine, scope, node);
    case 'call':
      return evaluateCall(machine, scope, node);
    case 'array':
      return {
        kind: 'array',
        items: itemsIn(machine, scope, node.items, node),
        born: machine.conditions.length,
        at: spanIn(scope, node),
      };
    case 'object':
      return object(machine, scope, node);
    case 'operation':
      return operate(machine, scope, node);
    case 'function':
      return { kind: 'function', node, scope };
    case 'class':
      return { kind: 'class', name: node.name?.name ?? 'default', node, scope, properties: new Map() };
    case 'namespace': {
      const inner = innerScope(scope);
      execute(machine, inner, node.statements);
      return objectOf([...inner.variables].map(([name, { value }]) => [name, value]));
    }
    default:
      return unknown(codeOf(scope, node));
  }
}

function named(machine: Machine, scope: Scope, { name }: NodeOf<'name'>): Held {
  if (name === 'undefined') return UNDEFINED;
  if (name === 'this') return scope.self ?? unknown(name);
  if (name === 'super') return (scope.home && baseOf(machine, scope.home)) ?? unknown(name);
  const variable = machine.modules.variable(scope, name);
  if (variable) return possible(machine, variable.value);
  const { path } = scope.file;
  if (name === '__dirname') return stringValue(path.slice(0, path.lastIndexOf('/')));
  if (name === '__filename') return stringValue(path);
  const readAt = name === 'process' ? { file: path, isEarly: machine.modules.isImporting } : undefined;
  return { kind: 'external', module: GLOBALS, name, readAt };
}

function member(machine: Machine, scope: Scope, node: NodeOf<'member'>): Held {
  const owner = hold(machine, scope, node.object);
  const key = node.key.kind === 'key' ? undefined : evaluate(machine, scope, node.key);
  const name = key ? nameGivenBy(key) : keyName(node.key);
  if (name !== undefined) return heldMember(machine, owner, name, spanIn(scope, node));
  const names = optionsOf(key).map(({ value, conditions }) => ({ value: nameGivenBy(value), conditions }));
  if (names.every(({ value }) => value !== undefined))
    return choice(
      names.map(({ value = '', conditions }) => ({
        value: heldMember(machine, owner, value, spanIn(scope, node)),
        conditions,
      })),
    );
  // `MODULES[driver]` is one of the object's values.
  const table = force(owner);
  if (table.kind !== 'object' || table.isOpen || table.properties.size < 2) return unknown(codeOf(scope, node));
  const subject = codeOf(scope, node.key);
  return choice([...table.properties].map(([key, value]) => ({ value, conditions: [`${subject} === '${key}'`] })));
}

function object(machine: Machine, scope: Scope, node: NodeOf<'object'>): Value {
  const made = { at: spanIn(scope, node), ...objectOf([], machine.conditions.length) };
  const { properties } = made;
  for (const { key, value } of node.properties) {
    if (key) {
      const name = keyOf(machine, scope, key);
      if (name === undefined) made.isOpen = true;
      else properties.set(name, hold(machine, scope, value));
      continue;
    }
    for (const { value: source, conditions } of optionsOf(
      value.kind === 'spread' ? hold(machine, scope, value.value) : UNDEFINED,
    )) {
      made.isOpen ||= source.kind === 'object' ? source.isOpen : isOpaque(source);
      for (const [name, held] of source.kind === 'object' ? source.properties : []) {
        const before = { value: properties.get(name) ?? UNDEFINED, conditions: [negated(conditions.join(' && '))] };
        properties.set(name, conditions.length === 0 ? held : choice([{ value: held, conditions }, before]));
      }
    }
  }
  return made;
}
