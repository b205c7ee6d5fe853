/** Parses names and types. */
import type { TypeRef } from '../syntax';
import type { Cursor } from './cursor';
import type { Token } from './lexer';

/** Keywords that can be neither a name nor a type. */
const RESERVED = new Set(
  `abstract as base break case catch checked class const continue default delegate do else enum event explicit extern false
   finally fixed for foreach goto if implicit in interface internal is lock namespace new null operator out override params
   private protected public readonly ref return sealed sizeof stackalloc static struct switch this throw true try typeof
   unchecked unsafe using virtual volatile while`.split(/\s+/),
);
const MOST_NESTED_TYPES = 24;

export function isName(token: Token): boolean {
  return token.kind === 'word' && !RESERVED.has(token.text);
}

export function nameOf({ text }: Token): string {
  return text.startsWith('@') ? text.slice(1) : text;
}

/** `services.AddCors(`, as most statements start, and which need not be tried as a type first. */
export function isAtMemberCall(cursor: Cursor): boolean {
  if (cursor.peek(1).text !== '.') return false;
  const [member, next] = [cursor.peek(2), cursor.peek(3)];
  return next.text === '(' && next.start === member.end;
}

/** Takes nothing when no type stands here. */
export function parseType(cursor: Cursor, depth: number = 0): TypeRef | undefined {
  const { index } = cursor;
  const { start } = cursor.peek();
  const core =
    depth < MOST_NESTED_TYPES
      ? cursor.text === '('
        ? parseTuple(cursor, depth)
        : parseNamed(cursor, depth)
      : undefined;
  if (!core) {
    cursor.index = index;
    return undefined;
  }
  let isNullable = false;
  let isArray = false;
  for (;;) {
    if (cursor.take('?')) isNullable = true;
    if (cursor.text !== '[' || (cursor.peek(1).text !== ']' && cursor.peek(1).text !== ',')) break;
    cursor.skipGroup();
    isArray = true;
    isNullable = false;
  }
  return {
    file: cursor.file,
    start,
    end: cursor.endFrom(start),
    name: core.name,
    typeArguments: core.typeArguments,
    isNullable,
    isArray,
  };
}

/** Takes nothing when `<` does not open a list of types. `<>` and `<,>` give an empty list. */
export function parseTypeArguments(cursor: Cursor, depth: number = 0): TypeRef[] | undefined {
  if (cursor.text !== '<') return undefined;
  return cursor.attempt(() => {
    const types: TypeRef[] = [];
    do {
      cursor.next();
      const type = parseType(cursor, depth + 1);
      if (type) types.push(type);
    } while (cursor.text === ',');
    return cursor.take('>') ? types : undefined;
  });
}

export function parseTypeParameters(cursor: Cursor): string[] {
  const names: string[] = [];
  if (!cursor.take('<')) return names;
  while (
    !cursor.take('>') &&
    (cursor.peek().kind === 'word' || cursor.text === ',' || cursor.text === '[') &&
    !cursor.isAtMember
  ) {
    if (cursor.text === '[') cursor.skipGroup();
    else if (isName(cursor.next())) names.push(nameOf(cursor.peek(-1)));
  }
  return names;
}

function parseNamed(cursor: Cursor, depth: number): Pick<TypeRef, 'name' | 'typeArguments'> | undefined {
  if (cursor.peek(1).text === '::') cursor.index += 2;
  if (!isName(cursor.peek())) return undefined;
  let name = nameOf(cursor.next());
  let typeArguments = parseTypeArguments(cursor, depth);
  while (cursor.text === '.' && isName(cursor.peek(1))) {
    cursor.next();
    name += `.${nameOf(cursor.next())}`;
    typeArguments = parseTypeArguments(cursor, depth);
  }
  return { name, typeArguments: typeArguments ?? [] };
}

function parseTuple(cursor: Cursor, depth: number): Pick<TypeRef, 'name' | 'typeArguments'> | undefined {
  const typeArguments: TypeRef[] = [];
  do {
    cursor.next();
    const type = parseType(cursor, depth + 1);
    if (!type) return undefined;
    typeArguments.push(type);
    if (isName(cursor.peek())) cursor.next();
  } while (cursor.text === ',');
  return typeArguments.length > 1 && cursor.take(')') ? { name: 'ValueTuple', typeArguments } : undefined;
}
