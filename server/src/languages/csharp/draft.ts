/** Finds a template that is still being typed, from its line alone: no handler follows it yet, so no route holds it. */
import type { Position, SourceFile } from '../../text/span';
import { valueOffsetAt, type Traced } from '../../text/traced';
import { Cursor } from './parser/cursor';
import { endOfLine, tokenize } from './parser/lexer';
import { parseLambda } from './parser/primaries';
import { readStringLiteral } from './parser/strings';
import type { Parameter } from './syntax';

export interface Draft {
  readonly text: Traced;
  /** The attribute or method that takes it. */
  readonly taker: string;
  /** Those of a lambda that the unclosed string has swallowed. */
  readonly parameters: readonly Parameter[];
}

/** The string at the position, if it is the first argument of something. */
export function draftAt({ path, text: source }: SourceFile, position: Position): Draft | undefined {
  const { offset } = position;
  const lineEnd = endOfLine(source, offset);
  const tokens = tokenize(source, source.lastIndexOf('\n', offset - 1) + 1, offset);
  const [taker, bracket, string] = tokens.slice(-3);
  if (!taker || bracket?.text !== '(' || string?.kind !== 'string') return undefined;
  const text = readStringLiteral(path, source, string).find(
    (part): part is Traced => 'pieces' in part && valueOffsetAt(part, position) !== undefined,
  );
  const comma = source.indexOf(',', offset);
  const lambda = comma >= 0 && comma < lineEnd ? parseLambda(new Cursor(path, source, comma + 1, lineEnd)) : undefined;
  return text && { text, taker: taker.text, parameters: lambda?.kind === 'lambda' ? lambda.parameters : [] };
}
