/** Proves the tie of two routes that have the very same constraints, of which some are the application's own. */
import { acceptsAll } from '../../templates/constraints/constraint';
import { encodePath, pathOf, segmentsOf, type Request } from '../request';
import { requestsFitting } from '../requests/proposals';
import { accompanies } from '../route';
import type { Router } from '../router';
import type { Shape, Slot } from '../shapes/shapes';

/** The router leaves such constraints open, so it confirms all but them, and their own code the rest. */
export function ownConstraintWitness(router: Router, a: Shape, b: Shape): Request | undefined {
  if (!a.slots.some(hasTrial) || a.route.guard !== undefined || b.route.guard !== undefined) return undefined;
  if (a.slots.map(labelsOf).join('/') !== b.slots.map(labelsOf).join('/')) return undefined;
  const [proposal] = requestsFitting([a, b]);
  if (!proposal) return undefined;
  const segments = [...segmentsOf(proposal.url)];
  for (const [index, slot] of a.slots.entries()) {
    if (slot.kind === 'mixed') return undefined;
    if (slot.kind === 'literal') continue;
    const slots = [slot, b.slots[index]];
    const tried = [segments[index] ?? '', ...slot.constraints.flatMap(({ trial }) => trial?.values() ?? [])];
    const value = tried.find((text) => slots.every((each) => surelyAccepts(each, text)));
    if (value === undefined) return undefined;
    segments[index] = value;
  }
  const query = proposal.url.slice(pathOf(proposal.url).length);
  const witness = { ...proposal, url: `/${encodePath(segments.join('/'))}${query}` };
  const { routes, hangsOnConstraint } = router.route(
    witness,
    (other) => accompanies(other, a.route) || accompanies(other, b.route),
  );
  const areAlone = routes.length === 2 && routes.includes(a.route) && routes.includes(b.route);
  return areAlone && hangsOnConstraint ? witness : undefined;
}

function hasTrial(slot: Slot): boolean {
  return 'constraints' in slot && slot.constraints.some(({ trial }) => trial);
}

function labelsOf(slot: Slot): string {
  return 'constraints' in slot ? slot.constraints.map(({ label }) => label).join(':') : slot.kind;
}

function surelyAccepts(slot: Slot | undefined, text: string): boolean {
  if (!slot || !('constraints' in slot) || acceptsAll(slot.constraints, text) === false) return false;
  return slot.constraints.every((each) => each.accepts(text) ?? each.trial?.passes(slot.parameter.name, text));
}
