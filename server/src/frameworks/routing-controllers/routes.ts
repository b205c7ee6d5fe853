/** Joins a route as routing-controllers does: the prefix and the two paths, with no slash added or removed. */
import type { Dialect } from '../../templates/express/dialect';
import { express4Regex, matcherFor } from '../../templates/express/matcher';
import { derivedText } from '../../text/traced';
import { routeOf, type RouteDetails } from '../node/application';
import { pastedRoute } from '../node/driver/joining';
import type { Action } from '../node/driver/model';
import type { NodeRoute } from '../node/model';
import type { PathPart } from '../node/paths';

export function join(
  parts: readonly PathPart[],
  dialect: Dialect,
  details: RouteDetails,
  { regex }: Action,
): NodeRoute {
  if (regex) return regexRoute(regex, parts.slice(0, -1), dialect, details);
  return pastedRoute(
    parts.map(({ text }) => text),
    dialect,
    details,
  );
}

/** Each prefix is pasted into the regex, whose closing slash becomes optional. */
function regexRoute(
  { pattern, flags }: NonNullable<Action['regex']>,
  prefixes: readonly PathPart[],
  dialect: Dialect,
  details: RouteDetails,
): NodeRoute {
  const plain = routeOf(derivedText('/'), dialect, details);
  try {
    const regex = prefixes.reduceRight(
      (inner, { text: { value } }) =>
        value === ''
          ? inner
          : new RegExp(`^${value.includes('/') ? '' : '/'}${value}${String(inner).slice(1)}?$`, inner.flags),
      new RegExp(pattern, flags.replace(/[gy]/g, '')),
    );
    const compiled = express4Regex(regex, {});
    const path = String(regex);
    const template = {
      ...plain.template,
      text: derivedText(path),
      segments: [
        { start: 0, end: path.length, parts: [{ kind: 'literal', start: 0, end: path.length, text: path } as const] },
      ],
    };
    return {
      ...plain,
      path,
      template,
      matcher: matcherFor(compiled, true),
      defaults: new Map(compiled.names.map((name) => [name, ''])),
    };
  } catch {
    return { ...plain, matcher: () => undefined, unresolved: 'Its regular expression does not compile.' };
  }
}
