/** What a route accepts, as text that is free of names, places and spelling. Equal texts mean equal routes. */
import { constraintsOf, requiredValueOf, type Route } from '../../routing/route';
import { shapesOf, type Slot } from '../../routing/shapes/shapes';
import type { Constraint } from '../../templates/constraints/constraint';
import { remember } from '../../text/keyed';

const signatures = new WeakMap<Route, string>();

export function signatureOf(route: Route): string {
  return remember(signatures, route, () => {
    const paths = shapesOf(route).map(({ slots }) => pathOf(route, slots, labelsOf));
    return JSON.stringify([route.methods.toSorted(), paths, demandsOf(route), route.guard !== undefined]);
  });
}

/** One for each method and length of path, whatever the constraints: `GET /orders/{}`. */
export function outlinesOf(route: Route): string[] {
  return shapesOf(route).flatMap(({ slots }) =>
    route.methods.map((method) => `${method} ${pathOf(route, slots, () => '')} ${demandsOf(route)}`),
  );
}

export function demandsOf({ demands = [] }: Route): string {
  return demands
    .map(({ headers = {}, query = {}, values = {} }) =>
      JSON.stringify([Object.entries(headers).sort(), Object.entries(query).sort(), Object.values(values)]),
    )
    .sort()
    .join();
}

function pathOf(route: Route, slots: readonly Slot[], shown: (constraints: readonly Constraint[]) => string): string {
  const spelt = (text: string): string => (route.template.syntax.ignoresLiteralCase ? text.toLowerCase() : text);
  const textOf = (slot: Slot): string => {
    if (slot.kind === 'literal') return spelt(slot.text);
    if (slot.kind !== 'mixed') return `{${slot.kind === 'rest' ? '*' : ''}${shown(slot.constraints)}}`;
    return slot.segment.parts
      .map((part) => {
        if (part.kind === 'literal') return spelt(part.text);
        const marks = `${part.isCatchAll ? '*' : ''}${part.isOptional ? '?' : ''}`;
        return requiredValueOf(route, part) ?? `{${marks}${shown(constraintsOf(route, part))}}`;
      })
      .join('');
  };
  return `/${slots.map(textOf).join('/')}`;
}

/** An application's own constraint may keep its name and change its pattern. */
function labelsOf(constraints: readonly Constraint[]): string {
  return constraints
    .map(({ label, pattern = '' }) => `:${label}~${pattern}`)
    .sort()
    .join('');
}
