/** A controller or an action that no route leads to. */
import { reporting } from '../faults';
import { defineRule } from '../rule';
import { setupExample } from './example';

export const unroutedAction = defineRule({
  id: 'unrouted-action',
  severity: 'warning',
  summary: 'A controller or an action that no route leads to.',
  doc: 'It has no attribute route, and no pattern gives its area, controller and action, so its requests get 404. The rule is quiet for base controllers, for methods that look like helpers, and where a pattern cannot be read or a package may route controllers.',
  example: setupExample(
    'app.MapControllers();',
    'public class OrdersController : Controller\n{\n    public IActionResult Index() => Ok();\n}',
    'MapControllers',
    'MapDefaultControllerRoute',
  ),
  ...reporting('unreached-action'),
});
