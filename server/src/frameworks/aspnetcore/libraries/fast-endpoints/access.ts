/** An endpoint asks for a signed-in caller unless it allows anonymous ones, for all its verbs or for some. */
import { knownString } from '../../../../languages/csharp/evaluation/built-ins/strings';
import { argumentAt, flatValues, numberOf } from '../../../../languages/csharp/evaluation/values';
import { marksOfGiven } from '../../../dotnet/access/gatekeepers';
import { underConditions, type Mark } from '../../../dotnet/access/marks';
import { namesOf } from '../../../dotnet/access/metadata';
import type { Declared } from '../../access';
import type { Configured } from './configure';

const DEMANDS = /^(Roles|Policies|(Permissions|Claims|Scopes)(All)?)$/;

export function declaredByDefinition(configured: Configured, verb: string, conditions: readonly string[]): Declared {
  const { machine, definition, attributes, hasConfigure, packagedBase } = configured;
  const { compilation } = machine;
  const marks = definition.calls.flatMap((call): Mark[] => {
    const { name, arguments: given } = call;
    if (DEMANDS.test(name)) return [{ kind: 'requires', by: given.flatMap((each) => namesOf(compilation, each)) }];
    if (name.startsWith('PreProcessor')) return marksOfGiven(compilation, name, call);
    if (name !== 'AllowAnonymous') return [];
    const verbs = flatValues(given).map(knownString);
    if (verbs.length > 0 && !verbs.includes(verb))
      return verbs.includes(undefined) ? [{ kind: 'may-allow', by: [name] }] : [];
    return underConditions([{ kind: 'allows', by: [] }], call.conditions, conditions);
  });
  if (packagedBase) marks.push({ kind: 'may-allow', by: [packagedBase] });
  const version = definition.last('Version', 'EndpointVersion');
  const retirement = version && argumentAt(version.arguments, 1, 'deprecateAt');
  return {
    attributes: hasConfigure ? attributes.filter(({ is }) => is('ObsoleteAttribute')) : attributes,
    marks: [{ kind: 'requires', by: [] }, ...marks],
    isDeprecated: (numberOf(retirement?.value) ?? 0) > 0 || definition.last('DeprecateAt') !== undefined,
  };
}
