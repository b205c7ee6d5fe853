/** What a route attribute of the application's own adds to its template, as one for API versions adds a constraint. */
import type { AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { fieldsOf, methodsOf } from '../../../languages/csharp/hierarchy';
import { entriesOf } from '../../dotnet/route-values';
import type { Check } from '../model';
import { checksBeside } from './constraints';

export interface Additions {
  readonly checks: readonly Check[];
  readonly guard?: string;
  readonly unresolved?: string;
}

export function additionsOf(machine: Machine, attribute: AttributeValue): Additions {
  const { compilation } = machine;
  const { symbol, name } = attribute.type;
  if (!symbol) return { checks: [] };
  if (methodsOf(compilation, symbol, 'CreateRoute').length > 0)
    return { checks: [], unresolved: `${name}.CreateRoute makes the route, and is not followed.` };
  const [hasConstraints, hasDefaults] = ['Constraints', 'Defaults'].map(
    (member) => fieldsOf(compilation, symbol, member).length > 0,
  );
  const given = hasConstraints ? attribute.property('Constraints') : undefined;
  const entries = hasConstraints ? given && entriesOf(given) : [];
  return {
    checks: (entries ?? []).flatMap(([key, argument]) => checksBeside(machine, argument.name ?? key, argument)),
    guard: entries && !hasDefaults ? undefined : `the constraints and defaults of ${name}`,
  };
}
