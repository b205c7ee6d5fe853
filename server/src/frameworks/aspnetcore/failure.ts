/** Why an application cannot start, or cannot build its route table. */
import type { CheckedTemplate } from '../../routing/application';
import { nameClashes } from '../../routing/conflicts/name-clashes';
import type { Faults } from '../../routing/fault';
import { templateFailure } from '../../routing/inline-constraints';
import type { CoreRoute } from './model';

export function failureOf(
  routes: readonly CoreRoute[],
  templates: readonly CheckedTemplate[],
  faults: Faults,
): string | undefined {
  const served = routes.filter(({ unserved, conditions }) => unserved === undefined && conditions.length === 0);
  const used = new Set(served.map(({ template }) => template));
  const [rejection] = templates.flatMap((checked) => (used.has(checked.template) && templateFailure(checked)) || []);
  const [clash] = nameClashes(served.filter(({ conventional }) => !conventional));
  return (
    rejection ??
    faults('failing-call')[0]?.message ??
    faults('missing-attribute-route')[0]?.message ??
    (clash && `'${clash.route.path}' and '${clash.other.route.path}' are both named '${clash.name.text}'.`)
  );
}
