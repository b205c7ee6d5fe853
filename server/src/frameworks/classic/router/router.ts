/** Routes requests as System.Web and Web API do: the first entry that matches is final, whether or not it leads to an action. */
import type { Request } from '../../../routing/request';
import { coexist, type Route } from '../../../routing/route';
import type { Outcome, Router } from '../../../routing/router';
import { ShapeIndex } from '../../../routing/shapes/shape-index';
import { isRoutable } from '../../../routing/shapes/shapes';
import { groupBy } from '../../../text/keyed';
import type { ClassicContext, ClassicRoute, Entry } from '../model';
import type { Choice, Steps } from './choice';
import { dispatch } from './dispatch';
import { matchEntry, pathSegments, type Match, type Refusal } from './matching';
import { describeMatches, describeRefusal } from './wording';

export interface ClassicOutcome extends Outcome<ClassicRoute> {
  /** The entry that takes the request. */
  readonly entry?: Entry;
  readonly isControllerTie?: boolean;
}

const NO_MATCH: Choice = { kind: 'not-found', candidates: [], reason: 'No route matches the URL.' };

/** Its `among` is asked about the entries too, which are plain routes. */
export class ClassicRouter implements Pick<Router, 'route'>, Omit<Router<ClassicRoute>, 'route'> {
  private readonly index: ShapeIndex;
  private readonly joinsSlashes: boolean;
  private readonly places: ReadonlyMap<Route, { readonly entry: Entry; readonly place: number }>;

  constructor(
    private readonly context: ClassicContext,
    entries: readonly Entry[],
  ) {
    this.index = new ShapeIndex(entries.map(({ route }) => route).filter(isRoutable));
    this.joinsSlashes = entries.some(({ registration }) => registration.framework === 'mvc5');
    this.places = new Map(entries.map((entry, place) => [entry.route, { entry, place }]));
  }

  /** `only` leaves out entries, to show where a request would go without them. */
  route(
    request: Request,
    among: (route: Route) => boolean = () => true,
    only?: (entry: Entry) => boolean,
  ): ClassicOutcome {
    const steps: Steps = [];
    const segments = pathSegments(request.url, this.joinsSlashes);
    const fitting = this.entriesFitting(segments).filter((entry) => among(entry.route) && (!only || only(entry)));
    const choices: Choice[] = [];
    let first: Entry | undefined;
    let doubt: string | undefined;
    for (const entries of groupBy(fitting, ({ registration }) => registration).values()) {
      const results = entries.flatMap((entry) => matchEntry(entry, segments, request) ?? []);
      const matches = results.filter((result): result is Match => !isRefusal(result));
      for (const refusal of results.filter(isRefusal)) steps.push(() => describeRefusal(refusal, request));
      if (matches.length === 0) continue;
      first ??= matches[0]?.entry;
      steps.push(() => describeMatches(matches));
      choices.push(dispatch(this.context, matches, request, among, steps));
      const sure = matches.filter((match) => !match.doubt);
      doubt ??= matches.find((match) => match.doubt)?.doubt;
      if (sure.length === 0) continue;
      if (sure.length < matches.length) choices.push(dispatch(this.context, sure, request, among, []));
      return outcomeOf(choices, doubt, first, steps);
    }
    return outcomeOf([...choices, NO_MATCH], doubt, first, steps);
  }

  rankOf(route: ClassicRoute): string {
    return String(this.places.get(route.entry.route)?.place);
  }

  describeTie(a: ClassicRoute, b: ClassicRoute): string {
    const [own, other] = [a.action.controller, b.action.controller];
    if (own !== other)
      return "fails with 'Multiple controller types were found': the controller is chosen before the verb, Order and precedence count";
    return own.framework === 'webapi'
      ? "fails with 'Multiple actions were found'"
      : 'fails with AmbiguousMatchException';
  }

  describeWin(a: ClassicRoute, b: ClassicRoute): string {
    if (!a.entry.direct || !b.entry.direct) return 'is registered first';
    if (a.framework === 'mvc5' && a.action.verbSource !== b.action.verbSource)
      return 'has a verb attribute, and in MVC that counts before Order and precedence';
    if (a.entry.direct.order !== b.entry.direct.order) return 'has a lower Order';
    return a.entry.direct.precedence === b.entry.direct.precedence
      ? 'has more required parameters'
      : 'has the more specific template';
  }

  private entriesFitting(segments: readonly string[]): Entry[] {
    const filled = segments.slice(0, segments.findLastIndex((text) => text !== '') + 1);
    return [...new Set(this.index.fitting(filled).map(({ route }) => route))]
      .flatMap((route) => this.places.get(route) ?? [])
      .sort((a, b) => a.place - b.place)
      .map(({ entry }) => entry);
  }
}

class Explained {
  constructor(private readonly sentences: Steps) {}

  get steps(): string[] {
    return this.sentences.map((sentence) => sentence());
  }
}

function isRefusal(result: Match | Refusal): result is Refusal {
  return 'refusedBy' in result;
}

/** `choices` has one for each way in which the doubts may turn out. */
function outcomeOf(
  choices: readonly Choice[],
  doubt: string | undefined,
  entry: Entry | undefined,
  steps: Steps,
): ClassicOutcome {
  const routes = [...new Set(choices.flatMap(({ candidates }) => candidates.map(({ route }) => route)))];
  const { kind, reason, candidates, isControllerTie } = choices[0] ?? NO_MATCH;
  const isSettled = choices.every(
    (other) => other.kind === kind && other.candidates[0]?.route === candidates[0]?.route,
  );
  const isExclusive =
    kind === 'ambiguous' && !isControllerTie && !routes.some((a) => routes.some((b) => a !== b && coexist(a, b)));
  const values: Record<string, string> = {};
  for (const { name, text, optional } of kind === 'ambiguous' ? [] : (candidates[0]?.match.values.values() ?? []))
    if (text !== null && !optional) values[name] = text;
  return Object.assign(new Explained(steps), {
    kind: isSettled && !isExclusive ? kind : 'unknown',
    routes,
    values,
    entry,
    isControllerTie,
    reason: isExclusive ? 'It depends on which of these is compiled.' : isSettled ? reason : `It depends on ${doubt}.`,
  });
}
