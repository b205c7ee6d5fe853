/** The constraints that one application registers. */
import { knownString } from '../../languages/csharp/evaluation/built-ins';
import type { Machine } from '../../languages/csharp/evaluation/machine';
import { injectedObject } from '../../languages/csharp/evaluation/objects';
import type { TypeValue } from '../../languages/csharp/evaluation/values';
import { lineageOf } from '../../languages/csharp/hierarchy';
import { BUILT_IN_CONSTRAINTS } from '../../templates/constraints/built-in';
import {
  constraintTable,
  opaqueConstraint,
  opaqueDefinition,
  type ConstraintDefinition,
  type ConstraintTable,
} from '../../templates/constraints/constraint';
import { declaredConstraints } from '../declared-constraints';
import { ownConstraint } from '../dotnet/constraints/own-constraints';
import type { Project } from '../dotnet/projects/projects';
import { hasUnreadCall } from '../dotnet/unread-calls';
import type { Declarations } from '../framework';
import type { Host } from './startup/host';
import { versionConstraints } from './libraries/versioning/options';
import { transformOf } from './transformers';

const SLIM_REGEX =
  'CreateSlimBuilder leaves the regex constraint out; register it with SetParameterPolicy<RegexInlineRouteConstraint>("regex").';

export function constraintsOfHost(
  machine: Machine,
  host: Host,
  members: readonly Project[],
  declarations: Declarations,
): ConstraintTable {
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
  const hasUnread = hasUnreadCall(machine, ['ConstraintMap', 'SetParameterPolicy'], registrations);
  const isComplete = !names.includes(undefined) && !hasUnread && !host.hasHiddenCode;
  return constraintTable(
    [...builtIn, ...fromPackages(machine, host, members), ...own, ...declaredConstraints(declarations)],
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

function fromPackages(machine: Machine, host: Host, members: readonly Project[]): ConstraintDefinition[] {
  const hasVersioning = members.some(({ dependencies }) => dependencies.some((name) => /Versioning/.test(name)));
  return [
    opaqueDefinition('exists', 'The name of an area, controller or action that exists.'),
    ...versionConstraints(machine, host, hasVersioning),
  ];
}
