/** The text of a URL in C#. Locals and instance fields are followed here, since no code has run to give them values. */
import { concat, type Traced } from '../../text/traced';
import { UNKNOWN_MARKER, unknownText } from '../../text/unknown';
import type { Scope } from '../csharp/compilation';
import { evaluate } from '../csharp/evaluation/expressions';
import { newFrame } from '../csharp/evaluation/frame';
import type { Machine } from '../csharp/evaluation/machine';
import { fieldsOf } from '../csharp/hierarchy';
import { statementsOf } from '../csharp/parser/statements';
import { dottedName, lastName, placeOf, type Expression, type Statement } from '../csharp/syntax';
import { walk } from '../csharp/walk';
import { MOST_HOPS } from './call';

/** The code of one member, or the top-level statements. */
export interface Block {
  readonly statements: readonly Statement[];
  readonly scope: Scope;
}

interface Local {
  readonly value: Expression;
  /** Whether `+=` has added to it. */
  isExtended: boolean;
}

export function urlText(machine: Machine, block: Block, expression: Expression, hops: number = MOST_HOPS): Traced {
  const inner = (part: Expression): Traced => urlText(machine, block, part, hops);
  const unknown = (): Traced => unknownText(machine.compilation.codeOf(expression), placeOf(expression));
  // A name says more about an unknown value than the code behind it does, and an empty one waits for its real value.
  const named = (text: Traced): Traced => (text.value.replace(UNKNOWN_MARKER, '') === '' ? unknown() : text);
  if (hops <= 0 || !machine.step(expression)) return unknown();
  if (expression.kind === 'string')
    return concat(...expression.parts.map((part) => ('pieces' in part ? part : inner(part))));
  if (expression.kind === 'binary' && expression.operator === '+')
    return concat(inner(expression.left), inner(expression.right));
  if (expression.kind === 'new' && lastName(expression.type?.name ?? 'Uri') === 'Uri') {
    const [first, second] = expression.arguments
      .map(({ value }) => value)
      .filter((value) => !/UriKind/.test(dottedName(value) ?? ''));
    return first ? inner(second ?? first) : unknown();
  }
  const local = localValue(block, expression);
  if (local) {
    const text = urlText(machine, block, local.value, hops - 1);
    if (local.isExtended) return concat(text, unknown());
    return local.value.kind === 'string' ? text : named(text);
  }
  const field = fieldValue(machine, block.scope, expression);
  if (field) return named(urlText(machine, field.block, field.value, hops - 1));
  const value = evaluate(newFrame(machine, block.scope), expression);
  return value.kind === 'string' ? value.text : unknown();
}

/** The last value that the name was given before this use. */
export function localValue({ statements }: Block, use: Expression): Local | undefined {
  if (use.kind !== 'name') return undefined;
  let found: Local | undefined;
  walk(statements, (node) => {
    if (node.end > use.start) return;
    if (node.kind === 'local' && node.name === use.name) found = node.value && { value: node.value, isExtended: false };
    if (node.kind !== 'binary' || dottedName(node.left) !== use.name) return;
    if (node.operator === '=') found = { value: node.right, isExtended: false };
    else if (node.operator === '+=' && found) found.isExtended = true;
  });
  return found;
}

function fieldValue(
  { compilation }: Machine,
  { type }: Scope,
  use: Expression,
): { block: Block; value: Expression } | undefined {
  const name = dottedName(use)?.replace(/^this\./, '');
  const symbol = type && name && !name.includes('.') ? compilation.symbolOf(type) : undefined;
  const [field] = symbol ? fieldsOf(compilation, symbol, name) : [];
  const [first] = field?.declaration.value ? statementsOf(field.declaration.value) : [];
  return field && first?.kind === 'jump' && first.value
    ? { block: { statements: [], scope: field.scope }, value: first.value }
    : undefined;
}
