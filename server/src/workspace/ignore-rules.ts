/** The patterns of one .gitignore, or of `exclude` in one `routesense.json`. */
import ignore from 'ignore';
import { once } from '../text/keyed';

/** For a path below the patterns' folder, with a closing slash for a folder. Nothing if no pattern speaks of it. */
export type IgnoreTest = (path: string) => boolean | undefined;

/** Letters that stand for themselves, or a simple choice such as `[Bb]`. */
const PLAIN_RUN = /(?:[^\s*?/[\]]|\[\w+\])+/g;

/** Visual Studio's .gitignore has some 300 patterns. One regex made of a piece of each spares most paths all of them. */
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
  // An escape counts as any letter, and what follows a harder choice than `[Bb]` is not looked at.
  const pattern = `/${line.replace(/^!/, '').replace(/\\.?/g, '?')}/`.replace(/\[(?!\w+\]).*/s, '');
  const hints = [...pattern.matchAll(PLAIN_RUN)].map(({ 0: run, index }) => {
    const slashAt = (offset: number): string => (pattern[offset] === '/' ? '/' : '');
    return slashAt(index - 1) + run.replace(/[.$^+|(){}]/g, '\\$&') + slashAt(index + run.length);
  });
  return hints.sort((a, b) => b.length - a.length)[0] ?? '';
}
