/** Sorts trials by what they show of each route: that it keeps a request, loses it, gains it, or gives it to another. */
import type { Route } from '../../routing/route';
import { remember } from '../../text/keyed';
import type { Pair } from './change';
import { isLastResort, isServed, type Landing } from './landing';
import { signatureOf } from './signatures';
import type { Trial } from './trials';

/** Each list has the most natural request first. */
export interface Evidence {
  /** For a route of the base, the routes of its handler that now take its requests. */
  readonly kept: Map<Route, Map<Route, Trial[]>>;
  /** For a route of the base, the routes of other handlers that now take its requests, or tie for them. */
  readonly taken: Map<Route, Map<Route, Trial[]>>;
  /** Requests that a route of the base had, and that no handler has now. */
  readonly lost: Map<Route, Trial[]>;
  /** Requests that a newer route has, and that its handler did not have. */
  readonly gained: Map<Route, Trial[]>;
}

export function evidenceIn(trials: readonly Trial[], isSameHandler: (routes: Pair<Route>) => boolean): Evidence {
  const { kept, taken, lost, gained }: Evidence = {
    kept: new Map(),
    taken: new Map(),
    lost: new Map(),
    gained: new Map(),
  };
  for (const trial of trials) {
    const note = (notes: Map<Route, Trial[]>, route: Route): unknown => remember(notes, route, () => []).push(trial);
    const from = (notes: Evidence['kept'], route: Route): Map<Route, Trial[]> =>
      remember(notes, route, () => new Map<Route, Trial[]>());
    const [befores, afters] = [takersOf(trial.before), takersOf(trial.after)];
    for (const before of befores) {
      const same = afters.find((after) => isSameHandler({ before, after }));
      const rival = trial.after.routes.find((after) => !isSameHandler({ before, after }));
      if (same) note(from(kept, before), same);
      if (same && isLessSure(trial.before, before, trial.after, same)) note(lost, before);
      if (same && trial.before.kind !== 'matched' && trial.after.kind === 'matched' && differ(before, same))
        note(gained, same);
      // What a fallback gives up to a new route was never its own.
      if (same || (isLastResort(before) && rival && !isLastResort(rival))) continue;
      if (rival && (!isLastResort(rival) || isLastResort(before))) note(from(taken, before), rival);
      else note(lost, before);
    }
    for (const after of afters) if (!befores.some((before) => isSameHandler({ before, after }))) note(gained, after);
  }
  return { kept, taken, lost, gained };
}

function takersOf(landing: Landing): readonly Route[] {
  return isServed(landing) ? landing.routes : [];
}

/** As when a constraint that cannot be read has been added. */
function isLessSure(before: Landing, route: Route, after: Landing, twin: Route): boolean {
  return after.kind === 'unknown' && differ(route, twin) && (before.kind === 'matched' || after.routes.length === 1);
}

function differ(one: Route, other: Route): boolean {
  return signatureOf(one) !== signatureOf(other);
}
