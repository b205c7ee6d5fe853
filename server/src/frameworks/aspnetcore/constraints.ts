/** The constraints that one application registers. */
import { textsMatching } from '../../languages/csharp/code-search';
import { knownString } from '../../languages/csharp/evaluation/built-ins';
import type { Machine } from '../../languages/csharp/evaluation/machine';
import { injectedObject } from '../../languages/csharp/evaluation/objects';
import type { TypeValue } from '../../languages/csharp/evaluation/values';
import { lineageOf } from '../../languages/csharp/hierarchy';
import { placeOf } from '../../languages/csharp/syntax';
import { BUILT_IN_CONSTRAINTS } from '../../templates/constraints/built-in';
import {
  constraintTable,
  opaqueConstraint,
  opaqueDefinition,
  type ConstraintDefinition,
  type ConstraintTable,
} from '../../templates/constraints/constraint';
import type { Span } from '../../text/span';
import { declaredConstraints } from '../declared-constraints';
import { ownConstraint } from '../dotnet/constraints/own-constraints';
import { unreadCallAt } from '../dotnet/unread-calls';
import type { Declarations } from '../framework';
import type { Host, Setting } from './startup/host';
import { mayAddServices } from './startup/outside-calls';
import { transformOf } from './transformers';

const SLIM_REGEX =
  'CreateSlimBuilder leaves the regex constraint out; register it with SetParameterPolicy<RegexInlineRouteConstraint>("regex").';

const REGISTERING = ['ConstraintMap', 'SetParameterPolicy'];
const REGISTERED_NAME =
  /(?:ConstraintMap\s*(?:\[|\.\s*(?:Try)?Add\s*\()|SetParameterPolicy\s*(?:<[^(]*>)?\s*\()\s*("\w+"|\S)/g;

export function constraintsOfHost(machine: Machine, host: Host, declarations: Declarations): ConstraintTable {
  const registrations = host.settings.filter(({ path }) =>
    /^(ConstraintMap(\.(Try)?Add)?|SetParameterPolicy)$/.test(path),
  );
  const names = registrations.map((setting) => knownString(setting.arguments[0]?.value));
  const own = registrations.flatMap((setting, index) => {
    const name = names[index];
    const given = setting.typeArguments[0] ?? setting.arguments[1]?.value;
    return name === undefined ? [] : [definitionOf(machine, host, name, given?.kind === 'type' ? given : undefined)];
  });
  const hasFullRouting =
    !host.isSlim ||
    names.includes('regex') ||
    host.serviceCalls.some(({ name }) => /^Add(Routing|Controllers|Mvc|RazorPages)(?!Core)/.test(name));
  const builtIn = BUILT_IN_CONSTRAINTS.map((definition) =>
    definition.name === 'regex' && !hasFullRouting
      ? { ...definition, create: () => ({ problem: SLIM_REGEX }) }
      : definition,
  );
  const unread = unreadRegistrations(machine, registrations);
  const open = registrations[names.indexOf(undefined)]?.at ?? unread.open;
  if (open) {
    const message = 'A route constraint is registered here under a name that cannot be read.';
    host.gaps.push({
      kind: 'unread-code',
      at: placeOf(open),
      subject: 'ConstraintMap',
      message,
      reach: { names: { constraint: 'any' } },
    });
  }
  const isComplete = !open && !(host.hasHiddenCode && (!host.hasStartUp || mayAddServices(host)));
  const unseen = unread.names.map((name) => opaqueDefinition(name, "One of the application's own constraints."));
  return constraintTable(
    [...unseen, ...builtIn, ...fromPackages(machine, host), ...own, ...declaredConstraints(declarations)],
    isComplete,
  );
}

/** A transformer accepts every value, and is noted on the host since it respells the names of controllers and actions. */
function definitionOf(machine: Machine, host: Host, name: string, type: TypeValue | undefined): ConstraintDefinition {
  const definition = ownConstraint(machine, name, type);
  const symbol = type?.symbol;
  const contracts = symbol && lineageOf(machine.compilation, symbol).names;
  if (!symbol || !contracts?.has('IOutboundParameterTransformer')) return definition;
  host.transformers.set(name.toLowerCase(), transformOf(machine, injectedObject(symbol)));
  if (contracts.has('IRouteConstraint')) return definition;
  const meaning = `anything, since ${symbol.name} only respells it in links`;
  return { ...definition, create: () => ({ ...opaqueConstraint(name, meaning), accepts: () => true }) };
}

function fromPackages(machine: Machine, host: Host): ConstraintDefinition[] {
  return [
    opaqueDefinition('exists', 'The name of an area, controller or action that exists.'),
    ...host.libraries.flatMap((library) => library.constraints?.(machine) ?? []),
  ];
}

/** The names that code which was not read registers, and where it registers one whose name cannot be read. */
function unreadRegistrations(machine: Machine, read: readonly Setting[]): { names: string[]; open?: Span } {
  const at = unreadCallAt(machine, REGISTERING, read);
  const written = at ? textsMatching(machine.compilation, REGISTERING, REGISTERED_NAME) : [];
  const names = written.flatMap((text) => /^"(\w+)"$/.exec(text)?.[1] ?? []);
  return { names, open: names.length < written.length || names.length === 0 ? at : undefined };
}
