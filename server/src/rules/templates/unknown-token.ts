/** A `[token]` that has no value. */
import { defineRule, exampleOf } from '../rule';
import { findingAt, parserErrors } from './findings';

export const unknownToken = defineRule({
  id: 'unknown-token',
  severity: 'error',
  summary: 'A [token] that has no value.',
  doc: 'The tokens are `[controller]`, `[action]` and, under an `[Area]` attribute, `[area]`. Declare others under `tokens` in `routesense.json`.',
  example: exampleOf(
    'PetsController.cs',
    '[Route("api/[controler]")]\npublic class PetsController : ControllerBase\n{\n    [HttpGet] public string List() => "pets";\n}',
    'controler',
    'controller',
  ),
  *check(application) {
    for (const [checked, error] of parserErrors(application, 'token')) {
      const name = checked.template.text.value.slice(error.start + 1, error.end - 1);
      yield {
        ...findingAt(checked, error, `${error.message} The application will fail to start.`, error.repairs),
        declarable: { section: 'tokens', name },
      };
    }
  },
});
