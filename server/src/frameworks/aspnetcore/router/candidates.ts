/** Takes a route's values from a path that fits its segments, and tests them against its constraints. */
import { decodePath, pathOf } from '../../../routing/request';
import { constraintsOf, defaultOf, requiredValueOf } from '../../../routing/route';
import { matchComplexSegment } from '../../../templates/aspnet/complex-segment';
import type { Constraint } from '../../../templates/constraints/constraint';
import { parametersOf, soleParameter, type Parameter } from '../../../templates/tree';
import { LIMITS } from '../../../text/limits';
import type { Candidate, CoreRoute } from '../model';

/** Nothing when the route refuses the path. */
export function judge(route: CoreRoute, url: string, segments: readonly string[]): Candidate | undefined {
  const values = capture(route, url, segments);
  if (!values) return undefined;
  let doubt = route.guard;
  for (const parameter of parametersOf(route.template)) {
    const value = values.get(parameter.name) ?? defaultOf(route, parameter);
    const required = requiredValueOf(route, parameter);
    if (value !== undefined) values.set(parameter.name, value);
    if (required && value?.toLowerCase() !== required.toLowerCase() && isEnforced(route, parameter)) return undefined;
    if (value === undefined && !parameter.isCatchAll) continue;
    for (const constraint of constraintsOf(route, parameter)) {
      if (constraint.throws && value !== undefined) return { route, values: {}, throws: constraint.throws };
      // An empty catch-all has the value null, which of the built-in constraints only `nonfile` accepts.
      const accepted =
        value === undefined
          ? constraint.accepts('') === undefined
            ? undefined
            : constraint.label === 'nonfile'
          : constraint.accepts(value);
      if (accepted === false) return undefined;
      if (accepted === undefined) doubt ??= doubtAbout(constraint);
    }
  }
  return { route, values: { ...Object.fromEntries(route.defaults ?? []), ...Object.fromEntries(values) }, doubt };
}

/** Endpoint routing does not compare the action's name with `{action}.html`. The router behind `UseMvc` does. */
function isEnforced({ template, pattern }: CoreRoute, parameter: Parameter): boolean {
  const isOldRouter = /^(Map(Area)?Route|UseMvc\w*)$/.test(pattern?.mapping.call.name ?? '');
  return isOldRouter || template.segments.some((segment) => soleParameter(segment) === parameter);
}

function doubtAbout({ label, unread, pattern }: Constraint): string {
  const isTooLong = label.startsWith('regex(') && pattern !== undefined;
  const why = unread ?? (isTooLong ? `it takes more than ${LIMITS.regexSteps} steps for this value` : undefined);
  return `the constraint '${label}'${why ? `, which is not followed because ${why}` : ''}`;
}

export function capture(route: CoreRoute, url: string, segments: readonly string[]): Map<string, string> | undefined {
  const values = new Map<string, string>();
  for (const [index, segment] of route.template.segments.entries()) {
    const text = segments[index];
    const parameter = soleParameter(segment);
    if (text === undefined) break;
    if (parameter?.isCatchAll) {
      const closingSlash = decodePath(pathOf(url)).endsWith('/') ? '/' : '';
      return values.set(parameter.name, segments.slice(index).join('/') + closingSlash);
    }
    if (parameter) values.set(parameter.name, text);
    else if (segment.parts.length > 1) {
      const parts = matchComplexSegment(segment.parts, text);
      if (!parts) return undefined;
      for (const [name, value] of parts) values.set(name, value);
    }
  }
  return values;
}
