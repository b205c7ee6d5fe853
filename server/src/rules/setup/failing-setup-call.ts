/** A routing call that throws at start-up. */
import { reporting } from '../faults';
import { defineRule } from '../rule';
import { setupExample } from './example';

export const failingSetupCall = defineRule({
  id: 'failing-setup-call',
  severity: 'error',
  summary: 'A routing call that throws at start-up.',
  doc: '`MapControllers` without `AddControllers`, `UseEndpoints` before `UseRouting`, `UseMvc` beside endpoint routing, `ConstraintMap.Add` with the name of a built-in constraint, a default given both in a pattern and beside it, and the mapping of a handler with two body parameters. The rule is quiet when a package may make the missing call.',
  example: setupExample(
    'app.UseEndpoints(endpoints => endpoints.MapControllers());',
    '[Route("orders")]\npublic class OrdersController : ControllerBase\n{\n    [HttpGet]\n    public IActionResult List() => Ok();\n}',
    'app.UseEndpoints',
    'app.UseRouting();\napp.UseEndpoints',
  ),
  ...reporting('failing-call'),
});
