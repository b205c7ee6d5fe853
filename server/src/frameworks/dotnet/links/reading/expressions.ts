/** Reads the links of the UriGeneration package, which name an action by a call: `c => c.Get(2)`. */
import { methodsOf } from '../../../../languages/csharp/hierarchy';
import { placeOf, type ExpressionOf, type Method } from '../../../../languages/csharp/syntax';
import { keyOf } from '../../../../routing/binding';
import type { LinkFault, LinkValue } from '../../../../routing/links/link';
import { overloadsOf, readOverload } from './calls';
import type { Destination, LinkMethod, LinkTable } from '../dialect';
import type { Reading } from './reading';
import type { CallSite } from './sites';
import type { Surroundings } from './surroundings';
import { literalOf } from './values';

export function readExpressionLink(
  method: LinkMethod,
  site: CallSite,
  around: Surroundings,
  table: LinkTable,
): Reading[] {
  const { compilation } = around.machine;
  const [overload] = overloadsOf(method, site, around);
  const [type] = site.typeArguments;
  const [body] = overload?.expression?.kind === 'lambda' ? overload.expression.statements : [];
  const call = body?.kind === 'jump' ? body.value : undefined;
  const controller = type && compilation.resolveType(type.name, type.typeArguments.length, around.scope());
  if (!overload || !controller || call?.kind !== 'call' || call.target.kind !== 'member') return [];
  const { name, nameAt } = call.target;
  const [member, rival] = methodsOf(compilation, controller, name).filter(
    ({ declaration }) => declaration.parameters.length === call.arguments.length,
  );
  const actions = table.destinations.filter(({ owner }) => owner === controller);
  if (!member || rival || actions.length === 0) return [];
  const { declaration, owner } = member;
  const destination = actions.find(
    ({ handler: { at } }) => at.file === declaration.file && at.start === declaration.nameAt.start,
  );
  const cause = !destination
    ? `${controller.name}.${name} is not an action`
    : owner !== controller
      ? `${controller.name} only inherits ${name}, and UriGeneration needs the class that declares it`
      : undefined;
  const problem: LinkFault | undefined = cause
    ? { kind: 'no-target', at: placeOf(nameAt), message: `${cause}, so ${method.whenBroken}.`, fixes: [] }
    : undefined;
  const values = destination ? valuesOf(around, call, declaration, destination) : [];
  return [{ ...readOverload(method, site, around, overload), destination, values, problem, supply: () => undefined }];
}

/** Arguments for the body, a form, a header or a service are left out. */
function valuesOf(
  around: Surroundings,
  call: ExpressionOf<'call'>,
  { parameters }: Method,
  { handler }: Destination,
): LinkValue[] {
  return call.arguments.flatMap(({ name, value }, index) => {
    const receiver = handler.binding?.parameters.find((each) => each.name === (name ?? parameters[index]?.name));
    const isPassed = receiver && (receiver.source !== 'other' || receiver.marker === 'FromQuery');
    if (!isPassed || receiver.type === 'CancellationToken') return [];
    return [{ name: keyOf(receiver), at: placeOf(value), valueAt: placeOf(value), text: literalOf(around, value) }];
  });
}
