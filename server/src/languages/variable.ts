/** A function's parameter, with all that renaming it must know. */
import type { Span } from '../text/span';

export interface Variable {
  /** Its declaration, its uses, and its mentions in the function's doc comment. */
  readonly uses: readonly VariableUse[];
  /** The other names that the function declares or uses, which it would hide or clash with. */
  readonly neighbours: ReadonlySet<string>;
  /** Why some of its uses may be missing from `uses`. Completes "… cannot be renamed, because …". */
  readonly doubt?: string;
}

export interface VariableUse {
  readonly at: Span;
  /** Where it also names a member, as in `{ id }`: what keeps that name when put before another, `id: `. */
  readonly label?: string;
}

/** The spans of the first group of `pattern`, which needs the flags `d` and `g`, in a part of a file's text. */
export function capturesIn(text: string, { file, start, end }: Span, pattern: RegExp): Span[] {
  return [...text.slice(start, end).matchAll(pattern)].flatMap(({ indices }) =>
    indices?.[1] ? [{ file, start: start + indices[1][0], end: start + indices[1][1] }] : [],
  );
}
