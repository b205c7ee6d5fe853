/** Why an application cannot start, or cannot build its route table. */
import type { CheckedTemplate } from '../../routing/application';
import { templateFailure } from '../../routing/inline-constraints';
import { nameClashes } from '../../routing/conflicts/name-clashes';
import type { Setup } from '../dotnet/setup';
import type { CoreRoute } from './model';

export function failureOf(
  routes: readonly CoreRoute[],
  templates: readonly CheckedTemplate[],
  setup: Setup,
): string | undefined {
  const served = routes.filter(({ unserved, conditions }) => unserved === undefined && conditions.length === 0);
  const used = new Set(served.map(({ template }) => template));
  const [rejection] = templates.flatMap((checked) => (used.has(checked.template) && templateFailure(checked)) || []);
  const [clash] = nameClashes(served.filter(({ conventional }) => !conventional));
  return (
    rejection ??
    setup.failingCalls?.()[0]?.message ??
    setup.missingAttributeRoutes?.()[0]?.message ??
    (clash && `'${clash[0].route.path}' and '${clash[1].route.path}' are both named '${clash[0].name.text}'.`)
  );
}
