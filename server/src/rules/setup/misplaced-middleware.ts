/** Middleware that stands where it keeps requests from their endpoints. */
import { reporting } from '../faults';
import { defineRule } from '../rule';
import { setupExample } from './example';

export const misplacedMiddleware = defineRule({
  id: 'misplaced-middleware',
  severity: 'warning',
  summary: 'Middleware stands where it keeps requests from their endpoints.',
  doc: '`app.Run(handler)` passes no request on, and `WebApplication` runs the endpoints last unless `UseEndpoints` comes earlier. `UsePathBase` after `UseRouting` takes the base off too late, except in a `WebApplication` of .NET 7 or later. The rule is quiet when a package may run the endpoints.',
  example: setupExample(
    'app.MapControllers();\napp.Run(context => context.Response.WriteAsync("shell"));',
    '[Route("orders")]\npublic class OrdersController : ControllerBase\n{\n    [HttpGet]\n    public IActionResult List() => Ok();\n}',
    'app.Run(context',
    'app.MapFallback(context',
  ),
  ...reporting('pipeline-order'),
});
