/** Parses fields, constants and properties. */
import type { Body, Field, TypeDeclaration } from '../syntax';
import type { Cursor } from './cursor';
import { parseExpression } from './expressions';
import { parseAttributes, parseModifiers, skipBody, skipExpression, type MethodHead } from './signatures';
import { isName, nameOf } from './types';

const ACCESSORS = new Set(['get', 'set', 'init', 'add', 'remove']);

interface Accessors {
  readonly isSettable: boolean;
  readonly getter?: Body;
  readonly setter?: Body;
}

export function parseFields(
  cursor: Cursor,
  head: MethodHead,
  owner: Pick<TypeDeclaration, 'kind'> & { readonly fields: Field[] },
): void {
  const { name, nameAt, attributes, modifiers, returnType: type } = head;
  const isProperty = cursor.text === '{' || cursor.text === '=>';
  const isConstant = owner.kind === 'enum' || modifiers.includes('const');
  const accessors: Accessors =
    cursor.text === '{'
      ? parseAccessors(cursor)
      : { isSettable: !isProperty && !isConstant && !modifiers.includes('readonly') };
  let { getter } = accessors;
  let initial: Body | undefined;
  const isComputed = cursor.text === '=>';
  if (cursor.take('=') || cursor.take('=>')) {
    const { start } = cursor.peek();
    // Constants are often declared several at a time, and only a parse finds the comma between them.
    if (isConstant) parseExpression(cursor);
    const body: Body = isConstant
      ? { form: 'expression', text: cursor.source, ...cursor.spanFrom(start) }
      : skipExpression(cursor);
    if (isComputed) getter = body;
    else initial = body;
  }
  const { setter } = accessors;
  const hasBacking = usesField(getter) || usesField(setter);
  owner.fields.push({
    name,
    nameAt,
    attributes,
    modifiers,
    type,
    isProperty,
    isSettable: accessors.isSettable,
    value: hasBacking ? getter : (initial ?? getter),
    backing: hasBacking ? { initial, setter } : undefined,
    ...cursor.spanFrom(head.start),
  });
  if (cursor.take(',') && owner.kind !== 'enum' && isName(cursor.peek())) {
    const token = cursor.next();
    cursor.nested(
      () => parseFields(cursor, { ...head, name: nameOf(token), nameAt: cursor.spanOf(token) }, owner),
      () => undefined,
    );
  } else cursor.take(';');
}

function usesField(body: Body | undefined): boolean {
  return body !== undefined && /(?<![\w.@"])field\b/.test(body.text.slice(body.start, body.end));
}

function parseAccessors(cursor: Cursor): Accessors {
  let isSettable = false;
  let getter: Body | undefined;
  let setter: Body | undefined;
  cursor.next();
  for (;;) {
    const accessor = cursor.attempt(() => {
      parseAttributes(cursor);
      const isPublic = parseModifiers(cursor).length === 0;
      return ACCESSORS.has(cursor.text) ? { isPublic, keyword: cursor.next().text } : undefined;
    });
    if (!accessor) break;
    const body = skipBody(cursor);
    if (accessor.keyword === 'get') getter = body;
    else [isSettable, setter] = [accessor.isPublic, body];
  }
  cursor.take('}');
  return { isSettable, getter, setter };
}
