/** Two routes with one name. */
import { ownConflictsOf } from '../../routing/own-conflicts';
import { coexist } from '../../routing/route';
import { isComparable } from '../../routing/ties';
import { groupBy } from '../../text/keyed';
import { defineRule, exampleOf } from '../rule';
import { relatedRoute } from './wording';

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
    const tables = ownConflictsOf(application)?.namedRoutes() ?? [application.routes];
    const named = tables.flatMap((routes, table) =>
      routes.flatMap((route) => (route.name && isComparable(route) ? [{ route, name: route.name, table }] : [])),
    );
    // Names of minimal endpoints tell case apart, and names of attribute routes do not.
    for (const group of groupBy(
      named,
      ({ name, table }) => `${table} ${name.sharedBy === undefined ? name.text : name.text.toLowerCase()}`,
    ).values()) {
      for (const { route, name } of group) {
        const other = group.find(
          (peer) =>
            peer.route !== route &&
            coexist(route, peer.route) &&
            (name.sharedBy === undefined || name.sharedBy !== peer.name.sharedBy),
        );
        if (!other) continue;
        const message = `The name '${name.text}' is also given to '${other.route.path}', so the application cannot build its route table.`;
        yield { at: name.at, message, related: [{ ...relatedRoute(other.route), at: other.name.at }] };
      }
    }
  },
});
