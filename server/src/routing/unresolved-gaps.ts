/** The gaps that show in a table's own routes: parts that are known only at run time, and guards that are not read. */
import { groupBy } from '../text/keyed';
import { countOf, listOf } from '../text/prose';
import { spanOf } from '../text/traced';
import { unknownLabels } from '../text/unknown';
import { underAnyPrefix, type Gap } from './gap';
import { sharesMethod } from './requests/proposals';
import { coexist, type Route } from './route';

/** One for each unknown value, and for each reason of the routes that none of the `known` gaps accounts for. */
export function unresolvedGaps(routes: readonly Route[], known: readonly Gap[]): Gap[] {
  const explained = new Set(known.flatMap(({ reach }) => reach.routes ?? []));
  const open = routes.filter((route) => route.unserved === undefined && !explained.has(route));
  const labelled = open.flatMap((route) =>
    route.unresolved === undefined ? [...new Set(unknownLabels(route.path))].map((label) => ({ label, route })) : [],
  );
  const values = [...groupBy(labelled, ({ label }) => label)].map(([label, uses]): Gap => {
    const [{ route }] = uses;
    const start = route.template.text.value.indexOf(`⟨${label}⟩`);
    return {
      kind: 'unknown-value',
      at: spanOf(route.template.text, { start, end: start + 1 }) ?? route.at,
      subject: label,
      message: `The value of ${label} cannot be read from source, and is part of ${countOf(uses.length, 'route')}.`,
      reach: { routes: uses.map((use) => use.route) },
      declarable: { section: 'values', name: label },
    };
  });
  const reasons = [...groupBy(open, ({ unresolved }) => unresolved)].flatMap(([reason, same]): Gap[] => {
    const [{ at, handler }] = same;
    const owner = same.length > 1 ? `${handler.name} and ${countOf(same.length - 1, 'other route')}` : handler.name;
    return reason === undefined
      ? []
      : [
          {
            kind: 'unread-code',
            at,
            subject: handler.name,
            message: `${owner}: ${reason}`,
            reach: { routes: same, paths: same.map(underAnyPrefix) },
          },
        ];
  });
  return [...values, ...reasons, ...guardGaps(open)];
}

/** A guard matters only where it is all that may part a route from another. */
function guardGaps(routes: readonly Route[]): Gap[] {
  const isGuarded = ({ guard, unresolved }: Route): boolean => guard !== undefined && unresolved === undefined;
  if (!routes.some(isGuarded)) return [];
  const contested = [...groupBy(routes, underAnyName).values()].flatMap((alike) =>
    alike.filter(
      (route) =>
        isGuarded(route) &&
        alike.some((other) => other.handler !== route.handler && sharesMethod(route, other) && coexist(route, other)),
    ),
  );
  return [...groupBy(contested, ({ guard }) => guard)].map(([guard, same]) => ({
    kind: 'unread-code',
    at: same[0].at,
    subject: same[0].handler.name,
    message: `Which route answers ${listOf([...new Set(same.map(({ path }) => path))])} depends on ${guard}.`,
    reach: { routes: same },
  }));
}

function underAnyName({ path }: Route): string {
  return path.toLowerCase().replace(/\{[^/]*\}|:\w+/g, '{}');
}
