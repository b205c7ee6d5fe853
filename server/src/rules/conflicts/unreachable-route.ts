/** A route whose every request goes to another. */
import { findHiddenRoutes } from '../../routing/conflicts/hidden-routes';
import { describeRequest } from '../../routing/request';
import type { Route } from '../../routing/route';
import { groupBy, once } from '../../text/keyed';
import { defineRule, exampleOf } from '../rule';
import { hiddenConventionalRoutes } from '../setup/hidden-patterns';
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
  *check(application, context) {
    const { router, routes } = application;
    const own = application.conflicts?.hiddenRoutes();
    for (const { route, winner, witness, message } of own ?? [])
      yield { at: route.at, message, related: [relatedRoute(winner)], witness, fixes: moveFix(route, winner, context) };
    if (own) return;
    const hidden = findHiddenRoutes(router, routes);
    // The same strings give a route for each version in the path, and a newer handler may take one of those over.
    const lost = new Set(hidden.map(({ route }) => route));
    const alive = once(() =>
      groupBy(
        routes.filter((route) => !lost.has(route)),
        ({ handler }) => handler,
      ),
    );
    const servesOtherVersion = ({ template, handler, path, written }: Route): boolean =>
      template.syntax.parameterStyle === 'colon' &&
      (alive().get(handler) ?? []).some(
        (other) =>
          other.path !== path &&
          other.written.length === written.length &&
          other.written.every((part, index) => part === written[index]),
      );
    // A route that its own handler hides loses nothing.
    const declared = hidden.flatMap((item) =>
      item.route.conventional || item.winner.handler === item.route.handler || servesOtherVersion(item.route)
        ? []
        : [{ at: item.route.at, ...item }],
    );
    for (const { at, route, winner, witness } of [...declared, ...hiddenConventionalRoutes(application, hidden)]) {
      yield {
        at,
        message: `No request reaches this route: ${describeRequest(witness)} goes to ${routeTitle(winner, route)}, which ${router.describeWin(winner, route)}.`,
        related: [relatedRoute(winner)],
        witness,
        fixes: moveFix(route, winner, context),
      };
    }
  },
});
