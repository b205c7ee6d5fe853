/** Two routes with one name. */
import { coexist, type Route, type RouteName } from '../../routing/route';
import { isComparable } from '../../routing/ties';
import { groupBy } from '../../text/keyed';
import { defineRule, exampleOf } from '../rule';
import { relatedRoute } from './wording';

interface Named {
  readonly route: Route;
  readonly name: RouteName;
}

export const duplicateRouteName = defineRule({
  id: 'duplicate-route-name',
  severity: 'error',
  summary: 'Two routes have one name.',
  doc: 'The framework throws when it builds its route table. Actions may share a name when they also share their template.',
  example: exampleOf(
    'Program.cs',
    'app.MapGet("/", () => "home").WithName("Home");\napp.MapGet("/about", () => "about").WithName("Home");',
    '"about").WithName("Home")',
    '"about").WithName("About")',
  ),
  *check(application) {
    const own = application.conflicts?.namedRoutes();
    // In ASP.NET Core, a conventional pattern may have any name.
    for (const table of own ?? [application.routes.filter(({ conventional }) => !conventional)]) {
      const named = table.flatMap((route) => (route.name && isComparable(route) ? [{ route, name: route.name }] : []));
      for (const group of groupBy(named, ({ name }) => name.text.toLowerCase()).values()) {
        for (const entry of group) {
          const other = group.find((peer) => clash(entry, peer));
          if (!other) continue;
          const message = `The name '${entry.name.text}' is also given to '${other.route.path}', so the application cannot build its route table.`;
          yield { at: entry.name.at, message, related: [{ ...relatedRoute(other.route), at: other.name.at }] };
        }
      }
    }
  },
});

/** Names of attribute routes are compared without case. Where a minimal endpoint has one of the two, case counts. */
function clash(a: Named, b: Named): boolean {
  if (a.route === b.route || !coexist(a.route, b.route)) return false;
  const areShareable = a.name.sharedBy !== undefined && b.name.sharedBy !== undefined;
  return areShareable ? a.name.sharedBy !== b.name.sharedBy : a.name.text === b.name.text;
}
