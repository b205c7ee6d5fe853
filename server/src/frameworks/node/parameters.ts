/** Reads a handler's parameters by a table of its framework's decorators. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { textOf } from '../../languages/typescript/evaluation/strings';
import { force } from '../../languages/typescript/evaluation/values';
import type { Traced } from '../../text/traced';
import { expectedValues } from './all-values';
import { appliedDecorators, type Applied } from './decorators';
import { parameterOf, type Method } from './handlers';
import type { NodeParameter } from './model';
import { blindParameter, type DecoratorNames } from './query-values';
import { callsNext } from './server/middleware';

/** With a string as its first argument a decorator takes that one value, and otherwise all of them. */
export type ParameterRole = 'path' | 'query' | 'header' | 'body' | 'form' | 'file' | 'files' | 'next';

export interface ParameterDecorators {
  readonly roles: Readonly<Record<string, ParameterRole>>;
  /** Those for one value of the query string and of the route. */
  readonly keyed: DecoratorNames;
  /** What happens when a route value is missing. */
  whenMissing?(decorator: Applied): string | undefined;
}

export const NO_PARAMETER_DECORATORS: ParameterDecorators = { roles: {}, keyed: ['', ''] };

export function readParameters(
  machine: Machine,
  method: Method,
  packages: readonly string[],
  table: ParameterDecorators,
): { parameters: NodeParameter[]; passesOn: boolean } {
  const { scope } = method.home;
  const isPlain = method.node.parameters.every(({ decorators }) => decorators.length === 0);
  let passesOn = table === NO_PARAMETER_DECORATORS && isPlain && callsNext(method.node);
  const parameters = method.node.parameters.flatMap((parameter): NodeParameter[] => {
    const decorator = appliedDecorators(machine, scope, parameter.decorators, packages).find(({ name }) =>
      Object.hasOwn(table.roles, name),
    );
    const role = decorator && table.roles[decorator.name];
    passesOn ||= role === 'next';
    if (!decorator || role === 'next') return [parameterOf(scope, parameter)];
    const key = role === 'path' || role === 'query' ? keyIn(machine, decorator) : undefined;
    if (role !== 'path') return [blindParameter(scope, parameter, table.keyed, key?.value)];
    if (key?.value) {
      const whenMissing = table.whenMissing?.(decorator);
      const own = parameterOf(scope, parameter, { source: 'route', key, whenMissing });
      // The framework refuses the request before the parameter's own `?` or default could count.
      return [whenMissing ? { ...own, isOptional: false } : own];
    }
    // A pipe may make anything of the object of all values.
    const isPiped = decorator.call.arguments.some((argument) => force(argument).kind !== 'object');
    return isPiped ? [parameterOf(scope, parameter)] : expectedValues(machine, method, parameter);
  });
  return { parameters, passesOn };
}

/** Nothing where the first argument is no name, but a pipe or options. */
export function keyIn(machine: Machine, { call }: Applied): Traced | undefined {
  const first = force(call.arguments[0]);
  return first.kind === 'string' || first.kind === 'unknown' ? textOf(machine, first).text : undefined;
}
