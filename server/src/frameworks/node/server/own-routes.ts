/** The gaps of routes and plug-ins that start-up code puts on a server which is not Express's. */
import { invoke } from '../../../languages/typescript/evaluation/calls';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import { elementsOf, force, type Call, type External } from '../../../languages/typescript/evaluation/values';
import { ANY_PATH, type Gap } from '../../../routing/gap';
import { LIMITS } from '../../../text/limits';
import { callsOn, lastName } from '../entry-points';
import { middlewareGaps, subjectOf, textsOf } from './gaps';
import { conductOf } from './middleware';
import { reachTemplate } from './reach';

export const VERB = /^(get|post|put|patch|delete|head|options|all)$/;

export function hasPath({ arguments: given }: Call): boolean {
  const values = elementsOf(given[0]).map(({ value }) => value);
  return given.length > 1 && values.length > 0 && values.every(({ kind }) => kind === 'string' || kind === 'regex');
}

export function routeGaps(machine: Machine, call: Call, prefix: string): Gap[] {
  let chained = call.callee.parent?.call;
  while (chained && VERB.test(lastName(chained))) chained = chained.callee.parent?.call;
  const declaring = chained && lastName(chained) === 'route' ? chained : hasPath(call) ? call : undefined;
  if (!declaring) return [];
  const method = lastName(call).toUpperCase();
  const handler = force(call.arguments.at(-1));
  const conduct = conductOf(machine, handler);
  if (!conduct.answers && !conduct.delegates && (conduct.callsNext || conduct.refuses)) return [];
  const paths = textsOf(machine, declaring.arguments[0]).map((path) => reachTemplate(`${prefix}/${path}`));
  const subject = `${method} ${paths.join(', ')}`;
  const methods = method === 'ALL' ? undefined : method === 'GET' ? ['GET', 'HEAD'] : [method];
  const message = `${subject} is registered on the server itself, and is not in the table.`;
  const isFallback = method === 'GET' && paths.includes(ANY_PATH);
  return [{ kind: 'unread-code', at: call.at, subject, message, reach: { paths, methods }, isFallback }];
}

/** Fastify's `register(plugin, { prefix })`. A plug-in of the workspace is run on a server of its own. */
export function pluginGaps(machine: Machine, call: Call, outer: string, depth: number): Gap[] {
  const plugin = force(call.arguments[0]);
  const given = ['prefix', 'routePrefix'].flatMap((name) =>
    textsOf(machine, propertyOf(machine, call.arguments[1], name)),
  );
  const prefix = `${outer}/${given[0] ?? ''}`;
  if (plugin.kind !== 'function' || (depth > LIMITS.callDepth && !machine.stop(call.at, 'depth', true)))
    return middlewareGaps(plugin, conductOf(machine, plugin), call.at, subjectOf(machine, plugin, call.at), prefix);
  const instance: External = { kind: 'external', module: 'fastify', name: '()' };
  invoke(machine, plugin, [instance, force(call.arguments[1])]);
  return callsOn(machine, instance).flatMap((inner) => {
    if (lastName(inner) === 'register') return pluginGaps(machine, inner, prefix, depth + 1);
    return VERB.test(lastName(inner)) ? routeGaps(machine, inner, prefix) : [];
  });
}
