/** The uses of a C# parameter. They are found among tokens, since the tree leaves out patterns and `#if` branches. */
import { escapeRegex } from '../../text/patterns';
import { encloses, type Range, type Span } from '../../text/span';
import { textOf, type Sources } from '../sources';
import { capturesIn, type Variable, type VariableUse } from '../variable';
import { layOutString, tokenize, type Token } from './parser/lexer';
import { statementsOf } from './parser/statements';
import { isName, nameOf } from './parser/types';
import { csharpReader } from './reader';
import type { CSharpFile, ExpressionOf, Method, Statement } from './syntax';
import { walk } from './walk';

type Code = Method | ExpressionOf<'lambda'>;

interface Word {
  readonly token: Token;
  readonly role: 'value' | 'shorthand' | 'tuple item' | 'member' | 'label';
}

const TYPE_KEYWORD = /^(bool|s?byte|char|decimal|double|float|u?int|u?long|object|u?short|string|void|default|await)$/;

export function isCSharpName(text: string): boolean {
  const [token] = tokenize(text);
  return token?.text === text && isName(token) && /^[\p{L}_][\p{L}\p{N}_]*$/u.test(text) && !TYPE_KEYWORD.test(text);
}

export function hasOpenString(sources: Sources, { file, start, end }: Span): boolean {
  const text = file.endsWith('.cs') ? (sources.read(file, textOf) ?? '') : '';
  return tokenize(text, start, Math.min(end, text.length)).some(
    (token) => token.kind === 'string' && text[token.start] !== "'" && !layOutString(text, token.start).isClosed,
  );
}

/** Nothing if no method or lambda declares a parameter here. */
export function csharpVariable(sources: Sources, nameAt: Span): Variable | undefined {
  const { file } = nameAt;
  const [parsed, text] = [sources.read(file, csharpReader()), sources.read(file, textOf)];
  const functions = parsed ? functionsAround(parsed, nameAt) : [];
  const isIt = (parameter: { nameAt: Span }): boolean => encloses(parameter.nameAt, nameAt);
  const owner = functions.find(({ parameters }) => parameters.some(isIt));
  const name = owner?.parameters.find(isIt)?.name;
  if (!owner || !name || !text) return undefined;
  const hiding = functions.filter((inner) => inner !== owner && encloses(owner, inner) && declares(inner, name));
  const bodyStart = owner.parameters.at(-1)?.end ?? owner.start;
  const words = wordsIn(text, owner);
  const values = words.filter(({ role }) => role !== 'member' && role !== 'label');
  const own = values.filter(
    ({ token }) =>
      nameOf(token) === name &&
      !hiding.some(({ start, end }) => start <= token.start && token.end <= end) &&
      // In attributes, only `nameof` sees parameters.
      (token.start >= bodyStart || token.start === nameAt.start || /\bnameof\s*\(\s*$/.test(before(text, token))),
  );
  const uses = own.map(({ token: { start, end, text: written }, role }): VariableUse => ({
    at: { file, start, end },
    label: role === 'shorthand' ? `${written} = ` : undefined,
  }));
  const namesTupleItem =
    own.some(({ role }) => role === 'tuple item') &&
    words.some(({ token, role }) => role === 'member' && nameOf(token) === name);
  return {
    uses: [...uses, ...docMentions(text, owner, name).map((at) => ({ at }))],
    neighbours: new Set(values.map(({ token }) => nameOf(token)).filter((other) => other !== name)),
    doubt: namesTupleItem ? 'it gives its name to an item of a tuple' : undefined,
  };
}

/** Those of the member or top-level statement that holds the span, outer ones first. */
function functionsAround({ types, topLevel }: CSharpFile, at: Span): Code[] {
  const methods = types.flatMap((type) => type.methods).filter((each) => encloses(each, at));
  const initialisers = types.flatMap(({ fields }) =>
    fields.flatMap(({ value }) => (value && encloses(value, at) ? [value] : [])),
  );
  const functions: Code[] = [...methods];
  const statements = [
    ...methods.flatMap(bodyOf),
    ...initialisers.flatMap(statementsOf),
    ...topLevel.statements.filter((statement) => encloses(statement, at)),
  ];
  walk(statements, (node) => {
    if (node.kind === 'lambda') functions.push(node);
    else if (node.kind === 'function') functions.push(node.method);
  });
  return functions;
}

function bodyOf(code: Code): readonly Statement[] {
  if ('statements' in code) return code.statements;
  return code.body ? statementsOf(code.body) : [];
}

function declares(code: Code, name: string): boolean {
  return (
    code.parameters.some((parameter) => parameter.name === name) ||
    bodyOf(code).some((statement) => statement.kind === 'local' && statement.name === name)
  );
}

/** The names in a piece of code, and in the holes of its interpolated strings. */
function wordsIn(text: string, { start, end }: Range, isHole: boolean = false): Word[] {
  const tokens = tokenize(text, start, end);
  const words: Word[] = [];
  const open: number[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.kind === 'string' && text[token.start] !== "'") {
      const { holes, dollars } = layOutString(text, token.start);
      for (const hole of holes)
        words.push(...wordsIn(text, { start: hole.start + dollars, end: hole.end - dollars }, true));
    } else if (/^[([{]$/.test(token.text)) open.push(index);
    else if (/^[)\]}]$/.test(token.text)) open.pop();
    // The rest of a hole is its format: `{date:d}`.
    else if (isHole && token.text === ':' && open.length === 0) break;
    else if (isName(token)) words.push({ token, role: roleOf(tokens, index, open.at(-1) ?? -1) });
  }
  return words;
}

function roleOf(tokens: readonly Token[], index: number, opening: number): Word['role'] {
  const [previous, next, bracket] = [index - 1, index + 1, opening].map((at) => tokens[at]?.text ?? '');
  if (/^(\??\.|::|->)$/.test(previous ?? '')) return 'member';
  if (index - 1 !== opening && previous !== ',') return 'value';
  const beforeBracket = tokens[opening - 1];
  if (bracket && next === ':') return 'label';
  if (bracket === '{' && next === '=' && !holdsStatement(tokens, index)) return 'label';
  if (next !== ',' && next !== '}' && next !== ')') return 'value';
  if (bracket === '{' && beforeBracket?.text === 'new') return 'shorthand';
  const isCall = beforeBracket && (/^(>|\)|new|base|this)$/.test(beforeBracket.text) || isName(beforeBracket));
  return bracket === '(' && !isCall && (previous === ',' || next === ',') ? 'tuple item' : 'value';
}

/** Tells the block `{ id = 7; }` from the initialiser `{ id = 7 }`. */
function holdsStatement(tokens: readonly Token[], from: number): boolean {
  let depth = 0;
  for (let index = from; index < tokens.length && depth >= 0; index++) {
    const text = tokens[index]?.text;
    if (text === ';' && depth === 0) return true;
    depth += Number(text === '{') - Number(text === '}');
  }
  return false;
}

/** `<param name="id">` and `<paramref name="id"/>`. A doc comment may stand above or among the attributes. */
function docMentions(text: string, owner: Code, name: string): Span[] {
  if (!('nameAt' in owner)) return [];
  let start = text.lastIndexOf('\n', owner.start);
  for (
    let above;
    start > 0 && /^\s*(\/\/|#|$)/.test(text.slice((above = text.lastIndexOf('\n', start - 1)) + 1, start));
  )
    start = above;
  const pattern = new RegExp(`<param(?:ref)?\\s+name\\s*=\\s*["'](${escapeRegex(name)})["']`, 'dg');
  return capturesIn(text, { file: owner.file, start: Math.max(start, 0), end: owner.nameAt.start }, pattern);
}

function before(text: string, { start }: Range): string {
  return text.slice(Math.max(start - 20, 0), start);
}
