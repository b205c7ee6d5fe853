/** Which Express, or which look-alike, serves an application, and how it is set to match. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { truthOf } from '../../languages/typescript/evaluation/operators';
import { force, type Call } from '../../languages/typescript/evaluation/values';
import { majorVersion } from '../../languages/typescript/manifests';
import type { Dialect } from '../../templates/express/dialect';
import type { MatchOptions } from '../../templates/express/matcher';
import { EXPRESS_4, EXPRESS_5 } from '../../templates/express/parser';
import { lastName } from './entry-points';

/** Koa's router took up Express 5's syntax in its version 14. */
export function dialectOf({ sources }: Machine, path: string, isKoa: boolean): Dialect {
  const isModern = isKoa
    ? (majorVersion(sources, path, '@koa/router') ?? 0) >= 14
    : (majorVersion(sources, path, 'express') ?? 0) >= 5;
  const dialect = isModern ? EXPRESS_5 : EXPRESS_4;
  return isKoa ? { ...dialect, syntax: { ...dialect.syntax, name: 'Koa' } } : dialect;
}

export function matchOptionsOf(calls: readonly Call[]): MatchOptions {
  return { isCaseSensitive: isEnabled(calls, 'case sensitive routing'), isStrict: isEnabled(calls, 'strict routing') };
}

/** `app.enable(name)` or `app.set(name, true)`. */
function isEnabled(calls: readonly Call[], setting: string): boolean {
  return calls.some((call) => {
    const [name, value] = /^(set|enable)$/.test(lastName(call)) ? call.arguments.map(force) : [];
    return name?.kind === 'string' && name.text.value === setting && (!value || truthOf(value) === true);
  });
}
