/** Controllers that start-up code never maps. */
import { reporting } from '../faults';
import { defineRule } from '../rule';
import { setupExample } from './example';

export const unmappedControllers = defineRule({
  id: 'unmapped-controllers',
  severity: 'warning',
  summary: 'Controllers that start-up code never maps.',
  doc: 'Without `MapControllers` or its kin (`MapHttpAttributeRoutes` and `MapMvcAttributeRoutes` in classic ASP.NET), their requests get 404. The rule is quiet when start-up code hands the application to code that cannot be read.',
  example: setupExample(
    '',
    '[Route("orders")]\npublic class OrdersController : ControllerBase\n{\n    [HttpGet]\n    public IActionResult List() => Ok();\n}',
    'app.Run();',
    'app.MapControllers();\napp.Run();',
  ),
  ...reporting('missing-call'),
});
