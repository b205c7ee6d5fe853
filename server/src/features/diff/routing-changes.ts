/** What has changed in where the requests of one application go. */
import type { Application } from '../../routing/application';
import { describeRequest, segmentsOf } from '../../routing/request';
import { isParsedBy } from '../../routing/requests/natural-values';
import type { Route } from '../../routing/route';
import { covers } from '../../routing/shapes/covering';
import { isRoutable, shapesOf } from '../../routing/shapes/shapes';
import { labelOfRoute } from '../lookup/route-label';
import { titleOf } from '../overview/route-title';
import type { ChangeKind, Difference, Pair } from './change';
import { evidenceIn, type Evidence } from './evidence';
import { describeLanding, isLastResort, isServed, type Doubt } from './landing';
import { Pairing } from './pairing';
import { handlerNumbers } from './same-handlers';
import { outlinesOf, signatureOf } from './signatures';
import { trialsOf, type Trial } from './trials';

export interface Comparison {
  readonly differences: readonly Difference[];
  /** The routes that lead to one handler in both revisions, whether or not their URLs have changed. */
  readonly continued: readonly Pair<Route>[];
  readonly isSameHandler: (routes: Pair<Route>) => boolean;
}

export function compareRouting(applications: Pair<Application>, texts: Pair<(path: string) => string>): Comparison {
  const routes = {
    before: applications.before.routes.filter(isRoutable),
    after: applications.after.routes.filter(isRoutable),
  };
  const numbers = handlerNumbers({
    before: { routes: routes.before, textOf: texts.before },
    after: { routes: routes.after, textOf: texts.after },
  });
  const isSameHandler = ({ before, after }: Pair<Route>): boolean =>
    numbers.has(before) && numbers.get(before) === numbers.get(after);
  const ofHandler = (keysOf: (route: Route) => readonly string[]) => (route: Route) =>
    keysOf(route).map((key) => `${numbers.get(route)} ${key}`);

  const pairing = new Pairing(routes).by(ofHandler((route) => [signatureOf(route)]));
  const twins = new Map(
    pairing.pairs.flatMap(({ before, after }) => [[before, after] as const, [after, before] as const]),
  );
  const evidence = evidenceIn(trialsOf(applications, routes, twins), isSameHandler);
  const kept = [...evidence.kept].flatMap(([before, takers]) => [...takers.keys()].map((after) => ({ before, after })));
  const unmoved = new Set(kept.flatMap(({ before, after }) => [before, after]));
  const isLeft = (route: Route): boolean => !unmoved.has(route) && !twins.has(route);
  const moving = new Pairing({ before: routes.before.filter(isLeft), after: routes.after.filter(isLeft) }).by(
    ofHandler(outlinesOf),
    ofHandler(({ methods }) => methods),
    ofHandler(() => ['']),
  );

  const continued = [...pairing.pairs, ...kept.filter(({ before, after }) => twins.get(before) !== after)];
  const differences = [
    ...reshaped(evidence, continued),
    ...moving.pairs.map((pair) => moved(evidence, pair)),
    ...[...moving.left.before].flatMap((route) => removed(evidence, route)),
    ...[...moving.left.after].map((route) => added(evidence, route)),
    ...rerouted(evidence, moving.left.before, isLeft),
  ].map(({ kind, before, after, trial, message, isBreaking = false }): Difference => ({
    kind,
    before: before && { application: applications.before, route: before },
    after: after && { application: applications.after, route: after },
    message,
    witness: trial?.request,
    ...verdictOn(trial, isBreaking),
  }));
  return { differences, continued: [...continued, ...moving.pairs], isSameHandler };
}

interface Found extends Partial<Pair<Route>> {
  readonly kind: ChangeKind;
  readonly trial?: Trial;
  readonly message: string;
  readonly isBreaking?: boolean;
}

/** Routes that go on, and that have lost or gained some requests. */
function reshaped({ lost, gained, taken }: Evidence, continued: readonly Pair<Route>[]): Found[] {
  const [heirs, origins] = [new Map<Route, Route>(), new Map<Route, Route>()];
  for (const { before, after } of continued.toReversed()) {
    heirs.set(before, after);
    origins.set(after, before);
  }
  const losses = [...heirs].flatMap(([before, after]): Found[] => {
    const trial = surest(lost.get(before));
    return trial ? [{ kind: 'narrowed', before, after, trial, message: fateOf(trial), isBreaking: true }] : [];
  });
  const handedOver = new Set([...taken.values()].flatMap((takers) => [...takers.values()].flat()));
  const gains = [...origins].flatMap(([after, before]): Found[] => {
    // What a fallback gains, another route has lost, and that is told there.
    const isOwnGain = (trial: Trial): boolean =>
      !handedOver.has(trial) && !(isLastResort(after) && isServed(trial.before));
    const trial = surest(gained.get(after)?.filter(isOwnGain));
    return trial ? [{ kind: 'widened', before, after, trial, message: fateOf(trial) }] : [];
  });
  return [...losses, ...gains];
}

function moved(evidence: Evidence, { before, after }: Pair<Route>): Found {
  const trial = surest([...(evidence.lost.get(before) ?? []), ...takenFrom(evidence, before)]);
  const message = trial ? fateOf(trial) : 'No request was found that reached it.';
  return { kind: 'moved', before, after, trial, message, isBreaking: true };
}

/** One whose requests all go to other handlers now is told of as rerouted. */
function removed(evidence: Evidence, before: Route): Found[] {
  const trial = surest(evidence.lost.get(before));
  if (trial) return [{ kind: 'removed', before, trial, message: fateOf(trial), isBreaking: true }];
  return evidence.taken.has(before)
    ? []
    : [{ kind: 'removed', before, message: 'No request was found that reached it.' }];
}

function added({ gained }: Evidence, after: Route): Found {
  const trial = surest(gained.get(after));
  return { kind: 'added', after, trial, message: trial ? fateOf(trial) : 'No request was found that reaches it.' };
}

/** Taking `/orders/new` from `/orders/{id}` breaks nothing if `id` is a number, since that request failed anyway. */
function rerouted({ taken, lost }: Evidence, gone: ReadonlySet<Route>, isLeft: (route: Route) => boolean): Found[] {
  // Of a route that is told of as removed or moved, the odd URLs that fall to others are of no interest.
  const told = [...taken].filter(([before]) => !(isLeft(before) && lost.has(before)));
  return told.flatMap(([before, takers]) =>
    [...takers].flatMap(([after, trials]): Found[] => {
      const working = surest(trials.filter(({ request }) => isParsedBy(before, segmentsOf(request.url))));
      const trial = working ?? surest(trials);
      // A new `/shops/all/{n}` meets `/shops/{id}/hours` only by chance.
      if (!trial || (!working && isLeft(after) && !liesWithin(after, before))) return [];
      const past = gone.has(before) ? `${titleOf(before)} is gone` : `It reached ${labelOfRoute(before)}`;
      const message = `${fateOf(trial)} ${past}${working ? '' : ', which could not bind it'}.`;
      return [{ kind: 'rerouted', before, after, trial, message, isBreaking: working !== undefined }];
    }),
  );
}

function liesWithin(narrow: Route, wide: Route): boolean {
  return shapesOf(narrow).some((inner) => shapesOf(wide).some((outer) => covers(outer, inner)));
}

function takenFrom({ taken }: Evidence, route: Route): Trial[] {
  return [...(taken.get(route)?.values() ?? [])].flat();
}

function surest(trials: readonly Trial[] = []): Trial | undefined {
  return trials.find((trial) => doubtOf(trial) === undefined) ?? trials[0];
}

/** A remote doubt is told where a request is lost, but does not excuse the loss. */
function verdictOn(trial: Trial | undefined, isLoss: boolean): Pick<Difference, 'isBreaking' | 'doubt'> {
  const doubt = trial && doubtOf(trial);
  if (doubt?.isRemote) return { isBreaking: isLoss, doubt: isLoss ? doubt.reason : undefined };
  return { isBreaking: isLoss && trial !== undefined && !doubt, doubt: doubt?.reason };
}

function doubtOf({ before, after }: Trial): Doubt | undefined {
  const doubts = [after.doubt(), before.doubt()];
  return doubts.find((doubt) => doubt && !doubt.isRemote) ?? doubts.find(Boolean);
}

function fateOf({ request, after }: Trial): string {
  const isOpen = after.kind === 'unknown' && isServed(after) && !after.routes.every(isLastResort);
  return `${describeRequest(request)} now ${isOpen ? 'perhaps ' : ''}${describeLanding(after)}.`;
}
