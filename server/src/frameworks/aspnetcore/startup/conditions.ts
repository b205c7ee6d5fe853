/** Drops the conditions that do not decide whether something is mapped. */
import { groupBy } from '../../../text/keyed';
import { spanKey } from '../../../text/span';
import { groupsOf, type Endpoint, type Host, type Mapping } from './host';

export function settleConditions(host: Host): void {
  const last = host.runs.at(-1)?.conditions ?? [];
  for (const condition of last)
    if (host.runs.every(({ conditions }) => conditions.includes(condition))) host.preconditions.add(condition);
  // A branch that runs the application early, to show an error or an installer, never gets to what is mapped later.
  for (const { conditions: early } of host.runs) {
    if (early.length <= last.length || !last.every((condition) => early.includes(condition))) continue;
    for (const endpoint of host.endpoints)
      if (early.every((condition) => endpoint.conditions.includes(condition)))
        endpoint.unserved = `It is mapped only when start-up ends early, which it does if ${early.at(-1)}.`;
  }
  for (const item of [...host.endpoints, ...host.mappings, ...host.settings])
    item.conditions = item.conditions.filter((condition) => !host.preconditions.has(condition));
  joinBranches(host.endpoints);
  joinBranches(host.mappings);
}

/** One call that both sides of a branch reach, with the same result, is made whichever side is taken. */
function joinBranches<T extends Mapping | Endpoint>(mappings: T[]): void {
  const conditional = mappings.filter(({ conditions }) => conditions.length > 0);
  for (const [first, second, ...others] of groupBy(conditional, identityOf).values()) {
    if (!second || others.length > 0) continue;
    const own = (a: T, b: T): string =>
      a.conditions.filter((condition) => !b.conditions.includes(condition)).join('\n');
    if (own(second, first) !== `!(${own(first, second)})` && own(first, second) !== `!(${own(second, first)})`)
      continue;
    first.conditions = first.conditions.filter((condition) => second.conditions.includes(condition));
    mappings.splice(mappings.indexOf(second), 1);
  }
}

function identityOf({ call, group, ...rest }: Mapping | Endpoint): string {
  const places = groupsOf(group).map(({ prefix, branch }) => [
    prefix?.text.value,
    branch?.base?.value,
    branch?.predicate,
  ]);
  const texts = call.arguments.map(({ value }) =>
    value.kind === 'string' ? value.text.value : value.kind === 'function' ? spanKey(value.code) : value.kind,
  );
  return JSON.stringify([spanKey(call.at), places, texts, 'template' in rest && rest.template.text.value]);
}
