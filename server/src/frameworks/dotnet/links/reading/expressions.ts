/** Reads the links that name an action by a call: `c => c.Get(2)`. */
import { methodsOf } from '../../../../languages/csharp/hierarchy';
import { placeOf } from '../../../../languages/csharp/syntax';
import type { LinkMethod } from '../link-method';
import { overloadsOf, readOverload } from './calls';
import type { Reading } from './reading';
import type { CallSite } from './sites';
import type { Surroundings } from './surroundings';
import { literalOf } from './values';

export function readExpressionLink(method: LinkMethod, site: CallSite, around: Surroundings): Reading[] {
  const { compilation } = around.machine;
  const [overload] = overloadsOf(method, site, around);
  const [type] = site.typeArguments;
  const [body] = overload?.expression?.kind === 'lambda' ? overload.expression.statements : [];
  const call = body?.kind === 'jump' ? body.value : undefined;
  const controller = type && compilation.resolveType(type.name, type.typeArguments.length, around.scope());
  if (!overload || !controller || call?.kind !== 'call' || call.target.kind !== 'member') return [];
  const [member, rival] = methodsOf(compilation, controller, call.target.name).filter(
    ({ declaration }) => declaration.parameters.length === call.arguments.length,
  );
  if (!member || rival) return [];
  const values = call.arguments.map(({ name, value }, index) => ({
    name: name ?? member.declaration.parameters[index]?.name ?? '',
    at: placeOf(value),
    valueAt: placeOf(value),
    text: literalOf(around, value),
  }));
  const called = { controller, member, at: placeOf(call.target.nameAt), by: site.name };
  return [{ ...readOverload(method, site, around, overload), called, values, supply: () => undefined }];
}
