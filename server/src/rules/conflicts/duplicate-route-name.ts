/** Two routes with one name. */
import { setupOf } from '../../frameworks/dotnet/setup';
import { nameClashes } from '../../routing/conflicts/name-clashes';
import { defineRule, exampleOf } from '../rule';
import { relatedRoute } from './wording';

export const duplicateRouteName = defineRule({
  id: 'duplicate-route-name',
  severity: 'error',
  summary: 'Two routes have one name.',
  doc: 'The framework throws when it builds its route table. The names that `[EndpointName]` gives count too. Actions may share a name when they also share their template.',
  example: exampleOf(
    'Program.cs',
    'app.MapGet("/", () => "home").WithName("Home");\napp.MapGet("/about", () => "about").WithName("Home");',
    '"about").WithName("Home")',
    '"about").WithName("About")',
  ),
  *check(application) {
    const own = application.conflicts?.namedRoutes();
    // In ASP.NET Core, a conventional pattern may have any name.
    const tables = own ?? [
      application.routes.filter(({ conventional }) => !conventional),
      setupOf(application)?.namedEndpoints?.() ?? [],
    ];
    for (const table of tables) {
      for (const [entry, other] of nameClashes(table)) {
        const message = `The name '${entry.name.text}' is also given to '${other.route.path}', so the application cannot build its route table.`;
        yield { at: entry.name.at, message, related: [{ ...relatedRoute(other.route), at: other.name.at }] };
      }
    }
  },
});
