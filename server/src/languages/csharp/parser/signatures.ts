/** Parses what members, local functions and lambdas share: attributes, modifiers, parameters and bodies. */
import type { Attribute, Body, Method, Parameter } from '../syntax';
import type { Cursor } from './cursor';
import { parseArguments, parseExpression } from './expressions';
import { isName, nameOf, parseType, parseTypeParameters } from './types';

const MODIFIERS = new Set(
  'public private protected internal static abstract sealed virtual override readonly const extern unsafe volatile new ref event fixed'.split(
    ' ',
  ),
);
const CONTEXTUAL_MODIFIERS = new Set(['async', 'partial', 'required', 'file']);
const PARAMETER_MODIFIERS = new Set(['this', 'ref', 'out', 'in', 'params', 'readonly', 'scoped']);

/** Attributes with a target other than the declaration itself are left out, unless `target` names theirs. */
export function parseAttributes(cursor: Cursor, target?: string): Attribute[] {
  const attributes: Attribute[] = [];
  while (cursor.text === '[') {
    const written = cursor.peek(2).text === ':' ? cursor.peek(1).text : undefined;
    if (target !== undefined && written !== target) break;
    cursor.index += written ? 3 : 1;
    do {
      const attribute = parseAttribute(cursor);
      if (attribute && written !== 'return') attributes.push(attribute);
    } while (cursor.take(','));
    while (!cursor.take(']') && !cursor.isAtEnd && !cursor.isAtMember && !cursor.startsLine()) cursor.next();
  }
  return attributes;
}

function parseAttribute(cursor: Cursor): Attribute | undefined {
  const type = parseType(cursor);
  if (!type) return undefined;
  const written = cursor.text === '(' ? parseArguments(cursor, ')') : [];
  const properties = written.flatMap(({ value }) =>
    value.kind === 'binary' && value.operator === '=' && value.left.kind === 'name'
      ? [{ name: value.left.name, nameAt: value.left, value: value.right }]
      : [],
  );
  return {
    type,
    arguments: written.slice(0, written.length - properties.length),
    properties,
    ...cursor.spanFrom(type.start),
  };
}

export function parseModifiers(cursor: Cursor): string[] {
  const modifiers: string[] = [];
  while (
    MODIFIERS.has(cursor.text) ||
    (CONTEXTUAL_MODIFIERS.has(cursor.text) && (cursor.peek(1).kind === 'word' || cursor.peek(1).text === '('))
  ) {
    modifiers.push(cursor.next().text);
  }
  return modifiers;
}

/** From the opening parenthesis. A lambda's parameter may be a name alone. */
export function parseParameters(cursor: Cursor): Parameter[] {
  const parameters: Parameter[] = [];
  cursor.next();
  do {
    const { start } = cursor.peek();
    const attributes = parseAttributes(cursor);
    const modifiers: string[] = [];
    while (PARAMETER_MODIFIERS.has(cursor.text) && cursor.peek(1).text !== ',' && cursor.peek(1).text !== ')')
      modifiers.push(cursor.next().text);
    const first = parseType(cursor);
    if (!first) continue;
    const token = isName(cursor.peek()) ? cursor.next() : undefined;
    const defaultValue = cursor.take('=') ? parseExpression(cursor) : undefined;
    parameters.push({
      file: cursor.file,
      start,
      end: cursor.endFrom(start),
      name: token ? nameOf(token) : first.name,
      nameAt: token ? cursor.spanOf(token) : first,
      type: token && first,
      attributes,
      modifiers,
      defaultValue,
    });
  } while (cursor.take(','));
  if (cursor.text !== ')') cursor.skipUntil('{', '=>', ';');
  cursor.take(')');
  return parameters;
}

export type MethodHead = Pick<Method, 'start' | 'name' | 'nameAt' | 'attributes' | 'modifiers' | 'returnType'>;

/** From just past the name. */
export function parseMethod(cursor: Cursor, head: MethodHead): Method {
  const typeParameters = parseTypeParameters(cursor);
  const parameters = cursor.text === '(' ? parseParameters(cursor) : [];
  let chain: Method['chain'];
  if (cursor.text === ':' && cursor.peek(2).text === '(') {
    const to = cursor.peek(1).text === 'this' ? 'this' : 'base';
    cursor.index += 2;
    chain = { to, arguments: parseArguments(cursor, ')') };
  }
  if (cursor.text === 'where') cursor.skipUntil('{', '=>', ';');
  const body = skipBody(cursor);
  const { start, name, nameAt, attributes, modifiers, returnType } = head;
  return {
    name,
    nameAt,
    attributes,
    modifiers,
    returnType,
    typeParameters,
    parameters,
    chain,
    body,
    ...cursor.spanFrom(start),
  };
}

/** Passes over a block, `=> expression;` or `;`. */
export function skipBody(cursor: Cursor): Body | undefined {
  if (cursor.text === '{') {
    const { start } = cursor.peek();
    cursor.skipBody();
    return { file: cursor.file, start, end: cursor.endFrom(start), form: 'block', text: cursor.source };
  }
  const body = cursor.take('=>') ? skipExpression(cursor) : undefined;
  cursor.take(';');
  return body;
}

/** Stops before the closing `;`. */
export function skipExpression(cursor: Cursor): Body {
  const { start } = cursor.peek();
  do cursor.skipUntil(';');
  while (cursor.take(')') || cursor.take(']'));
  return { file: cursor.file, start, end: cursor.endFrom(start), form: 'expression', text: cursor.source };
}
