/** The order of NestJS 12's `routeResolutionStrategy: 'specificity'`. Routes that rank alike keep their order. */
import type { Segment } from '../../../templates/tree';
import type { NodeRoute } from '../../node/model';

const [LITERAL, END, MIXED, PARAMETER, WILDCARD, END_AFTER_WILDCARD] = '012345';

export function bySpecificity(routes: readonly NodeRoute[]): NodeRoute[] {
  const ranked = routes.map((route) => ({
    route,
    digits: route.template.segments
      .filter(({ parts }) => parts.length > 0)
      .map(digitOf)
      .join(''),
  }));
  const length = ranked.reduce((most, { digits }) => Math.max(most, digits.length), 0);
  return ranked
    .map(({ route, digits }) => ({
      route,
      rank: digits.padEnd(length, digits.includes(`${WILDCARD}`) ? END_AFTER_WILDCARD : END),
    }))
    .sort((a, b) => Number(a.rank > b.rank) - Number(a.rank < b.rank))
    .map(({ route }) => route);
}

function digitOf({ parts }: Segment): string | undefined {
  const [first, second] = parts;
  if (first?.kind === 'parameter' && first.isCatchAll) return WILDCARD;
  if (!second) return first?.kind === 'parameter' ? PARAMETER : LITERAL;
  // In `:name{.:ext}` only the required part counts.
  const isAlone =
    first?.kind === 'parameter' &&
    !first.isOptional &&
    second.start > first.end &&
    parts.slice(1).every((part) => part.kind === 'literal' || part.isOptional);
  return isAlone ? PARAMETER : MIXED;
}
