/** Reads the initialisers and the accessors of fields and properties. */
import type { TypeSymbol } from '../compilation';
import { fieldsOf, type Member } from '../hierarchy';
import type { Body, Field } from '../syntax';
import { evaluate } from './expressions';
import { newFrame, resultOf, typeValueOf } from './frame';
import { statementsIn } from './invocation';
import type { Machine } from './machine';
import { execute } from './statements';
import { NULL, primitive, unknown, type ObjectValue, type Value } from './values';

/** `assigned` is what code has given to a property whose accessors use `field`. */
export function fieldValue(
  machine: Machine,
  { declaration, owner, scope }: Member<Field>,
  self?: ObjectValue,
  assigned?: Value,
): Value {
  const path = `${owner.name}.${declaration.name}`;
  const around = newFrame(machine, scope, self);
  const type = declaration.type && typeValueOf(around, declaration.type);
  const read = (body: Body): Value | undefined =>
    machine.descend(declaration.nameAt, () => {
      const frame = newFrame(machine, scope, self, around);
      const statements = statementsIn(frame, body);
      const [first] = statements;
      if (first?.kind === 'jump' && first.value) return evaluate(frame, first.value, type);
      const held = machine.conditions.length;
      execute(frame, statements);
      return resultOf(frame, held, path);
    });
  const { backing } = declaration;
  if (backing) {
    const unset = /^(string|String)$/.test(type?.name ?? '') ? NULL : unknown(path, type);
    around.variables.set('field', (backing.initial && read(backing.initial)) ?? unset);
    if (assigned) around.variables.set(backing.setter ? 'value' : 'field', assigned);
    if (assigned && backing.setter) read(backing.setter);
    if (!declaration.value) return around.variables.get('field') ?? unset;
  }
  // `if (started) return;` lets the first call through.
  const isLatch =
    !declaration.value &&
    declaration.type?.name === 'bool' &&
    declaration.modifiers.includes('private') &&
    new RegExp(`if\\s*\\(${declaration.name}\\)[\\s{]*return\\b`).test(machine.compilation.codeOf(owner.parts[0]));
  return (declaration.value && read(declaration.value)) ?? (isLatch && !self ? primitive(false) : unknown(path, type));
}

/** `string? Name { get; }`, which no constructor has set and nothing else can. */
export function isLeftNull({ compilation }: Machine, { declaration }: Member<Field>): boolean {
  const { type, modifiers, value } = declaration;
  return (
    !value &&
    !declaration.backing &&
    type?.name === 'string' &&
    !modifiers.includes('abstract') &&
    /\{\s*get;\s*\}/.test(compilation.codeOf(declaration))
  );
}

/** Of the two halves of a partial property, the one with the code. */
export function fieldNamed({ compilation }: Machine, type: TypeSymbol, name: string): Member<Field> | undefined {
  const [first, second] = fieldsOf(compilation, type, name);
  return second && first?.declaration.modifiers.includes('partial') && !first.declaration.value ? second : first;
}
