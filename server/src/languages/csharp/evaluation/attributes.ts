/** Attributes as objects, with what they derive from. Their arguments are evaluated only when asked for. */
import { once } from '../../../text/keyed';
import type { Span } from '../../../text/span';
import { scopeOf, type Scope } from '../compilation';
import { lineageOf } from '../hierarchy';
import type { Attribute, TypeDeclaration } from '../syntax';
import { newFrame, type Frame } from './frame';
import type { Machine } from './machine';
import { objectMember } from './names';
import { attributeType, newAttribute, stateOf } from './objects';
import { isNull, type ArgumentValue, type ObjectValue, type TypeValue } from './values';

export interface AttributeValue {
  readonly at: Span;
  readonly syntax: Attribute;
  readonly scope: Scope;
  readonly type: TypeValue;
  /** The first type in its line that is not in the workspace, with its suffix: `HttpGetAttribute`. */
  readonly externalName: string;
  /** Whether it is, derives from or implements the type of this name from outside the workspace. */
  readonly is: (name: string) => boolean;
  object(): ObjectValue;
  /** What reaches the constructor of `externalName`. */
  baseArguments(): readonly ArgumentValue[];
  /** A property that is set to something other than null. */
  readonly property: (name: string) => ArgumentValue | undefined;
}

/** `closure` holds the local constants that a lambda's attributes may name. */
export function readAttributes(
  machine: Machine,
  attributes: readonly Attribute[],
  around: Scope,
  closure?: Frame,
): AttributeValue[] {
  const own = newFrame(machine, around, undefined, closure);
  return attributes.map((syntax) => {
    // Those of a partial method may stand in two files, each with its own usings.
    const part = syntax.file === around.file ? undefined : partIn(machine, around, syntax.file);
    const frame = part ? newFrame(machine, scopeOf(part)) : own;
    const { scope } = frame;
    const type = attributeType(frame, syntax);
    const { symbol } = type;
    const lineage = symbol && lineageOf(machine.compilation, symbol);
    const object = once(() => newAttribute(frame, syntax, type));
    return {
      at: syntax,
      syntax,
      scope,
      type,
      externalName: lineage ? (lineage.externalBase ?? 'Attribute') : type.name,
      is: (name) => (lineage ? lineage.outsideNames.has(name) : type.name === name),
      object,
      baseArguments: () => stateOf(machine, object()).baseArguments,
      property: (name) => {
        const value = objectMember(machine, object(), name);
        // An automatic property that nothing sets holds null.
        const isUnset =
          value?.kind === 'unknown' && lineage?.classes.some((owner) => value.path === `${owner.name}.${name}`);
        return value && !isNull(value) && !isUnset
          ? { name, value, at: object().initial.get(name)?.at ?? syntax }
          : undefined;
      },
    };
  });
}

function partIn({ compilation }: Machine, { type }: Scope, file: string): TypeDeclaration | undefined {
  return type && compilation.symbolOf(type)?.parts.find((part) => part.file === file);
}
