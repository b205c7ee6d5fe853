/** Parses statements. One that is broken ends where the parser gets stuck, and the next is read from there. */
import { remember } from '../../../text/keyed';
import type { Span } from '../../../text/span';
import { placeOf, type Body, type Expression, type Statement, type StatementOf, type SwitchSection } from '../syntax';
import { Cursor } from './cursor';
import { parseExpression } from './expressions';
import { parseAttributes, parseMethod, parseModifiers } from './signatures';
import { isAtMemberCall, isName, nameOf, parseType } from './types';

const deepBodies = new WeakMap<Body, Span>();
const parsedBodies = new WeakMap<Body, readonly Statement[]>();

/** The code of a method, getter or initialiser, parsed on first use. */
export function statementsOf(body: Body): readonly Statement[] {
  return remember(parsedBodies, body, (): readonly Statement[] => {
    const cursor = new Cursor(body.file, body.text, body.start, body.end);
    const statements: readonly Statement[] =
      body.form === 'block'
        ? parseBlock(cursor).statements
        : [{ kind: 'jump', keyword: 'return', value: parseExpression(cursor), ...placeOf(body) }];
    if (cursor.tooDeep) deepBodies.set(body, cursor.tooDeep);
    return statements;
  });
}

/** Where the nesting limit stopped the parser in a body that has been parsed. */
export function tooDeepIn(body: Body): Span | undefined {
  return deepBodies.get(body);
}

/** From the opening brace. */
export function parseBlock(cursor: Cursor): StatementOf<'block'> {
  const { start } = cursor.next();
  const statements = parseUntil(cursor, '}');
  cursor.take('}');
  return { kind: 'block', statements, ...cursor.spanFrom(start) };
}

/** Always takes a token. A declaration of several variables gives several statements. */
export function parseStatement(cursor: Cursor): Statement[] {
  const { index } = cursor;
  const statements = cursor.nested(
    () => parseKeywordStatement(cursor) ?? parseDeclaration(cursor) ?? parseExpressionStatement(cursor),
    () => [],
  );
  if (cursor.index <= index) cursor.index = index + 1;
  return statements;
}

function parseUntil(cursor: Cursor, ...stops: readonly string[]): Statement[] {
  const statements: Statement[] = [];
  while (!cursor.isAtEnd && !cursor.isAtMember && !stops.includes(cursor.text))
    statements.push(...parseStatement(cursor));
  return statements;
}

function parseEmbedded(cursor: Cursor): Statement {
  const { start } = cursor.peek();
  const statements = cursor.text === '}' ? [] : parseStatement(cursor);
  return statements.length === 1 && statements[0]
    ? statements[0]
    : { kind: 'block', statements, ...cursor.spanFrom(start) };
}

function parseKeywordStatement(cursor: Cursor): Statement[] | undefined {
  const { start } = cursor.peek();
  if (cursor.text === 'await' && ['foreach', 'using'].includes(cursor.peek(1).text)) cursor.next();
  if (['checked', 'unchecked', 'unsafe'].includes(cursor.text) && cursor.peek(1).text === '{') cursor.next();
  const keyword = cursor.text;
  switch (keyword) {
    case '{':
      return [parseBlock(cursor)];
    case 'if': {
      const condition = parseCondition(cursor);
      const whenTrue = parseEmbedded(cursor);
      const whenFalse = cursor.take('else') ? parseEmbedded(cursor) : undefined;
      return [{ kind: 'if', condition, whenTrue, whenFalse, ...cursor.spanFrom(start) }];
    }
    case 'foreach':
      return [parseForEach(cursor, start)];
    case 'for':
    case 'while':
    case 'do': {
      cursor.next();
      const header = parseHeader(cursor, keyword !== 'do');
      const body = parseEmbedded(cursor);
      return [{ kind: 'loop', header, body, ...cursor.spanFrom(start) }];
    }
    case 'using':
    case 'lock':
    case 'fixed': {
      cursor.next();
      if (cursor.text !== '(') return undefined;
      const statements = [...parseHeader(cursor, true), parseEmbedded(cursor)];
      return [{ kind: 'block', statements, ...cursor.spanFrom(start) }];
    }
    case 'switch':
      return [parseSwitch(cursor, start)];
    case 'try':
      return [parseTry(cursor, start)];
    case 'yield':
    case 'return':
    case 'throw':
    case 'break':
    case 'continue': {
      if (keyword === 'yield' && cursor.peek(1).text !== 'return' && cursor.peek(1).text !== 'break') return undefined;
      cursor.index += keyword === 'yield' ? 2 : 1;
      const value = cursor.text === ';' ? undefined : parseExpression(cursor);
      cursor.take(';');
      return [
        { kind: 'jump', keyword: keyword === 'yield' && !value ? 'return' : keyword, value, ...cursor.spanFrom(start) },
      ];
    }
    default:
      return undefined;
  }
}

/** From the keyword before the parentheses. */
function parseCondition(cursor: Cursor): Expression {
  cursor.next();
  cursor.take('(');
  const condition = parseExpression(cursor);
  if (cursor.text === ',') cursor.skipUntil(';', '{');
  cursor.take(')');
  return condition;
}

function parseHeader(cursor: Cursor, isExpected: boolean): Statement[] {
  if (!isExpected || !cursor.take('(')) return [];
  const header = parseUntil(cursor, ')', '{', '}');
  cursor.take(')');
  return header;
}

function parseForEach(cursor: Cursor, start: number): Statement {
  cursor.next();
  cursor.take('(');
  const type = parseType(cursor);
  const name = isName(cursor.peek()) ? nameOf(cursor.next()) : '_';
  cursor.skipUntil('in', '{', ';');
  cursor.take('in');
  const items = parseExpression(cursor);
  cursor.take(')');
  const body = parseEmbedded(cursor);
  return { kind: 'foreach', name, type, items, body, ...cursor.spanFrom(start) };
}

function parseSwitch(cursor: Cursor, start: number): Statement {
  const subject = parseCondition(cursor);
  const sections: SwitchSection[] = [];
  const isAtLabel = (): boolean => cursor.text === 'case' || (cursor.text === 'default' && cursor.peek(1).text === ':');
  const isOpen = cursor.take('{');
  while (isOpen && isAtLabel()) {
    const labels: Expression[] = [];
    let isDefault = false;
    while (isAtLabel()) {
      if (cursor.next().text === 'case') labels.push(parseLabel(cursor));
      else isDefault = true;
      cursor.take(':');
    }
    const statements: Statement[] = [];
    while (!cursor.isAtEnd && !cursor.isAtMember && cursor.text !== '}' && !isAtLabel())
      statements.push(...parseStatement(cursor));
    sections.push({ labels: isDefault ? [] : labels, statements });
  }
  if (isOpen) cursor.take('}');
  return { kind: 'switch', subject, sections, ...cursor.spanFrom(start) };
}

/** A constant, or else a pattern, which is passed over. */
function parseLabel(cursor: Cursor): Expression {
  const { start } = cursor.peek();
  const constant = cursor.attempt(() => {
    const expression = parseExpression(cursor);
    return cursor.text === ':' && expression.kind !== 'list' ? expression : undefined;
  });
  cursor.skipUntil(':', ';');
  return constant ?? { kind: 'other', children: [], ...cursor.spanFrom(start) };
}

function parseTry(cursor: Cursor, start: number): Statement {
  cursor.next();
  const body = [parseEmbedded(cursor)];
  const catches: Statement[] = [];
  while (cursor.take('catch')) {
    cursor.skipUntil('{', ';');
    catches.push(parseEmbedded(cursor));
  }
  if (cursor.take('finally')) body.push(parseEmbedded(cursor));
  return { kind: 'try', body, catches, ...cursor.spanFrom(start) };
}

/** Local variables and local functions. */
function parseDeclaration(cursor: Cursor): Statement[] | undefined {
  if (cursor.text === 'await' || cursor.text === 'new' || isAtMemberCall(cursor)) return undefined;
  const { start } = cursor.peek();
  const head = cursor.attempt(() => {
    const attributes = parseAttributes(cursor);
    const modifiers = parseModifiers(cursor);
    const returnType = parseType(cursor);
    const isDeclaration =
      returnType && isName(cursor.peek()) && ['=', ';', ',', '(', '<'].includes(cursor.peek(1).text);
    // `a ? b(c) : d` starts as a local function that returns `a?` does.
    const isConditional = returnType?.isNullable && cursor.peek(-1).start > cursor.peek(-2).end;
    // A half-typed `app.Map` is not the type of what the next line starts with.
    const isHalfTyped = isDeclaration && /^[a-z_]\w*\./.test(returnType.name) && cursor.startsLine();
    return isDeclaration && !isConditional && !isHalfTyped ? { start, attributes, modifiers, returnType } : undefined;
  });
  if (!head) return undefined;
  const statements: Statement[] = [];
  do {
    const token = cursor.next();
    const named = { name: nameOf(token), nameAt: cursor.spanOf(token) };
    if (cursor.text === '(' || cursor.text === '<') {
      const method = parseMethod(cursor, { ...head, ...named });
      return [{ kind: 'function', method, ...cursor.spanFrom(start) }];
    }
    const value = cursor.take('=') ? parseExpression(cursor) : undefined;
    statements.push({ kind: 'local', ...named, type: head.returnType, value, ...cursor.spanFrom(start) });
  } while (cursor.take(',') && isName(cursor.peek()));
  cursor.take(';');
  return statements;
}

function parseExpressionStatement(cursor: Cursor): Statement[] {
  const expression = parseExpression(cursor);
  cursor.take(';');
  return expression.end > expression.start
    ? [{ kind: 'expression', expression, ...cursor.spanFrom(expression.start) }]
    : [];
}
