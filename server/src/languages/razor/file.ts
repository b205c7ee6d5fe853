/** What routing needs to know about a `.cshtml` or `.razor` file. */
import { withoutMergeConflicts } from '../../text/blanking';
import { once } from '../../text/keyed';
import type { Range, SourceFile } from '../../text/span';
import { Cursor } from '../csharp/parser/cursor';
import { parseExpression } from '../csharp/parser/expressions';
import { parseCSharp } from '../csharp/parser/file';
import type { Expression, TypeDeclaration } from '../csharp/syntax';
import { RazorScanner, type Directive, type Tag } from './scanner';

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

export function expressionIn({ path, text }: RazorFile, { start, end }: Range): Expression {
  return parseExpression(new Cursor(path, text, start, end));
}
