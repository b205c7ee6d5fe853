/** Finds entries and actions whose requests an earlier entry takes, or a route of the same controller that ranks higher. */
import { keyOf } from '../../../routing/binding';
import type { HiddenRoute } from '../../../routing/conflicts/hidden-routes';
import { describeRequest } from '../../../routing/request';
import { requestsFitting } from '../../../routing/requests/proposals';
import { accompanies, ANY_METHOD } from '../../../routing/route';
import { covers } from '../../../routing/shapes/covering';
import { ShapeIndex } from '../../../routing/shapes/shape-index';
import { isRoutable, shapesOf, type Shape } from '../../../routing/shapes/shapes';
import { firstOf } from '../../../routing/shapes/slot-values';
import { soleParameter } from '../../../templates/tree';
import { groupBy, remember, uniqueBy } from '../../../text/keyed';
import type { Action } from '../controllers/controller';
import type { ClassicApplication, ClassicRoute, Entry } from '../model';
import type { ClassicOutcome } from '../router/router';
import { entryTitle } from '../router/wording';
import { isOrderKnown } from '../startup/registrations';
import { hasParameter } from '../table/targets';
import { attempt, attemptsOf, isPlainVerb, meantRoutes, needsNoRequest, type Attempt } from './attempts';

type Hidden = HiddenRoute & { readonly message: string };

/** A request is `served` when another entry takes it to the same action with the same values. */
type Verdict = 'reached' | 'served' | 'unmeant' | Loss;

interface Loss extends Attempt {
  readonly winner: Entry;
}

const MOST_TRIES = 40;

export function findHiddenRoutes(application: ClassicApplication): Hidden[] {
  const verdicts = new Map<ClassicRoute, Verdict[]>();
  const suspects = new Set(application.routes.filter(suspicionOf(application)));
  const lossAmong = (routes: readonly ClassicRoute[], ...saving: readonly Verdict[]): Loss | undefined => {
    const all = routes.flatMap((route) => remember(verdicts, route, () => verdictsOf(application, route)));
    return all.some((verdict) => saving.includes(verdict))
      ? undefined
      : all.find((verdict) => typeof verdict !== 'string');
  };
  const hidden: Hidden[] = [];
  for (const [entry, routes] of groupBy(application.routes, (route) => route.entry)) {
    if (!routes.some((route) => suspects.has(route))) continue;
    const loss = entry.direct
      ? lossAmong(routes, 'reached', 'served')
      : isWhollyCovered(application, entry) && lossAmong(routes, 'reached');
    if (loss) {
      hidden.push(finding(application, loss, entry.route, 'No request reaches this route'));
      continue;
    }
    for (const route of entry.direct ? [] : routes.filter((each) => suspects.has(each))) {
      const { action, handler } = route;
      const short = remember(verdicts, route, () => verdictsOf(application, route)).find(isTakenBySlug);
      if (short)
        hidden.push(finding(application, short, entry.route, `The short URL of ${handler.name} never gets here`));
      const own = lossAmong([route], 'reached', 'served');
      const ways = own ? meantRoutes(application, action) : [];
      if (!own || !ways.includes(route)) continue;
      // Where the earlier entry takes every URL of this length, the fault is the entry's and not one action's.
      const isSystematic = shapesOf(entry.route).some(
        (shape) => shape.slots.length === own.shape.slots.length && isCovered(own.winner, shape),
      );
      if (
        !lossAmong(
          ways.filter((way) => isStandIn(way, route, isSystematic)),
          'reached',
          'served',
        )
      )
        continue;
      hidden.push(
        finding(
          application,
          own,
          isSystematic ? entry.route : route,
          `The requests for ${handler.name} never get here`,
        ),
      );
    }
  }
  return uniqueBy(hidden, ({ route }) => route.at);
}

/** A quick test that spares most routes their requests: does an entry that may come first accept all of one of its shapes? */
function suspicionOf({ entries }: ClassicApplication): (route: ClassicRoute) => boolean {
  const places = new Map(entries.map((entry, place) => [entry.route, { entry, place }]));
  const index = new ShapeIndex(entries.map(({ route }) => route).filter((route) => isRoutable(route) && !route.guard));
  return (route) => {
    const own = places.get(route.entry.route)?.place ?? 0;
    const mayComeFirst = (wide: Shape): boolean => {
      const { entry, place = own } = places.get(wide.route) ?? {};
      return (
        place < own ||
        (place > own && entry?.direct !== undefined && entry.direct.controller === route.entry.direct?.controller)
      );
    };
    return (
      !route.guard &&
      shapesOf(route).some((shape) =>
        index.overlapping(shape.slots).some((wide) => mayComeFirst(wide) && covers(wide, shape)),
      )
    );
  };
}

/** `{slug}` takes `/orders`, which is what links to `/orders/index` are shortened to. The default controller has `/`. */
function isTakenBySlug(verdict: Verdict): verdict is Loss {
  if (typeof verdict === 'string') return false;
  const { route, shape, winner, outcome } = verdict;
  const [first] = winner.route.template.segments;
  return (
    route.framework === 'mvc5' &&
    shape.slots.length === 1 &&
    hasParameter(route.entry, 'controller') &&
    route.entry.defaults.get('controller')?.text?.toLowerCase() !== route.action.controller.name.toLowerCase() &&
    first !== undefined &&
    soleParameter(first) !== undefined &&
    winner.checks.length === 0 &&
    !hasParameter(winner, 'controller') &&
    outcome.routes[0]?.action.controller !== route.action.controller
  );
}

/** Whether a URL of `way` makes up for those that `lost` has lost. One with a prefix such as `{language}` does not. */
function isStandIn(way: ClassicRoute, lost: ClassicRoute, isSystematic: boolean): boolean {
  const { entry, action } = lost;
  if (isPlainVerb(action)) return hasParameter(entry, 'action') || !hasParameter(way.entry, 'action');
  const isGeneral = ({ template }: ClassicRoute): boolean => /^\{controller\}\/\{action\}/i.test(template.text.value);
  const isPrefixed = /^\{[^/]*\/\{controller\}/i.test(way.template.text.value);
  return !(isSystematic && isGeneral(lost) && isPrefixed);
}

function verdictsOf(application: ClassicApplication, route: ClassicRoute): Verdict[] {
  if (route.guard) return ['reached'];
  if (route.conventional && needsNoRequest(application, route.action)) return [];
  return [...groupBy(attemptsOf(application, route), ({ shape }) => shape)].map(([shape, first]) => {
    const [verdict = 'unmeant', ...others] = first
      .map((each) => verdictOf(application, each))
      .filter((each) => each !== 'unmeant');
    if (typeof verdict === 'string') return verdict;
    if (isOutranked(verdict)) return verdict;
    const more = firstOf(requestsFitting([shape]), MOST_TRIES).map((request) =>
      verdictOf(application, attempt(application, route, shape, request)),
    );
    return [...others, ...more].find((each) => each === 'reached' || each === 'served') ?? verdict;
  });
}

function verdictOf({ router }: ClassicApplication, tried: Attempt): Verdict {
  const { route, request, outcome, shape } = tried;
  const { entry } = route;
  if (outcome.routes.includes(route)) return 'reached';
  const alone = router.route(
    request,
    (other) => accompanies(other, route),
    (other) => other === entry,
  );
  if (alone.kind !== 'matched' || alone.routes[0] !== route) return 'unmeant';
  const isInBlock = outcome.entry?.registration === entry.registration;
  const winner = isInBlock ? outcome.routes[0]?.entry : outcome.entry;
  if (isServedAlike(route.action, outcome, alone)) return 'served';
  const isSure =
    winner && (outcome.kind !== 'unknown' || (winner.registration.kind === 'handler' && !winner.route.guard));
  return isSure &&
    !(isInBlock && outcome.kind !== 'matched') &&
    isOrderKnown(winner.registration, entry.registration) &&
    isCovered(winner, shape)
    ? { winner, ...tried }
    : 'reached';
}

function isServedAlike(action: Action, outcome: ClassicOutcome, alone: ClassicOutcome): boolean {
  const valueOf = ({ values }: ClassicOutcome, key: string): string | undefined =>
    Object.entries(values)
      .find(([name]) => name.toLowerCase() === key)?.[1]
      .toLowerCase();
  const { handler } = action;
  const keys = [...handler.parameters, ...(handler.binding?.properties() ?? [])].map((parameter) =>
    keyOf(parameter).toLowerCase(),
  );
  return (
    outcome.routes.some((route) => route.action === action) &&
    keys.every((key) => valueOf(outcome, key) === valueOf(alone, key))
  );
}

/** In MVC `[HttpGet, Route("{slug}")]` takes the GET of `[Route("about")]`, which is left with methods that nobody sends. */
function isOutranked({ route, winner, request }: Loss): boolean {
  const [own, other] = [route.entry.direct, winner.direct];
  const isPage =
    route.methods.includes(ANY_METHOD) && request.method === 'GET' && route.handler.parameters.length === 0;
  return isPage && own !== undefined && other !== undefined && own.precedence < other.precedence;
}

function isCovered(winner: Entry, shape: Shape): boolean {
  return shapesOf(winner.route).some((wide) => covers(wide, shape));
}

function isWhollyCovered({ entries }: ClassicApplication, entry: Entry): boolean {
  const earlier = entries.slice(0, entries.indexOf(entry));
  return shapesOf(entry.route).every((shape) => earlier.some((other) => isCovered(other, shape)));
}

function finding({ router }: ClassicApplication, loss: Loss, blamed: Hidden['route'], start: string): Hidden {
  const { route, winner, request, outcome } = loss;
  const [taker] = outcome.routes;
  const sent = describeRequest(request);
  if (taker && winner.registration === route.entry.registration) {
    const message = `${start.replace('No request', `No ${request.method}`)}: ${sent} goes to ${taker.handler.name}, which ${router.describeWin(taker, route)}.`;
    return { route: blamed, winner: taker, witness: request, message };
  }
  const message = `${start}: ${sent} is taken by ${entryTitle(winner)}, which is registered first, and ${endOf(outcome, route)}.`;
  return { route: blamed, winner: winner.route, witness: request, message };
}

function endOf({ kind, routes: [taker] }: ClassicOutcome, route: ClassicRoute): string {
  if (kind === 'matched' && taker)
    return taker.action === route.action ? 'arrives with other values' : `goes to ${taker.handler.name}`;
  const ends: Partial<Record<typeof kind, string>> = {
    'not-found': 'gets 404',
    'method-not-allowed': 'gets 405',
    unknown: 'goes to its handler',
  };
  return ends[kind] ?? 'fails with 500';
}
