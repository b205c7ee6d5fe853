/** How Web API chooses an action: by name, by verb, by the values at hand, by rank, then by the most parameters. */
import { queryOf, type Request } from '../../../routing/request';
import { ANY_METHOD } from '../../../routing/route';
import { listOf } from '../../../text/prose';
import type { Need } from '../controllers/parameters';
import { actionNameOf, byRank, isNamed, narrow, signatureOf, type Candidate, type Choice, type Steps } from './choice';

const MOST_EXPLAINED = 3;

export function chooseApiAction(all: readonly Candidate[], request: Request, steps: Steps): Choice {
  const { method, url } = request;
  const query = new Set(url.includes('?') ? [...queryOf(url).keys()].map((key) => key.toLowerCase()) : []);
  const lacking = ({ route, match }: Candidate): Need[] =>
    route.action.needs().values.filter(({ key }) => {
      const value = key === 'controller' || key === 'action' ? undefined : match.values.get(key);
      return !query.has(key) && (!value || value.optional === 'webapi');
    });
  const named = narrow(
    all,
    ({ route, match }) => isNamed(route.action, actionNameOf(match) ?? route.action.name),
    steps,
    (left, [dropped]) => `The action name '${dropped && actionNameOf(dropped.match)}' leaves ${left}.`,
  );
  const allowed = narrow(
    named,
    ({ route: { action } }) => action.methods.includes(method) || action.methods.includes(ANY_METHOD),
    steps,
    (left, dropped) => `The method ${method} leaves ${left}. ${explain(dropped, verbsOf)}`,
  );
  const supplied = narrow(
    allowed,
    (candidate) => lacking(candidate).length === 0,
    steps,
    (left, dropped) =>
      `The values in the route and the query string leave ${left}. ${explain(dropped, (each) => `needs ${listOf(lacking(each).map(({ name }) => `'${name}'`))}`)}`,
  );
  if (supplied.length === 0) {
    return named.some((candidate) => lacking(candidate).length === 0)
      ? { kind: 'method-not-allowed', candidates: [], reason: `No action that fits the URL answers ${method}.` }
      : {
          kind: 'not-found',
          candidates: [],
          reason: 'No action was found on the controller that matches the request.',
        };
  }
  const ranked = byRank(supplied, steps);
  const countOf = ({ route }: Candidate): number => route.action.needs().values.length;
  const most = Math.max(...ranked.map(countOf));
  const best = narrow(
    ranked,
    (each) => countOf(each) === most,
    steps,
    (left) => `The most required parameters, ${most}, leave ${left}.`,
  );
  if (supplied.some(({ route }) => route.action.verbSource === 'unknown'))
    return { kind: 'unknown', candidates: supplied, reason: 'It depends on HTTP methods that cannot be read.' };
  if (best.length === 1) return { kind: 'matched', candidates: best };
  return best.some(({ route }) => route.action.needs().isUnsure)
    ? {
        kind: 'unknown',
        candidates: best,
        reason: 'It depends on whether a type from a package is parsed from a string.',
      }
    : { kind: 'ambiguous', candidates: best, reason: 'Multiple actions were found that match the request.' };
}

function verbsOf({ route: { action } }: Candidate): string {
  const why = {
    name: ' by its name',
    default: ', having no verb in its name or attributes',
    attribute: '',
    unknown: '',
  };
  return `answers ${listOf(action.methods)}${why[action.verbSource]}`;
}

function explain(dropped: readonly Candidate[], why: (candidate: Candidate) => string): string {
  const shown = dropped.slice(0, MOST_EXPLAINED).map((each) => `${signatureOf(each.route.action)} ${why(each)}`);
  return `${shown.join('; ')}${dropped.length > shown.length ? '; …' : '.'}`;
}
