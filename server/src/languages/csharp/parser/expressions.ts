/** Parses operators, calls and member access. Code that makes no sense gives an `other` node. */
import { LIMITS } from '../../../text/limits';
import { endOfMatch } from '../../../text/patterns';
import type { Argument, Expression, TypeRef } from '../syntax';
import type { Cursor } from './cursor';
import { parseInitializers, parseLambda, parsePrimary } from './primaries';
import { isName, nameOf, parseType, parseTypeArguments } from './types';

const LEVELS = ['??', '||', '&&', '|', '^', '&', '== !=', '< > <= >= is as', '<<', '+ -', '* / %', '..'];
const PRECEDENCE = new Map(
  LEVELS.flatMap((operators, level) => operators.split(' ').map((operator) => [operator, level] as const)),
);
const ASSIGNMENTS = new Set('= += -= *= /= %= &= |= ^= <<= ??='.split(' '));
const PREFIXES = new Set('! - + ~ ++ -- ^ & * .. await throw ref'.split(' '));
const AFTER_TYPE_ARGUMENTS = new Set(['(', ')', ']', '}', ':', ';', ',', '.', '?', '?.', '==', '!=', '']);
const AFTER_PATTERN = [',', ';', '&&', '||', '?', ':', '=>', '??', 'when'];

export function parseExpression(cursor: Cursor): Expression {
  return cursor.nested(
    () => parseLambda(cursor) ?? parseAssignment(cursor),
    (at) => ({ kind: 'other', children: [], ...at }),
  );
}

/** From the opening bracket. It stops early at what cannot be an argument, so that a missing bracket spoils little. */
export function parseArguments(cursor: Cursor, closer: ')' | ']'): Argument[] {
  const found: Argument[] = [];
  cursor.next();
  while (cursor.text !== closer) {
    const name = cursor.peek().kind === 'word' && cursor.peek(1).text === ':' ? nameOf(cursor.next()) : undefined;
    if (name) cursor.next();
    if (cursor.take('out') || cursor.take('in'))
      cursor.attempt(() => (parseType(cursor) && isName(cursor.peek())) || undefined);
    // A tuple that declares variables: `(int a, var b) = …`.
    else if (
      isName(cursor.peek()) &&
      isName(cursor.peek(1)) &&
      [',', ')'].includes(cursor.peek(2).text) &&
      cursor.text !== 'await'
    )
      cursor.next();
    const value = parseExpression(cursor);
    if (value.end > value.start) found.push({ name, value });
    if (!cursor.take(',')) break;
  }
  cursor.take(closer);
  return found;
}

/** `<…>` counts as type arguments only before a token that could not follow a comparison. */
export function parseCallTypeArguments(cursor: Cursor): readonly TypeRef[] {
  if (cursor.text !== '<') return [];
  const parse = (): TypeRef[] | undefined => {
    const types = parseTypeArguments(cursor);
    return AFTER_TYPE_ARGUMENTS.has(cursor.text) ? types : undefined;
  };
  return cursor.attempt(parse) ?? [];
}

function parseAssignment(cursor: Cursor): Expression {
  const left = parseBinary(cursor, 0);
  if (cursor.take('?')) {
    const whenTrue = parseExpression(cursor);
    cursor.take(':');
    const whenFalse = parseExpression(cursor);
    return { kind: 'conditional', condition: left, whenTrue, whenFalse, ...cursor.spanFrom(left.start) };
  }
  if (!ASSIGNMENTS.has(cursor.text)) return left;
  const operator = cursor.next().text;
  const right = parseExpression(cursor);
  return { kind: 'binary', operator, left, right, ...cursor.spanFrom(left.start) };
}

function parseBinary(cursor: Cursor, lowest: number): Expression {
  let left = parseUnary(cursor);
  for (let links = 0; (PRECEDENCE.get(cursor.text) ?? -1) >= lowest; links++) {
    if (links === LIMITS.links) return { kind: 'other', children: [], ...cursor.skipTooDeep() };
    const operator = cursor.next().text;
    if (operator === 'as') {
      // `x as T ? a : b` must keep its `?`.
      if (parseType(cursor)?.isNullable && !PRECEDENCE.has(cursor.text) && !AFTER_TYPE_ARGUMENTS.has(cursor.text))
        cursor.index--;
    } else if (operator === 'is') {
      skipPattern(cursor);
      left = { kind: 'other', children: [left], ...cursor.spanFrom(left.start) };
    } else {
      while (operator === '>' && (cursor.take('>') || cursor.take('>=')));
      const right = parseLambda(cursor) ?? parseBinary(cursor, (PRECEDENCE.get(operator) ?? 0) + 1);
      left = { kind: 'binary', operator, left, right, ...cursor.spanFrom(left.start) };
    }
  }
  return left;
}

function skipPattern(cursor: Cursor): void {
  do cursor.skipUntil(...AFTER_PATTERN, '<');
  while (cursor.text === '<' && (parseTypeArguments(cursor) ?? cursor.next()));
}

function parseUnary(cursor: Cursor): Expression {
  const { start, text } = cursor.peek();
  const isPrefix = PREFIXES.has(text);
  if (!isPrefix && !(text === '(' && cursor.attempt(() => skipCast(cursor))))
    return parsePostfix(cursor, parsePrimary(cursor));
  if (isPrefix) cursor.next();
  const operand = cursor.nested(
    () => parseUnary(cursor),
    (at): Expression => ({ kind: 'other', children: [], ...at }),
  );
  return isPrefix && text !== 'await' && text !== 'ref'
    ? { kind: 'unary', operator: text, operand, ...cursor.spanFrom(start) }
    : operand;
}

function skipCast(cursor: Cursor): true | undefined {
  cursor.next();
  if (!parseType(cursor) || !cursor.take(')')) return undefined;
  const { kind, text } = cursor.peek();
  const startsOperand =
    kind === 'symbol'
      ? text === '(' || text === '~'
      : kind !== 'end' && !['is', 'as', 'switch', 'with', 'when'].includes(text);
  return startsOperand || undefined;
}

function parsePostfix(cursor: Cursor, first: Expression): Expression {
  const { file } = cursor;
  const { start } = first;
  let target = first;
  for (let links = 0; first.end > start && !endsInOpenString(target); links++) {
    if (links === LIMITS.links) return { kind: 'other', children: [target], ...cursor.skipTooDeep() };
    if (cursor.text === '?' && cursor.peek(1).text === '.') cursor.next();
    const { text } = cursor.peek();
    if (text === '.' || text === '?.' || text === '::' || text === '->') {
      cursor.next();
      // After a dot that ends a half-typed line, the next line's `var x` or `return` is not a member.
      if (
        !isName(cursor.peek()) ||
        (isName(cursor.peek(1)) && cursor.startsLine() && !['with', 'when', 'and', 'or'].includes(cursor.peek(1).text))
      )
        break;
      if (startsNextStatement(cursor, first)) break;
      const token = cursor.next();
      const typeArguments = parseCallTypeArguments(cursor);
      const name = nameOf(token);
      const end = cursor.endFrom(start);
      target =
        text === '::'
          ? { file, start, end, kind: 'name', name, typeArguments }
          : { file, start, end, kind: 'member', target, name, nameAt: cursor.spanOf(token), typeArguments };
    } else if (
      text === '(' ||
      text === '[' ||
      (text === '?' && cursor.peek(1).text === '[' && cursor.peek(-1).end === cursor.peek().start)
    ) {
      cursor.take('?');
      const found = parseArguments(cursor, text === '(' ? ')' : ']');
      target = {
        file,
        start,
        end: cursor.endFrom(start),
        kind: text === '(' ? 'call' : 'index',
        target,
        arguments: found,
      };
    } else if (text === '!') {
      cursor.next();
    } else if (text === '++' || text === '--') {
      cursor.next();
      target = { kind: 'unary', operator: text, operand: target, ...cursor.spanFrom(start) };
    } else if ((text === 'switch' || text === 'with') && cursor.peek(1).text === '{') {
      cursor.next();
      const children = text === 'with' ? parseInitializers(cursor).map(({ value }) => value) : parseSwitchArms(cursor);
      target = { kind: 'other', children: [target, ...children], ...cursor.spanFrom(start) };
    } else break;
  }
  return target;
}

/**
 * After `app.` at the end of a line, `app.MapGet(…)` on the next is a statement of its own, unless it is indented further.
 * Of plain calls only `MapOrders(app)` is, since some write a chain so.
 */
function startsNextStatement(cursor: Cursor, first: Expression): boolean {
  const { start } = cursor.peek();
  if (start === cursor.peek(-1).end || !cursor.startsLine()) return false;
  const takesRoot = first.kind === 'name' && cursor.peek(1).text === '(' && cursor.peek(2).text === first.name;
  if (!takesRoot && !['.', '?.', '=', '!'].includes(cursor.peek(1).text)) return false;
  const { source } = cursor;
  const lineStart = source.lastIndexOf('\n', first.start) + 1;
  const indentation = endOfMatch(/[ \t]*/y, source, lineStart) - lineStart;
  return start - source.lastIndexOf('\n', start) - 1 <= indentation;
}

/** What follows an unclosed string is the next line, and must not be read as part of this expression. */
function endsInOpenString(expression: Expression): boolean {
  if (expression.kind === 'call') {
    const last = expression.arguments.at(-1)?.value;
    return last?.end === expression.end && endsInOpenString(last);
  }
  const part = expression.kind === 'string' ? expression.parts[0] : undefined;
  return part !== undefined && 'pieces' in part && part.pieces[0]?.literal?.isClosed === false;
}

function parseSwitchArms(cursor: Cursor): Expression[] {
  const arms: Expression[] = [];
  do {
    cursor.next();
    skipPattern(cursor);
    if (cursor.take('when')) arms.push(parseBinary(cursor, 0));
    if (cursor.take('=>')) arms.push(parseExpression(cursor));
  } while (cursor.text === ',');
  cursor.take('}');
  return arms;
}
