/** A route attribute that the framework never looks at. */
import { reporting } from '../faults';
import { defineRule } from '../rule';
import { setupExample } from './example';

export const ignoredRouteAttribute = defineRule({
  id: 'ignored-route-attribute',
  severity: 'warning',
  summary: 'A route attribute that the framework never looks at.',
  doc: 'Only a public class at the top level is a controller, and only a public instance method that is not generic is an action. The `RouteAttribute` of Blazor gives a controller no route, nor does an attribute on an interface that it implements. The rule is quiet about classes when the application has a controller feature provider of its own.',
  example: setupExample(
    'app.MapControllers();',
    '[Route("orders")]\npublic class OrdersController : ControllerBase\n{\n    [HttpGet]\n    private IActionResult List() => Ok();\n}',
    'private',
    'public',
  ),
  ...reporting('ignored-attribute'),
});
