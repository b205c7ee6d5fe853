/** Babel stops at half-typed code, so the text is mended at each error until it parses. */
import { parse, type ParserPlugin } from '@babel/parser';
import type { Program } from '@babel/types';
import type { SourceFile } from '../../../text/span';
import { BRACKET_OR_SKIPPED, CLOSERS, STRING, withoutBulk, withoutDeepNesting } from './bounds';

export interface Parsed {
  readonly program?: Program;
  /** In the order in which they were made, each at an offset in the text as it was by then. */
  readonly insertions: readonly Insertion[];
  readonly isDamaged: boolean;
  /** Where the nesting limit was first reached. */
  readonly tooDeep?: number;
  readonly tooLarge?: number;
  readonly stuckAt?: number;
}

interface Insertion {
  readonly at: number;
  readonly length: number;
}

interface Draft {
  readonly text: string;
  readonly insertions: readonly Insertion[];
}

type Attempt = Draft & { readonly program?: Program; readonly errorAt: number };

/** Characters that all attempts at one file may parse, and the most repairs. */
const MOST_WORK = 4_000_000;
const MOST_REPAIRS = 12;
/** A half-typed `app.` above `app.get(…)` would be read as the start of that call. */
const DANGLING_DOT = /^([ \t]{0,200})([\w$]+(?:\.[\w$]+)*)\.(?=[ \t]*\r?\n(?:[ \t]*\r?\n){0,20}\1[\w$]+[. ])/gm;
const QUOTE_OR_SKIPPED = new RegExp(`${STRING}|//.*|['"\`]`, 'g');

export function parseMending({ path, text: written }: SourceFile): Parsed {
  const { text: kept, tooLarge } = withoutBulk(written);
  const { text, tooDeep } = withoutDeepNesting(kept.replace(DANGLING_DOT, '$1$2;'));
  const plugins: ParserPlugin[] = ['typescript', 'decorators-legacy', 'decoratorAutoAccessors'];
  if (!/\.([mc]?ts|vue|svelte|cshtml|razor|html?)$/.test(path)) plugins.push('jsx');
  let best = attempt({ text, insertions: [] }, plugins);
  const isDamaged = !best.program;
  let work = 0;
  for (let repairs = 0; !best.program && repairs < MOST_REPAIRS; repairs++) {
    const stuck = best;
    for (const draft of repairsOf(stuck)) {
      if ((work += text.length) > MOST_WORK) break;
      const tried = attempt(draft, plugins);
      if (progressOf(tried) > progressOf(best)) best = tried;
      if (best.program) break;
    }
    if (best === stuck) break;
  }
  return {
    program: best.program,
    insertions: best.insertions,
    isDamaged: isDamaged || (tooDeep ?? tooLarge) !== undefined,
    tooDeep,
    tooLarge,
    stuckAt: best.program ? undefined : Math.min(progressOf(best), Math.max(written.length - 1, 0)),
  };
}

/** An offset inside inserted text gives the place of the insertion. */
export function originalOffset(insertions: readonly Insertion[], offset: number): number {
  return insertions.reduceRight(
    (moved, { at, length }) => (moved <= at ? moved : Math.max(at, moved - length)),
    offset,
  );
}

function attempt(draft: Draft, plugins: ParserPlugin[]): Attempt {
  try {
    const options = { sourceType: 'module', errorRecovery: true, attachComment: false, plugins } as const;
    return { ...draft, program: parse(draft.text, options).program, errorAt: Infinity };
  } catch (error) {
    // Nesting that overflows the stack has no position.
    return { ...draft, errorAt: error instanceof SyntaxError && 'pos' in error ? Number(error.pos) : 0 };
  }
}

function progressOf({ program, insertions, errorAt }: Attempt): number {
  return program ? Infinity : originalOffset(insertions, errorAt);
}

/** Those that lose the least come first. An error often shows only on the line after its cause. */
function* repairsOf(draft: Attempt): Generator<Draft> {
  const { text, errorAt } = draft;
  const before = text.slice(0, errorAt).trimEnd().length;
  const lines = [lineAround(text, errorAt), lineAround(text, before)];
  for (const [start, end] of lines) yield* closingString(draft, start, end);
  for (const missing of ['_', ',', ')', ']', '}', '])', '})', ' _() {}', ' {}', ' class _ {}'])
    yield inserted(draft, before, missing);
  if (text.slice(errorAt).trim() === '') yield inserted(draft, text.length, `\n${closersFor(text)}`);
  yield blanked(draft, errorAt, errorAt + 1);
  yield blanked(draft, before - 1, before);
  for (const [start, end] of lines) yield blanked(draft, start, end);
  const [start] = lineAround(text, before);
  yield blanked(draft, lineAround(text, text.slice(0, start).trimEnd().length)[0], start);
}

/** `@Get('users/` and `@Get('users/)` both become `@Get('users/')`. */
function* closingString(draft: Draft, start: number, end: number): Generator<Draft> {
  const line = draft.text.slice(start, end);
  const stray = [...line.matchAll(QUOTE_OR_SKIPPED)].find(([found]) => found.length === 1);
  if (!stray) return;
  // With more strings on the line, the quotes pair up wrongly and the last seems to be the open one.
  for (const opening of new Set([line.indexOf(stray[0]), stray.index])) {
    const rest = line.slice(opening + 1);
    const closers = closersFor(line.slice(0, opening));
    const closing = closers === '' ? -1 : rest.search(/[)\]]+(?=[,;]?(\s|$))/);
    if (closing >= 0) yield inserted(draft, start + opening + 1 + closing, stray[0]);
    yield inserted(draft, start + line.trimEnd().length, stray[0] + closers);
  }
}

function closersFor(text: string): string {
  const open: string[] = [];
  for (const [found] of text.matchAll(BRACKET_OR_SKIPPED)) {
    const closer = CLOSERS[found];
    if (closer) open.push(closer);
    else if (found === open.at(-1)) open.pop();
  }
  return open.reverse().join('');
}

function lineAround(text: string, offset: number): [start: number, end: number] {
  const end = text.indexOf('\n', offset);
  return [offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1, end < 0 ? text.length : end];
}

function inserted({ text, insertions }: Draft, at: number, added: string): Draft {
  return {
    text: text.slice(0, at) + added + text.slice(at),
    insertions: [...insertions, { at, length: added.length }],
  };
}

function blanked({ text, insertions }: Draft, start: number, end: number): Draft {
  const from = Math.max(start, 0);
  return { text: text.slice(0, from) + text.slice(from, end).replace(/./g, ' ') + text.slice(end), insertions };
}
