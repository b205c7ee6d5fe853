/** An action of an API that answers every method by accident. */
import { reporting } from '../faults';
import { defineRule, exampleOf } from '../rule';

export const missingHttpMethod = defineRule({
  id: 'missing-http-method',
  severity: 'warning',
  summary: 'An action of an API names no HTTP method.',
  doc: 'It answers every method, and Swashbuckle refuses to make a document for it. The rule reports an action of an `[ApiController]` that has no route attribute while its siblings name their methods, and any without a method that Swashbuckle would list. `[ApiExplorerSettings(IgnoreApi = true)]` keeps an action that is meant for all methods out of the document.',
  example: exampleOf(
    'OrdersController.cs',
    '[ApiController, Route("orders")]\npublic class OrdersController : ControllerBase\n{\n    [HttpGet("{id}")]\n    public IActionResult Get(int id) => Ok();\n\n    public IActionResult DeleteAll() => Ok();\n}',
    'public IActionResult DeleteAll',
    '[HttpDelete]\n    public IActionResult DeleteAll',
  ),
  ...reporting('missing-verb'),
});
