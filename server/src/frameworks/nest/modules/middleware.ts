/** The paths that modules give their middleware, which Express 5 may reject as it does those of routes. */
import { invoke } from '../../../languages/typescript/evaluation/calls';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { declared } from '../../../languages/typescript/evaluation/members';
import {
  force,
  objectOf,
  type Call,
  type ClassValue,
  type External,
} from '../../../languages/typescript/evaluation/values';
import type { CheckedTemplate } from '../../../routing/application';
import { remember } from '../../../text/keyed';
import { lastName } from '../../node/entry-points';
import { pathParts } from '../../node/paths';
import { COMMON, type NestContext } from '../model';
import type { ModuleGraph } from './modules';
import { patternOf, withLeadingSlash } from '../startup/prefix';

const CONSUMER: External = { kind: 'external', module: COMMON, name: 'MiddlewareConsumer' };
const calls = new WeakMap<ClassValue, Call[]>();

export function rejectedMiddlewarePaths(
  { machine, settings: { dialect, major } }: NestContext,
  { modules }: ModuleGraph,
): CheckedTemplate[] {
  if (dialect.router !== 'express5') return [];
  return modules
    .flatMap(({ type, conditions }) => (type && conditions.length === 0 ? consumerCalls(machine, type) : []))
    .flatMap(({ at, arguments: given, argumentSpans }) =>
      given.flatMap((argument, index) => {
        const path = argument.kind === 'object' ? argument.properties.get('path') : argument;
        const parts =
          path?.kind === 'string' ? pathParts(machine, path, { at, argument: argumentSpans[index] }, false) : [];
        return parts.flatMap(
          (part) => patternOf({ ...part, text: withLeadingSlash(part.text, major) }, major, major).rejected ?? [],
        );
      }),
    );
}

function consumerCalls(machine: Machine, type: ClassValue): Call[] {
  return remember(calls, type, () => {
    const configure = force(declared(machine, type, { ...objectOf([]), isOpen: true }, 'configure'));
    const first = machine.calls.length;
    if (configure.kind === 'function') invoke(machine, configure, [CONSUMER]);
    return machine.calls
      .slice(first)
      .filter(
        (call) =>
          call.callee.name.startsWith(CONSUMER.name) &&
          /^(forRoutes|exclude)$/.test(lastName(call)) &&
          call.conditions.length === 0,
      );
  });
}
