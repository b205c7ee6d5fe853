/** The patterns of one .gitignore, or of `exclude` in one `routesense.json`. */
import ignore from 'ignore';
import { once } from '../text/keyed';

/**
 * For a path below the patterns' folder, with a closing slash for a folder. Nothing if no pattern speaks of it.
 * The folders above the path are to be tested first.
 */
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
    if (!mayMatch.test(relative.endsWith('/') ? `/${relative}` : `/${relative}/`)) return undefined;
    const { ignored, unignored } = rules().test(relative);
    return ignored || unignored ? ignored : undefined;
  };
}

/** A regex that every path which the pattern matches has a match of, made from the pattern's last plain letters. */
function hintOf(line: string): string {
  // An escape counts as any letter, and what follows a harder choice than `[Bb]` is not looked at.
  const whole = `/${line.replace(/^!/, '').replace(/\\.?/g, '?').trimEnd().replace(/\/$/, '')}/`;
  const pattern = whole.replace(/\[(?!\w+\]).*/s, '');
  const last = [...pattern.matchAll(PLAIN_RUN)].at(-1);
  if (!last) return '';
  const rest = whole.slice(last.index + last[0].length);
  const start = pattern[last.index - 1] === '/' ? '/' : '';
  const isLoose = /\*\*|\[/.test(rest) || line.includes('\\');
  const end = isLoose ? '' : `${rest.replace(/[^/]+/g, '[^/]*')}$`;
  return start + last[0].replace(/[.$^+|(){}]/g, '\\$&') + end;
}
