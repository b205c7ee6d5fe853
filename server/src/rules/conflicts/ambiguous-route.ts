/** Routes that tie for some request. */
import type { Application } from '../../routing/application';
import type { TieFault } from '../../routing/fault';
import { describeRequest } from '../../routing/request';
import { listOf } from '../../text/prose';
import { defineRule, exampleOf, type Finding, type RuleContext } from '../rule';
import { attributeFix, partingFixes } from './parting-fixes';
import { relatedRoute, routeTitle } from './wording';

const MOST_NAMED = 3;
const MOST_RELATED = 10;

export const ambiguousRoute = defineRule({
  id: 'ambiguous-route',
  severity: 'error',
  summary: 'Two routes tie for some request.',
  doc: 'The framework cannot choose, and the request fails with 500. Overlap is about values, not text: `{a:int}` and `{b:long}` tie, `{a:int}` and `{b:guid}` do not. Each finding carries a request that shows the tie. Two routes with the same custom constraint are reported when its `Match` can be followed to a value that it accepts. The rule is quiet where a constraint that cannot be read may part the routes, and for routes under conditions that may exclude each other.',
  example: exampleOf(
    'Program.cs',
    'app.MapGet("/users/{id}", (int id) => id);\napp.MapGet("/users/{name}", (string name) => name);',
    '{id}',
    '{id:int}',
  ),
  reports: 'tie',
  check: (application, context) => application.faults('tie').map((tie) => tieFinding(application, tie, context)),
});

export function tieFinding(
  { router, routes }: Application,
  { route, rivals, witness, mark }: TieFault,
  context: RuleContext,
): Finding {
  const { name, isAnonymous, asHelper } = route.handler;
  const titles = [...new Set(rivals.slice(0, MOST_NAMED).map((other) => routeTitle(other, route)))];
  const tied =
    rivals.length === 1
      ? `both ${isAnonymous ? 'this route' : name} and ${titles.join()}`
      : `this route and also ${listOf(rivals.length > titles.length ? [...titles, 'others'] : titles)}`;
  const cause = asHelper ? ' A public method of a controller is an action unless it is marked [NonAction].' : '';
  return {
    at: route.at,
    message: `${describeRequest(witness)} matches ${tied}, so it ${router.describeTie(route, rivals[0] ?? route)}.${cause}`,
    related: rivals.slice(0, MOST_RELATED).map(relatedRoute),
    witness,
    fixes: [...attributeFix(mark, context), ...attributeFix(asHelper, context), ...partingFixes(route, rivals, routes)],
  };
}
