/** An application's own `MatcherPolicy`, which chooses among endpoints in ways that are not followed. */
import type { TypeSymbol } from '../../languages/csharp/compilation';
import { lineageOf } from '../../languages/csharp/hierarchy';
import { groupBy } from '../../text/keyed';
import { usedClasses } from '../dotnet/unread-calls';
import type { CoreContext, CoreRoute } from './model';

/** A policy is taken to judge the endpoints whose metadata it names or, if there are none, those that share a path. */
export function withPolicyGuards(context: CoreContext, routes: readonly CoreRoute[]): readonly CoreRoute[] {
  const guards = new Map<CoreRoute, string>();
  for (const policy of usedClasses(context.machine, ['MatcherPolicy'])) {
    const words = new Set(policy.parts.flatMap((part) => context.machine.compilation.codeOf(part).match(/\w+/g) ?? []));
    const marked = routes.filter((route) => metadataOf(context, route).some((name) => words.has(name)));
    for (const route of marked.length > 0 ? marked : sharingPaths(routes))
      guards.set(route, `the matcher policy ${policy.name}`);
  }
  if (guards.size === 0) return routes;
  return routes.map((route) => (guards.has(route) ? { ...route, guard: route.guard ?? guards.get(route) } : route));
}

/** The names of the workspace's types among its attributes and metadata, with those of their bases. */
function metadataOf({ machine: { compilation } }: CoreContext, { action, conventions, delegate }: CoreRoute): string[] {
  const attributes = action ? [...action.attributes, ...action.controller.attributes] : [];
  const given = conventions.flatMap((call) => call.arguments.map(({ value }) => value));
  const types: (TypeSymbol | undefined)[] = [
    ...attributes.map(({ type }) => type.symbol),
    ...given.map((value) => (value.kind === 'object' ? value.type?.symbol : undefined)),
    ...(delegate?.code.attributes ?? []).flatMap(({ type }) => compilation.typesNamed(`${type.name}Attribute`)),
  ];
  return types.flatMap((type) => (type ? [...lineageOf(compilation, type).types].map(({ name }) => name) : []));
}

function sharingPaths(routes: readonly CoreRoute[]): CoreRoute[] {
  const byPath = groupBy(routes, ({ path }) => path.toLowerCase().replace(/\{[^/]*\}/g, '{}'));
  const meet = (a: CoreRoute, b: CoreRoute): boolean =>
    a !== b && a.methods.some((method) => b.methods.includes(method));
  return [...byPath.values()].flatMap((same) => same.filter((a) => same.some((b) => meet(a, b))));
}
