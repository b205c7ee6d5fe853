/** What routing needs to know about a `.cshtml` or `.razor` file. */
import { withoutMergeConflicts } from '../../text/blanking';
import { once } from '../../text/keyed';
import type { Range, SourceFile } from '../../text/span';
import type { Traced } from '../../text/traced';
import { Cursor } from '../csharp/parser/cursor';
import { parseExpression } from '../csharp/parser/expressions';
import { parseCSharp } from '../csharp/parser/file';
import type { Expression, TypeDeclaration } from '../csharp/syntax';
import { RazorScanner, type Directive } from './scanner';
import type { Tag } from './tags';

export interface RazorFile {
  readonly path: string;
  readonly text: string;
  readonly directives: readonly Directive[];
  readonly tags: readonly Tag[];
  /** The parts that are C#, in order and without comments. */
  readonly code: readonly Range[];
  /** What each `@code` and `@functions` block declares, as a class of its own, followed by its nested types. */
  members(): readonly TypeDeclaration[];
}

const CLASS_HEAD = 'class _';

export function readRazor({ path, text: written }: SourceFile): RazorFile {
  const text = withoutMergeConflicts(written);
  const { directives, tags, code } = new RazorScanner(text);
  const blocks = directives.filter(({ name }) => name === 'code' || name === 'functions');
  const typesIn = ({ start, end }: Range): readonly TypeDeclaration[] =>
    parseCSharp({ path, text: CLASS_HEAD.padEnd(start) + text.slice(start, end) }, () => undefined).types;
  return { path, text, directives, tags, code, members: once(() => blocks.flatMap(({ value }) => typesIn(value))) };
}

/** What follows each directive of this name. */
export function directiveTexts({ directives, text }: RazorFile, name: string): string[] {
  return directives.flatMap((each) => (each.name === name ? [text.slice(each.value.start, each.value.end)] : []));
}

/** The string after a directive. In a `.razor` file it is C#; in a `.cshtml` file it has no escapes. */
export function directiveString(file: RazorFile, { value }: Directive): Traced | undefined {
  const [, content, quote] = /^"(.*?)("|$)/.exec(file.text.slice(value.start, value.end)) ?? [];
  if (file.path.endsWith('.cshtml') && content !== undefined) {
    const start = value.start + 1;
    return quotedText(file, { start, end: start + content.length }, quote === '"');
  }
  const expression = expressionIn(file, value);
  const [part] = expression.kind === 'string' ? expression.parts : [];
  return part && 'pieces' in part ? part : undefined;
}

/** Text between quotes that is taken as it is written. */
export function quotedText({ path, text }: RazorFile, { start, end }: Range, isClosed: boolean): Traced {
  const content = { file: path, start, end };
  const at = { file: path, start: start - 1, end: Math.min(end + 1, text.length) };
  const literal = { at, content, quote: '"', escapes: 'none', doublesBraces: false, isClosed } as const;
  return { value: text.slice(start, end), pieces: [{ length: end - start, at: content, literal, isVerbatim: true }] };
}

/** The tags whose text has a match of a global regex. It spares the others the reading of their attributes. */
export function tagsMatching({ text, tags }: RazorFile, pattern: RegExp): Tag[] {
  let [from, next] = [Infinity, 0];
  return tags.filter(({ start, end }) => {
    if (start < from || next < start) {
      from = pattern.lastIndex = start;
      next = pattern.exec(text)?.index ?? Infinity;
    }
    return next < end;
  });
}

export function expressionIn({ path, text }: RazorFile, { start, end }: Range): Expression {
  return parseExpression(new Cursor(path, text, start, end));
}
