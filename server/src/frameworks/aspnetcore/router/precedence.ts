/** Which of two endpoints ASP.NET Core prefers. The lower rank wins, and equal ranks tie. */
import { ANY_METHOD, constraintsOf, requiredValueOf, type Route } from '../../../routing/route';
import { acceptsAll } from '../../../templates/constraints/constraint';
import { parametersOf, soleParameter, type Segment } from '../../../templates/tree';
import { groupBy, remember } from '../../../text/keyed';
import type { CoreRoute } from '../model';

/** `digits` has one for each segment; `lacks` tells whether it has no method, no host and no content type. */
export type Rank = readonly [order: number, digits: string, lacks: number];

export function rankOf(route: CoreRoute, contentTypes: readonly string[]): Rank {
  let digits = '';
  for (const segment of route.template.segments) digits += digitOf(route, segment);
  const lacks = Number(route.methods.includes(ANY_METHOD)) * 4 + Number(route.hosts.length === 0) * 2;
  return [route.order, digits, lacks + Number(contentTypes.length === 0)];
}

/** Digits compare as decimal places do, so a template beats a longer one that starts alike. */
export function compareRanks(a: Rank, b: Rank): number {
  return a[0] - b[0] || Number(a[1] > b[1]) - Number(a[1] < b[1]) || a[2] - b[2];
}

const outlines = new WeakMap<CoreRoute, string>();

/** Only endpoints with the same order, the same kinds of segments and the same literals can tie. */
export function familiesOf(
  routes: readonly CoreRoute[],
): Map<CoreRoute, { key: string; members: readonly CoreRoute[] }> {
  const families = new Map<CoreRoute, { key: string; members: readonly CoreRoute[] }>();
  const mixedOrders = new Set(routes.filter(mayLoseLiteral).map(({ order }) => order));
  const keyOf = (route: CoreRoute): string =>
    mixedOrders.has(route.order) ? outlineOf(route, false) : remember(outlines, route, () => outlineOf(route, true));
  for (const members of groupBy(routes, keyOf).values()) {
    const family = { key: String(families.size), members };
    for (const route of members) families.set(route, family);
  }
  return families;
}

/** Under `[Route("{controller=Home}")]` a default stands in for the literal, so routes with different literals meet. */
function mayLoseLiteral(route: CoreRoute): boolean {
  if (route.conventional || !route.template.text.value.includes('=')) return false;
  return parametersOf(route.template).some((parameter) => parameter.defaultValue && requiredValueOf(route, parameter));
}

function outlineOf(route: CoreRoute, hasLiterals: boolean): string {
  let outline = String(route.order);
  for (const segment of route.template.segments) {
    const digit = digitOf(route, segment);
    const [part] = segment.parts;
    outline +=
      hasLiterals && digit === 1 && part
        ? `/${part.kind === 'literal' ? part.text : requiredValueOf(route, part)}`
        : `?${digit}`;
  }
  return outline.toLowerCase();
}

/** `{a:required}` takes all that `{b}` does, and still ranks above it. */
export function hasIdleConstraint({ constraints }: Route): boolean {
  for (const all of constraints.values()) if (['a', '7', 'a.b-c'].every((value) => acceptsAll(all, value))) return true;
  return false;
}

function digitOf(route: CoreRoute, segment: Segment): number {
  const parameter = soleParameter(segment);
  if (!parameter) return segment.parts.length > 1 ? 2 : 1;
  if (requiredValueOf(route, parameter)) return 1;
  return (parameter.isCatchAll ? 5 : 3) - Number(constraintsOf(route, parameter).length > 0);
}
