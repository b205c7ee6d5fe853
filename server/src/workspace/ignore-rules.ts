/** The patterns of one .gitignore, or of `exclude` in one `routesense.json`. */
import ignore from 'ignore';
import { once } from '../text/keyed';

/** For a path below the patterns' folder, with a closing slash for a folder. Nothing if no pattern speaks of it. */
export type IgnoreTest = (path: string) => boolean | undefined;

/** Wildcards with the slashes around `**`, or a letter that a regex must escape. */
const SPECIAL = /\/?[*?]*\*\*[*?/]*|[*?]+|[.$^+|(){}]|\[\w+\]|\]/g;

/** Visual Studio's .gitignore has some 300 patterns. One regex made of a loose form of each spares most paths all of them. */
export function ignoreTest(folder: string, patterns: readonly string[]): IgnoreTest {
  const rules = once(() => ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns));
  const hints = patterns.filter((pattern) => !/^(#|\s*$)/.test(pattern)).map(hintOf);
  const mayMatch = new RegExp(hints.join('|'));
  return (path) => {
    const relative = path.slice(folder.length + 1);
    if (!mayMatch.test(`/${relative}/`)) return undefined;
    const { ignored, unignored } = rules().test(relative);
    return ignored || unignored ? ignored : undefined;
  };
}

/** A regex that every path which the pattern matches has a match of: `/[Bb]in/` for `[Bb]in/`, `\.user/` for `*.user`. */
function hintOf(line: string): string {
  const bare = line.trimEnd().replace(/^\\(?=[#!])|^!?\/?|\/$/g, '');
  // What follows an escape, or a harder choice than `[Bb]`, is not looked at.
  const pattern = `/${bare}/`.replace(/(\\|\[(?!\w+\])).*/s, '');
  const hint = pattern.replace(SPECIAL, (part) => {
    if (/[*?]/.test(part)) return part.includes('**') ? '.*' : '[^/]*';
    return part.length > 1 ? part : `\\${part}`;
  });
  return hint.replace(/^(\.\*|\/\[\^\/\]\*)/, '');
}
