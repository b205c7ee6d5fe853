/** Reads members of objects, classes, arrays and packages. */
import { addNew, remember } from '../../../text/keyed';
import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/span';
import { hasUnknown } from '../../../text/unknown';
import { keyName, type Member } from '../syntax';
import { invoke } from './calls';
import { evaluate, hold } from './expressions';
import type { Machine } from './machine';
import { labelOf } from './strings';
import { innerScope, spanIn } from './scope';
import {
  UNDEFINED,
  choice,
  force,
  isNothing,
  objectOf,
  optionsOf,
  primitive,
  stringValue,
  unknown,
  type ClassValue,
  type Held,
  type Instance,
  type List,
  type Value,
} from './values';

const bases = new WeakMap<ClassValue, Value | undefined>();

export function memberOf(machine: Machine, held: Held | undefined, name: string): Held {
  const owner = force(held);
  switch (owner.kind) {
    case 'function':
      if (name === 'prototype')
        return remember((owner.properties ??= new Map<string, Held>()), name, () => objectOf([]));
      return owner.properties?.get(name) ?? unknown(`function.${name}`);
    case 'external':
      // Code that was compiled from an ES module reaches a package through its `default`.
      if (owner.name === '' && name === 'default') return owner;
      return (
        owner.properties?.get(name) ?? {
          kind: 'external',
          module: owner.module,
          name: owner.name ? `${owner.name}.${name}` : name,
          parent: owner,
        }
      );
    case 'namespace':
      return owner.member(name) ?? unknown(name);
    case 'object':
      return (
        owner.properties.get(name) ??
        (owner.of && declared(machine, owner.of, owner, name)) ??
        (owner.isOpen ? { kind: 'unknown', label: name, holder: owner.at } : UNDEFINED)
      );
    case 'class':
      return (
        owner.properties.get(name) ??
        declared(machine, owner, owner, name) ??
        (name === 'name' ? stringValue(owner.name) : unknown(`${owner.name}.${name}`))
      );
    case 'array':
      if (!isExact(owner)) return unknown(name);
      return name === 'length' ? primitive(owner.items.length) : (owner.items[Number(name)]?.value ?? UNDEFINED);
    case 'string':
      if (hasUnknown(owner.text.value)) return unknown(name);
      if (name === 'length') return primitive(owner.text.value.length);
      return /^\d+$/.test(name) ? stringValue(owner.text.value.charAt(Number(name))) : unknown(name);
    case 'choice':
      return choice(
        optionsOf(owner).map(({ value, conditions }) => ({
          value: value.kind === 'choice' ? unknown(name) : memberOf(machine, value, name),
          conditions,
        })),
      );
    case 'unknown':
      return { ...owner, label: `${owner.label}.${name}`.slice(-200) };
    default:
      return isNothing(owner) ? UNDEFINED : unknown(`${labelOf(owner)}.${name}`.slice(-200));
  }
}

/** Like `memberOf`, but leaves an import unread. */
export function heldMember(machine: Machine, owner: Held, name: string, at: Span): Held {
  if (owner.kind !== 'deferred') return memberOf(machine, owner, name);
  return { kind: 'deferred', get: () => machine.deeper(at, () => memberOf(machine, owner, name)) ?? unknown(name) };
}

export function propertyOf(machine: Machine, held: Held | undefined, name: string): Value {
  return force(memberOf(machine, held, name));
}

export function isExact({ items }: List): boolean {
  return items.every(({ conditions, isSpread }) => conditions.length === 0 && !isSpread);
}

export function baseOf(machine: Machine, type: ClassValue): Value | undefined {
  if (!bases.has(type)) {
    // A class may extend itself while it is being typed.
    bases.set(type, undefined);
    bases.set(type, type.node.base && evaluate(machine, type.scope, type.node.base));
  }
  return bases.get(type);
}

/** The class, then its bases as far as they are in the workspace. */
export function lineageOf(machine: Machine, type: ClassValue): ClassValue[] {
  const lineage = new Set<ClassValue>();
  for (let next: Value | undefined = type; next?.kind === 'class'; next = baseOf(machine, next)) {
    if (!addNew(lineage, next)) break;
    // A function that gives a new base class each time never comes round in a circle.
    if (lineage.size > LIMITS.chain && !machine.stop(spanIn(type.scope, type.node.name ?? type.node), 'chain', true))
      break;
  }
  return [...lineage];
}

/** A member that a class or its bases declare: a static one if `self` is a class. */
export function declared(
  machine: Machine,
  type: ClassValue,
  self: ClassValue | Instance,
  name: string,
): Held | undefined {
  const lineage = lineageOf(machine, type);
  const fits = ({ key, isStatic, role }: Member): boolean =>
    keyName(key) === name && isStatic === (self.kind === 'class') && role !== 'setter';
  for (const home of lineage) {
    const member = home.node.members.find(fits);
    if (!member) continue;
    const { value, role } = member;
    if (!value) return unknown(`${type.name}.${name}`);
    const scope = innerScope(home.scope, self, home);
    if (role === 'property') return remember(self.properties, name, () => hold(machine, scope, value));
    if (value.kind !== 'function') return undefined;
    const method: Value = { kind: 'function', node: value, scope, self, home };
    return role === 'getter' ? invoke(machine, method, []) : method;
  }
  const base = baseOf(machine, lineage.at(-1) ?? type);
  if (base?.kind !== 'external') return base && unknown(`${type.name}.${name}`);
  return memberOf(machine, base, name);
}
