/** Matches one entry of the route table against a request: its segments, then its defaults, then its constraints. */
import { decodePath, pathOf, type Request } from '../../../routing/request';
import { allowsMethod } from '../../../routing/route';
import { matchComplexSegment } from '../../../templates/aspnet/complex-segment';
import { soleParameter } from '../../../templates/tree';
import type { Check, Entry, RouteValue, RouteValues } from '../model';

export interface Match {
  readonly entry: Entry;
  readonly values: RouteValues;
  /** What may still turn the request away; completes "depends on …". */
  readonly doubt?: string;
  readonly throws?: string;
}

/** The segments fit, but the method or a constraint does not. */
export interface Refusal {
  readonly entry: Entry;
  readonly values: RouteValues;
  readonly refusedBy: Check | 'method';
}

/**
 * Unlike ASP.NET Core, System.Web also decodes `%2F`. A closing slash leaves an empty last segment.
 * System.Web, which MVC always runs on, makes one slash of several; Web API's own router does not.
 */
export function pathSegments(url: string, joinsSlashes: boolean = false): string[] {
  const path = decodePath(pathOf(url)).replace(/%2f/gi, '/');
  return path.split(joinsSlashes ? /\/+/ : '/').slice(1);
}

export function matchEntry(entry: Entry, segments: readonly string[], request: Request): Match | Refusal | undefined {
  const values = capture(entry, segments);
  if (!values) return undefined;
  if (!allowsMethod(entry.route, request.method)) return { entry, values, refusedBy: 'method' };
  let doubt = entry.route.guard;
  for (const check of entry.checks) {
    const { throws, label } = check.constraint;
    if (throws) return { entry, values, throws };
    const passes = check.passes(values, request);
    if (passes === false) return { entry, values, refusedBy: check };
    if (passes === undefined) doubt ??= `the constraint '${label}'`;
  }
  return { entry, values, doubt };
}

function capture({ route: { template }, defaults }: Entry, segments: readonly string[]): RouteValues | undefined {
  const values = new Map<string, RouteValue>();
  const set = (name: string, text: string | null): unknown => values.set(name.toLowerCase(), { name, text });
  let used = 0;
  for (const segment of template.segments) {
    const parameter = soleParameter(segment);
    const text = parameter?.isCatchAll ? segments.slice(used).join('/') : (segments[used] ?? '');
    used = parameter?.isCatchAll ? segments.length : used + 1;
    if (!parameter) {
      const parts = matchComplexSegment(segment.parts, text);
      if (!parts) return undefined;
      for (const [name, value] of parts) set(name, value);
    } else if (text !== '') set(parameter.name, text);
    else if (used < segments.length) return undefined;
    else if (defaults.has(parameter.name.toLowerCase())) continue;
    else if (parameter.isCatchAll) set(parameter.name, null);
    else return undefined;
  }
  if (segments.slice(used).some((text) => text !== '')) return undefined;
  for (const [key, value] of defaults) if (!values.has(key)) values.set(key, value);
  return values;
}
