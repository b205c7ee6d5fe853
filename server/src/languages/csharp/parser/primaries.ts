/** Parses the expressions that others are built from: literals, names, `new`, collections and lambdas. */
import type { Range } from '../../../text/span';
import type { Traced } from '../../../text/traced';
import type { Expression, ExpressionOf, Initializer, Parameter, Statement } from '../syntax';
import { Cursor } from './cursor';
import { parseArguments, parseCallTypeArguments, parseExpression } from './expressions';
import { parseAttributes, parseParameters } from './signatures';
import { parseBlock } from './statements';
import { readStringLiteral } from './strings';
import { isAtMemberCall, isName, nameOf, parseType } from './types';

const CONSTANTS = new Map<string, boolean | null>([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const NAME_LIKE = new Set(['this', 'base', 'default', 'sizeof', 'checked', 'unchecked']);
/** None of these follows the first word of a lambda. */
const NEVER_IN_A_HEAD = new Set([',', ')', ';', '=', ']', '}', '==', '!=']);
const QUERY_WORDS = new Set(
  'from in where select let join on equals into orderby ascending descending group by'.split(' '),
);

/** Takes nothing when no expression starts here, and then gives an empty node. */
export function parsePrimary(cursor: Cursor): Expression {
  const token = cursor.peek();
  const { kind, text, start } = token;
  if (kind === 'string') {
    const parts = readStringLiteral(cursor.file, cursor.source, cursor.next()).map((part) =>
      parseStringPart(cursor, part),
    );
    cursor.take('u8');
    return { kind: 'string', parts, ...cursor.spanOf(token) };
  }
  if (kind === 'number' || CONSTANTS.has(text)) {
    const value =
      kind === 'number' ? Number(text.replace(/_|[ulm]+$|(?<!x.*)[fd]$/gi, '')) : (CONSTANTS.get(text) ?? null);
    return { kind: 'constant', value, ...cursor.spanOf(cursor.next()) };
  }
  if (text === 'new' || text === 'stackalloc') return parseNew(cursor);
  if (text === 'from' && isName(cursor.peek(1)) && [2, 3].some((ahead) => cursor.peek(ahead).text === 'in'))
    return parseQuery(cursor);
  if (text === 'typeof') {
    cursor.index += 2;
    const type = parseType(cursor);
    cursor.take(')');
    return type
      ? { kind: 'typeof', type, ...cursor.spanFrom(start) }
      : { kind: 'other', children: [], ...cursor.spanFrom(start) };
  }
  if (text === '(' || text === '[' || text === '{') {
    const items = (text === '{' ? parseInitializers(cursor) : parseArguments(cursor, text === '(' ? ')' : ']')).map(
      ({ value }) => value,
    );
    return text === '(' && items.length === 1 && items[0]
      ? items[0]
      : { kind: 'list', items, ...cursor.spanFrom(start) };
  }
  if (!isName(token) && !NAME_LIKE.has(text))
    return { file: cursor.file, start, end: start, kind: 'other', children: [] };
  cursor.next();
  const typeArguments = parseCallTypeArguments(cursor);
  return { file: cursor.file, start, end: cursor.endFrom(start), kind: 'name', name: nameOf(token), typeArguments };
}

/** Takes nothing when no lambda starts here. */
export function parseLambda(cursor: Cursor): Expression | undefined {
  const { start, kind, text } = cursor.peek();
  const isPlain =
    kind === 'word' ? NEVER_IN_A_HEAD.has(cursor.peek(1).text) || isAtMemberCall(cursor) : text !== '(' && text !== '[';
  if (isPlain) return undefined;
  const head = cursor.attempt(() => parseLambdaHead(cursor));
  if (!head) return undefined;
  let statements: readonly Statement[];
  if (cursor.text === '{') statements = parseBlock(cursor).statements;
  else {
    const value = parseExpression(cursor);
    statements = [{ kind: 'jump', keyword: 'return', value, ...cursor.spanFrom(value.start) }];
  }
  return { kind: 'lambda', ...head, statements, ...cursor.spanFrom(start) };
}

/** From the opening brace. */
export function parseInitializers(cursor: Cursor): Initializer[] {
  const initializers: Initializer[] = [];
  do {
    cursor.next();
    const value = parseExpression(cursor);
    if (value.end > value.start) initializers.push(initializerOf(value));
  } while (cursor.text === ',');
  cursor.take('}');
  return initializers;
}

function initializerOf(value: Expression): Initializer {
  if (value.kind !== 'binary' || value.operator !== '=') return { value };
  const { left, right } = value;
  if (left.kind === 'name') return { name: left.name, nameAt: left, value: right };
  return { key: left.kind === 'list' ? left.items[0] : left, value: right };
}

function parseLambdaHead(cursor: Cursor): Pick<ExpressionOf<'lambda'>, 'attributes' | 'parameters'> | undefined {
  const { index } = cursor;
  // Look ahead without parsing, or nested brackets would be parsed once for each level around them.
  while (cursor.text === '[') cursor.skipGroup();
  while ((cursor.text === 'async' || cursor.text === 'static') && cursor.peek(1).text !== '=>') cursor.next();
  const isDelegate = cursor.take('delegate');
  const isBare = isName(cursor.peek()) && cursor.peek(1).text === '=>';
  if (!isBare && cursor.text !== '(' && !isDelegate && !parseType(cursor)) return undefined;
  const parametersIndex = cursor.index;
  if (isBare) cursor.next();
  else if (cursor.text === '(') cursor.skipGroup();
  else if (!isDelegate) return undefined;
  if (cursor.text !== (isDelegate ? '{' : '=>')) return undefined;
  const bodyIndex = cursor.index + Number(!isDelegate);

  cursor.index = index;
  const attributes = parseAttributes(cursor);
  cursor.index = parametersIndex;
  const at = cursor.spanOf(cursor.peek());
  const bare: Parameter[] = isBare
    ? [{ name: nameOf(cursor.peek()), nameAt: at, attributes: [], modifiers: [], ...at }]
    : [];
  const parameters = cursor.peek().text === '(' ? parseParameters(cursor) : bare;
  cursor.index = bodyIndex;
  return { attributes, parameters };
}

function parseNew(cursor: Cursor): Expression {
  const { start } = cursor.next();
  // `new (int, string)[] { … }` names a tuple, while `new(a, b)` passes arguments.
  const type = cursor.attempt(() => {
    const isParenthesised = cursor.text === '(';
    const parsed = parseType(cursor);
    return isParenthesised && !parsed?.isArray ? undefined : parsed;
  });
  const isArray = type?.isArray === true || cursor.text === '[';
  while (cursor.text === '[') cursor.skipGroup();
  const found = cursor.text === '(' ? parseArguments(cursor, ')') : [];
  const initializers = cursor.text === '{' ? parseInitializers(cursor) : [];
  if (isArray) return { kind: 'list', items: initializers.map(({ value }) => value), ...cursor.spanFrom(start) };
  return { kind: 'new', type, arguments: found, initializers, ...cursor.spanFrom(start) };
}

function parseQuery(cursor: Cursor): Expression {
  const { start } = cursor.peek();
  const children: Expression[] = [];
  while (QUERY_WORDS.has(cursor.text)) {
    const keyword = cursor.next().text;
    if (keyword === 'from' || keyword === 'join') cursor.skipUntil('in', ';');
    else if (keyword !== 'ascending' && keyword !== 'descending') children.push(parseExpression(cursor));
    if (cursor.text === ',' && ['orderby', 'ascending', 'descending'].includes(keyword)) {
      while (cursor.take(',')) children.push(parseExpression(cursor));
    }
  }
  return { kind: 'other', children, ...cursor.spanFrom(start) };
}

function parseStringPart(cursor: Cursor, part: Traced | Range): Traced | Expression {
  if ('pieces' in part) return part;
  const { file, source } = cursor;
  const hole = new Cursor(file, source, part.start, part.end);
  const expression = parseExpression(hole);
  cursor.tooDeep ??= hole.tooDeep;
  // An alignment or a format changes the text in ways that are not followed.
  return hole.isAtEnd ? expression : { file, ...part, kind: 'other', children: [expression] };
}
