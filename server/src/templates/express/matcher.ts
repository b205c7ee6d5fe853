/** Matches a path with the very library that Express uses. */
import pathToRegexp0 from 'path-to-regexp-0';
import { pathToRegexp } from 'path-to-regexp-8';
import { limitedTest } from '../regex/constraint';
import type { Dialect, PathTemplate } from './dialect';

export interface MatchOptions {
  readonly isCaseSensitive?: boolean;
  /** Whether a closing slash makes another path. */
  readonly isStrict?: boolean;
}

export interface Compiled {
  readonly regex: RegExp;
  /** Of its groups, in order. */
  readonly names: readonly string[];
}

/** The values are not decoded. `timeout` is for a regex that takes too long. */
export type Matcher = (path: string) => Record<string, string> | undefined | 'timeout';

export function matcherOf(
  { source }: Pick<PathTemplate, 'source'>,
  { router }: Dialect,
  options: MatchOptions = {},
): Matcher {
  const compiled = router === 'express5' ? express5Regex(source, options) : express4Regex(source, options);
  // Only a regex of the workspace's own, or many captures that may each take the same text, can be slow.
  const mayBeSlow =
    source.split('*').length > 2 ||
    /:[^/]*:[^/]*:/.test(source) ||
    (router !== 'express5' && /[(+{[]|\?.*\?.*\?.*\?/.test(source));
  return matcherFor(compiled, mayBeSlow);
}

export function matcherFor({ regex, names }: Compiled, mayBeSlow: boolean): Matcher {
  const test = mayBeSlow ? limitedTest(regex) : undefined;
  return (path) => {
    const verdict = test ? test(path) : true;
    if (verdict === undefined) return 'timeout';
    const found = verdict && regex.exec(path);
    if (!found) return undefined;
    return Object.fromEntries(
      names.flatMap((name, index) => (found[index + 1] === undefined ? [] : [[name, found[index + 1] ?? '']])),
    );
  };
}

export function express4Regex(source: string | RegExp, { isCaseSensitive, isStrict }: MatchOptions): Compiled {
  const keys: { name: string | number }[] = [];
  const regex = pathToRegexp0(source, keys, { sensitive: isCaseSensitive, strict: isStrict });
  return { regex, names: keys.map(({ name }) => String(name)) };
}

function express5Regex(source: string, { isCaseSensitive, isStrict }: MatchOptions): Compiled {
  const path = isStrict || source === '/' ? source : source.replace(/\/+$/, '');
  const { regexp, keys } = pathToRegexp(path, { sensitive: isCaseSensitive, trailing: !isStrict });
  return { regex: regexp, names: keys.map(({ name }) => name) };
}
