/** A `[token]` that has no value. */
import type { Application } from '../../routing/application';
import { defineRule, exampleOf, type Finding, type RuleContext } from '../rule';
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
  *check(application, context) {
    yield* tokensInNames(application, context);
    for (const [checked, error] of parserErrors(application, 'token')) {
      const name = checked.template.text.value.slice(error.start + 1, error.end - 1);
      yield {
        ...findingAt(checked, error, `${error.message} The application will fail to start.`, error.repairs),
        declarable: { section: 'tokens', name },
      };
    }
  },
});

/** A token that is still in an attribute route's name had no value, unless its brackets were doubled. */
function* tokensInNames({ routes, templates }: Application, context: RuleContext): Generator<Finding> {
  for (const { name, conventional } of templates.some(({ tokens }) => tokens) ? routes : []) {
    if (conventional || name?.sharedBy === undefined) continue;
    const token = [...name.text.matchAll(/\[(\w+)\]/g)].find(
      ([, key = '']) => !/^(controller|action)$/i.test(key),
    )?.[1];
    if (token === undefined || context.lines(name.at.file).text.slice(name.at.start, name.at.end).includes('[['))
      continue;
    const message = `The token '[${token}]' in this name has no value. The application will fail to start.`;
    yield { at: name.at, message, declarable: { section: 'tokens', name: token } };
  }
}
