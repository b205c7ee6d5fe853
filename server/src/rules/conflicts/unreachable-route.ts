/** A route whose every request goes to another. */
import { describeRequest } from '../../routing/request';
import { defineRule, exampleOf } from '../rule';
import { moveFix } from './move-fix';
import { relatedRoute, routeTitle } from './wording';

export const unreachableRoute = defineRule({
  id: 'unreachable-route',
  severity: 'warning',
  summary: 'A route that no request can reach.',
  doc: 'Every request that it accepts goes to another route first. Each finding carries such a request. The rule is quiet while any value can still get through.',
  example: exampleOf(
    'Program.cs',
    'app.MapGet("/docs/{page}", (string page) => page).WithOrder(-1);\napp.MapGet("/docs/index", () => "index");',
    '.WithOrder(-1)',
    '',
  ),
  reports: 'hidden-route',
  check: ({ router, faults }, context) =>
    faults('hidden-route').map(({ at, route, winner, witness, message }) => ({
      at,
      message:
        message ??
        `No request reaches this route: ${describeRequest(witness)} goes to ${routeTitle(winner, route)}, which ${router.describeWin(winner, route)}.`,
      related: [relatedRoute(winner)],
      witness,
      fixes: moveFix(route, winner, context),
    })),
});
