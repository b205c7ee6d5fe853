/** Searches the code of an application, without its comments. A caller is outdated only when an answer differs. */
import { blank } from '../../text/blanking';
import { remember } from '../../text/keyed';
import type { Range, Span } from '../../text/span';
import type { Compilation } from './compilation';
import { endOfStringOrComment } from './parser/lexer';
import type { CSharpFile } from './syntax';

const uncommented = new WeakMap<CSharpFile, string>();

/** The files that mention one of the words, and whose code has a match. */
export function pathsMatching(compilation: Compilation, words: readonly string[], pattern: RegExp): readonly string[] {
  return compilation.derive(`search ${pattern.source} in ${words.join()}`, (own) =>
    own.filesMentioning(...words).flatMap((file) => (codeIn(file).search(pattern) >= 0 ? file.path : [])),
  );
}

/** The first group of each match in those files, or else the whole match. `pattern` needs the flag `g`. */
export function textsMatching(compilation: Compilation, words: readonly string[], pattern: RegExp): readonly string[] {
  return compilation.derive(`search all ${pattern.source} in ${words.join()}`, (own) => [
    ...new Set(
      own
        .filesMentioning(...words)
        .flatMap((file) => [...codeIn(file).matchAll(pattern)].map(([whole, first]) => first ?? whole)),
    ),
  ]);
}

/** The text of a file, with spaces in the place of its comments. */
export function codeIn(file: CSharpFile): string {
  return remember(uncommented, file, () => {
    const { text } = file;
    const comments: Range[] = [];
    const opening = /\/[/*]|[$@]*"|'/g;
    for (let found = opening.exec(text); found; found = opening.exec(text)) {
      opening.lastIndex = Math.max(endOfStringOrComment(text, found.index), found.index + 1);
      if (found[0].startsWith('/')) comments.push({ start: found.index, end: opening.lastIndex });
    }
    return blank(text, comments);
  });
}

export function codeAt(compilation: Compilation, { file, start, end }: Span): string {
  const parsed = compilation.file(file);
  return parsed ? codeIn(parsed).slice(start, end) : '';
}
