/** Routes that tie for some request. */
import { ownConflictsOf, type OwnTie } from '../../routing/own-conflicts';
import { describeRequest } from '../../routing/request';
import type { Route } from '../../routing/route';
import { findTies } from '../../routing/ties';
import { listOf } from '../../text/prose';
import { defineRule, exampleOf } from '../rule';
import { attributeFix, partingFixes } from './parting-fixes';
import { relatedRoute, routeTitle } from './wording';

const MOST_RELATED = 10;

export const ambiguousRoute = defineRule({
  id: 'ambiguous-route',
  severity: 'error',
  summary: 'Two routes tie for some request.',
  doc: 'The framework cannot choose, and the request fails with 500. Overlap is about values, not text: `{a:int}` and `{b:long}` tie, `{a:int}` and `{b:guid}` do not. Each finding carries a request that shows the tie. The rule is quiet where a constraint that cannot be read may part the routes, and for routes under conditions that may exclude each other.',
  example: exampleOf(
    'Program.cs',
    'app.MapGet("/users/{id}", (int id) => id);\napp.MapGet("/users/{name}", (string name) => name);',
    '{id}',
    '{id:int}',
  ),
  *check(application, context) {
    const { router, routes } = application;
    const ties: readonly OwnTie[] = ownConflictsOf(application)?.ties() ?? findTies(router, routes);
    for (const { route, rivals, witness, mark } of ties) {
      const names = (others: readonly Route[]): string =>
        listOf(
          others.map((other) => routeTitle(other, route)),
          'and',
          3,
        );
      const both =
        rivals.length === 1
          ? `both ${route.handler.name.endsWith('.lambda') ? 'this route' : route.handler.name} and`
          : 'this route and also';
      const cause = route.handler.asHelper
        ? ' A public method of a controller is an action unless it is marked [NonAction].'
        : '';
      yield {
        at: route.at,
        message: `${describeRequest(witness)} matches ${both} ${names(rivals)}, so it ${router.describeTie(route, rivals[0] ?? route)}.${cause}`,
        related: rivals.slice(0, MOST_RELATED).map(relatedRoute),
        witness,
        fixes: [
          ...attributeFix(mark, context),
          ...attributeFix(route.handler.asHelper, context),
          ...partingFixes(route, rivals),
        ],
      };
    }
  },
});
