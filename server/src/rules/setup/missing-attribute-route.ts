/** An action that must have an attribute route and has none. */
import { reporting } from '../faults';
import { defineRule } from '../rule';
import { setupExample } from './example';

export const missingAttributeRoute = defineRule({
  id: 'missing-attribute-route',
  severity: 'error',
  summary: 'An action that must have an attribute route and has none.',
  doc: '`[ApiController]` demands one for every action, and an action cannot have one for some of its HTTP methods only. Either way the application throws at start-up. The rule is quiet when a base class from a package may give the route.',
  example: setupExample(
    'app.MapControllers();',
    '[ApiController]\npublic class OrdersController : ControllerBase\n{\n    [HttpGet]\n    public IActionResult List() => Ok();\n}',
    '[ApiController]',
    '[ApiController, Route("orders")]',
  ),
  ...reporting('missing-attribute-route'),
});
