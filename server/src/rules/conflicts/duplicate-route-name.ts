/** Two routes with one name. */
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
  reports: 'name-clash',
  check: (application) =>
    application.faults('name-clash').map(({ name, other }) => ({
      at: name.at,
      message: `The name '${name.text}' is also given to '${other.route.path}', so the application cannot build its route table.`,
      related: [{ ...relatedRoute(other.route), at: other.name.at }],
    })),
});
