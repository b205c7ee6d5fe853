/** Finds actions that tie within a controller, and attribute routes of two controllers that share a URL. */
import { isComparable } from '../../../routing/conflicts/ties';
import type { TieFault } from '../../../routing/fault';
import { queryOf, type Request } from '../../../routing/request';
import { requestsFitting } from '../../../routing/requests/proposals';
import { accompanies, ANY_METHOD, coexist, type Route } from '../../../routing/route';
import { ShapeIndex } from '../../../routing/shapes/shape-index';
import { shapesOf, type Shape } from '../../../routing/shapes/shapes';
import { firstOf } from '../../../routing/shapes/slot-values';
import { uniqueBy } from '../../../text/keyed';
import type { Action } from '../controllers/controller';
import type { ClassicApplication, ClassicRoute, Entry } from '../model';
import { isNamed } from '../router/choice';
import { attemptsOf, isPlainVerb, isReached } from './attempts';

const MOST_TRIES = 40;

export function findTies(application: ClassicApplication): ClassicTie[] {
  const ties = [...tiesOfActions(application), ...tiesOfAttributes(application)];
  return uniqueBy(ties, ({ route }) => route.at).map((tie) => ({ mark: verbMark(tie), ...tie }));
}

interface ClassicTie extends Omit<TieFault, 'kind'> {
  readonly route: ClassicRoute;
  readonly rivals: readonly ClassicRoute[];
}

function* tiesOfActions(application: ClassicApplication): Generator<ClassicTie> {
  for (const route of application.routes) {
    if (!mayTie(route.action)) continue;
    for (const { request, outcome } of attemptsOf(application, route)) {
      const { kind, routes } = outcome;
      if (kind !== 'ambiguous' || outcome.isControllerTie || !routes.includes(route)) continue;
      const tied = routes.filter((other) => isMeantFor(request, other.action));
      if (tied.length > 1 && (!route.conventional || doesHarm(application, tied))) yield* tiesAmong(tied, request);
    }
  }
}

/** Spares most actions their requests. MVC chooses by name first, and prefers an action with a verb to one without. */
function mayTie(action: Action): boolean {
  const { controller, methods, name } = action;
  return controller.actions.some(
    (other) =>
      other !== action &&
      other.methods.some((method) => methods.includes(method)) &&
      (controller.framework === 'webapi' || (other.name.length === name.length && isNamed(other, name))),
  );
}

/** `?name=x` beside an `{id}` makes `Get(id)` and `Get(name)` tie, but nobody sends both. */
function isMeantFor({ url }: Request, action: Action): boolean {
  return [...queryOf(url).keys()].every((name) => action.needs().values.some(({ key }) => key === name.toLowerCase()));
}

/** On a pattern without `{action}`, actions that have routes of their own may tie and lose nothing. */
function doesHarm(application: ClassicApplication, tied: readonly ClassicRoute[]): boolean {
  const actions = tied.map(({ action }) => action);
  if (actions[0]?.controller.framework === 'mvc5') return actions.some(({ handler }) => !handler.asHelper);
  return actions.some((action) => isPlainVerb(action) || !isReached(application, action));
}

function* tiesOfAttributes({ entries, router }: ClassicApplication): Generator<ClassicTie> {
  const earlier = new ShapeIndex();
  const entryOf = new Map<Route, Entry>();
  const done = new Set<Entry>();
  for (const entry of entries.filter(({ direct, route }) => direct && isComparable(route))) {
    for (const shape of shapesOf(entry.route)) {
      for (const other of earlier.overlapping(shape.slots)) {
        const rival = entryOf.get(other.route);
        if (rival?.registration !== entry.registration || !coexist(shape.route, other.route)) continue;
        if (done.has(entry) && done.has(rival)) continue;
        const isPresent = (each: Route): boolean => accompanies(each, shape.route) || accompanies(each, other.route);
        for (const request of requestsForBoth([rival, other], [entry, shape])) {
          const { kind, routes } = router.route(request, isPresent);
          const isSameController = entry.direct?.controller === rival.direct?.controller;
          const tied = routes.filter((route) => !isSameController || isMeantFor(request, route.action));
          if (kind !== 'ambiguous' || ![entry, rival].every((each) => tied.some((route) => route.entry === each)))
            continue;
          done.add(entry).add(rival);
          yield* tiesAmong(tied, request);
          break;
        }
      }
    }
    entryOf.set(entry.route, entry);
    earlier.add(entry.route);
  }
}

/** Routes of two controllers collide whatever their verbs, and those of one only where their rank is the same. */
function requestsForBoth(...pair: readonly (readonly [Entry, Shape])[]): Request[] {
  const [a, b] = pair.map(([{ direct }]) => direct);
  const isSameController = a?.controller === b?.controller;
  if (isSameController && (a?.order !== b?.order || a?.precedence !== b?.precedence)) return [];
  const shapes = pair.map(([{ targets, route }, { slots }]) => ({
    route: [...targets.values()][0]?.[0] ?? route,
    slots,
  }));
  const [first] = shapes;
  if (isSameController || !first) return firstOf(requestsFitting(shapes), MOST_TRIES);
  const methods = first.route.methods.includes(ANY_METHOD) ? ['GET'] : first.route.methods.slice(0, 1);
  const open = shapes.map(({ route, slots }) => ({ route: { ...route, methods, demands: undefined }, slots }));
  return firstOf(requestsFitting(open), MOST_TRIES);
}

/** Across controllers, a route's rivals are those of the others. */
function tiesAmong(tied: readonly ClassicRoute[], witness: Request): ClassicTie[] {
  return tied.map((route) => {
    const foreign = tied.filter(({ action }) => action.controller !== route.action.controller);
    return { route, rivals: foreign.length > 0 ? foreign : tied.filter((other) => other !== route), witness };
  });
}

/** Of two MVC actions without a verb, the one that takes more is the one that a form posts to. */
function verbMark({ route, rivals }: ClassicTie): TieFault['mark'] {
  const actions = [route, ...rivals].map(({ action }) => action);
  const weightOf = ({ needs, handler }: Action): number => Number(needs().hasModel) * 100 + handler.parameters.length;
  const [posted, shown, third] = actions.toSorted((a, b) => weightOf(b) - weightOf(a));
  if (!posted || !shown || third || weightOf(posted) === weightOf(shown) || posted.controller !== shown.controller)
    return undefined;
  const isOpen = route.framework === 'mvc5' && actions.every(({ verbSource }) => verbSource === 'default');
  return isOpen && posted.needs().hasModel
    ? { before: posted.handler.declaration, attribute: '[HttpPost]' }
    : undefined;
}
