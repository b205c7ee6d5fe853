/** Declares and assigns variables, patterns and properties. */
import { LOOP_GOES_ON } from '../../evaluation/conditions';
import type { Node } from '../syntax';
import { evaluate, hold, keyOf } from './expressions';
import type { Machine } from './machine';
import { heldMember, memberOf } from './members';
import { withFallback } from './operators';
import { codeOf, innerScope, spanIn, type Scope } from './scope';
import { withoutUnsetText } from './setting-helpers';
import { UNDEFINED, choice, force, itemsOf, negated, unknown, type Held, type Value } from './values';

export function bind(machine: Machine, scope: Scope, target: Node, held: Held): void {
  const born = scope.parent ? machine.conditions.length : 0;
  if (target.kind === 'name') scope.variables.set(target.name, { value: held, born });
  else if (target.kind === 'operation') {
    const [inner, fallback] = target.operands;
    if (inner && fallback)
      bind(
        machine,
        scope,
        inner,
        withFallback(machine, force(held), '??', () => hold(machine, scope, fallback)),
      );
  } else if (target.kind === 'array') {
    for (const [index, item] of target.items.entries()) {
      if (item.kind === 'spread')
        bind(machine, scope, item.value, { kind: 'array', items: itemsOf(held).slice(index), born });
      else bind(machine, scope, item, memberOf(machine, held, String(index)));
    }
  } else if (target.kind === 'object') {
    const taken: (string | undefined)[] = [];
    for (const { key, value } of target.properties) {
      const name = key && keyOf(machine, scope, key);
      taken.push(name);
      if (value.kind === 'spread') bind(machine, scope, value.value, without(force(held), taken));
      else
        bind(
          machine,
          scope,
          value,
          name === undefined ? unknown(codeOf(scope, value)) : heldMember(machine, held, name, spanIn(scope, value)),
        );
    }
  }
}

export function assign(machine: Machine, scope: Scope, target: Node, value: Held): void {
  if (target.kind === 'name') {
    const variable = machine.modules.variable(scope, target.name);
    if (variable) variable.value = changed(machine, variable.born, variable.value, value);
  } else if (target.kind === 'member') {
    setProperty(machine, evaluate(machine, scope, target.object), keyOf(machine, scope, target.key), value);
  } else if (target.kind === 'object' || target.kind === 'array') {
    const inner = innerScope(scope);
    bind(machine, inner, target, value);
    for (const [name, part] of inner.variables) assign(machine, scope, { ...target, kind: 'name', name }, part.value);
  }
}

export function setProperty(machine: Machine, owner: Value, name: string | undefined, value: Held): void {
  if (owner.kind === 'array') owner.items.push({ value: unknown('an assigned item'), conditions: [], isSpread: true });
  if (owner.kind === 'object' && name === undefined) owner.isOpen = true;
  if (name !== undefined && (owner.kind === 'function' || (owner.kind === 'external' && owner.call)))
    (owner.properties ??= new Map()).set(name, value);
  if ((owner.kind !== 'object' && owner.kind !== 'class') || name === undefined) return;
  const born = owner.kind === 'object' ? owner.born : machine.conditions.length;
  owner.properties.set(name, changed(machine, born, owner.properties.get(name) ?? UNDEFINED, value));
}

function changed(machine: Machine, born: number, before: Held, value: Held): Held {
  const conditions = machine.conditions.slice(born);
  if (conditions.length === 0) return value;
  if (conditions.includes(LOOP_GOES_ON)) return unknown('a value from a long loop');
  const otherwise = [negated(conditions.join(' && '))];
  return withoutUnsetText(
    machine,
    choice([
      { value, conditions },
      { value: before, conditions: otherwise },
    ]),
  );
}

function without(value: Value, names: readonly (string | undefined)[]): Value {
  if (value.kind !== 'object') return value;
  return { ...value, properties: new Map([...value.properties].filter(([name]) => !names.includes(name))) };
}
