/** Which of two endpoints ASP.NET Core prefers. The lower rank wins, and equal ranks tie. */
import { ANY_METHOD, constraintsOf, requiredValueOf } from '../../../routing/route';
import { soleParameter, type Segment } from '../../../templates/tree';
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

function digitOf(route: CoreRoute, segment: Segment): number {
  const parameter = soleParameter(segment);
  if (!parameter) return segment.parts.length > 1 ? 2 : 1;
  if (requiredValueOf(route, parameter)) return 1;
  return (parameter.isCatchAll ? 5 : 3) - Number(constraintsOf(route, parameter).length > 0);
}
