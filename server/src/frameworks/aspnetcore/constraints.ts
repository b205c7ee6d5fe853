/** The constraints that one application registers. */
import { knownString } from '../../languages/csharp/evaluation/built-ins';
import type { Machine } from '../../languages/csharp/evaluation/machine';
import { BUILT_IN_CONSTRAINTS } from '../../templates/constraints/built-in';
import {
  constraintTable,
  opaqueDefinition,
  type ConstraintDefinition,
  type ConstraintTable,
} from '../../templates/constraints/constraint';
import { declaredConstraints } from '../declared-constraints';
import type { Project } from '../dotnet/projects';
import type { Declarations } from '../framework';
import type { Host } from './startup/host';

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
  const own = names.flatMap((name) =>
    name === undefined || name === 'regex' ? [] : [opaqueDefinition(name, "One of the application's own constraints.")],
  );
  const hasFullRouting =
    !host.isSlim ||
    names.includes('regex') ||
    host.serviceCalls.some(({ name }) => /^Add(Routing|Controllers|Mvc|RazorPages)(?!Core)/.test(name));
  const builtIn = BUILT_IN_CONSTRAINTS.map((definition) =>
    definition.name === 'regex' && !hasFullRouting
      ? { ...definition, create: () => ({ problem: SLIM_REGEX }) }
      : definition,
  );
  const read = new Set(registrations.map(({ at }) => at.file));
  const hasUnread = machine.compilation
    .pathsMentioning('ConstraintMap', 'SetParameterPolicy')
    .some((path) => !read.has(path));
  const isComplete = !names.includes(undefined) && !hasUnread;
  return constraintTable(
    [...builtIn, ...fromPackages(host, members), ...own, ...declaredConstraints(declarations)],
    isComplete,
  );
}

function fromPackages(host: Host, members: readonly Project[]): ConstraintDefinition[] {
  const hasVersioning =
    host.serviceCalls.some(({ name }) => name === 'AddApiVersioning') ||
    members.some(({ dependencies }) => dependencies.some((name) => /Versioning/.test(name)));
  return [
    opaqueDefinition('exists', 'The name of an area, controller or action that exists.'),
    ...(hasVersioning ? [opaqueDefinition('apiVersion', 'An API version.')] : []),
  ];
}
