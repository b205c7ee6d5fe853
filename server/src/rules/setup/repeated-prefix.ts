/** A template that spells its prefix again. */
import { reporting } from '../faults';
import { defineRule, exampleOf } from '../rule';

export const repeatedPrefix = defineRule({
  id: 'repeated-prefix',
  severity: 'warning',
  summary: 'A template repeats the prefix of its controller or group.',
  doc: 'The two are joined, so the path has the prefix twice and the intended URL gets 404. The rule is quiet for a prefix of one plain word other than `api`, which may be meant twice.',
  example: exampleOf(
    'OrdersController.cs',
    '[Route("api/orders")]\npublic class OrdersController : ControllerBase\n{\n    [HttpGet("api/orders/open")]\n    public IActionResult Open() => Ok();\n}',
    'api/orders/open',
    'open',
  ),
  ...reporting('repeated-prefix'),
});
