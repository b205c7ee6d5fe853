/** A route value that its handler asks the query string for. */
import { spanIn, type Scope } from '../../languages/typescript/evaluation/scope';
import type { ParameterNode } from '../../languages/typescript/syntax';
import { hasRouteValue, keyOf } from '../../routing/binding';
import { groupBy } from '../../text/keyed';
import { spanKey, type Fix, type Span } from '../../text/span';
import { parameterOf } from './handlers';
import type { Fault, NodeParameter, NodeRoute } from './model';

/** A framework's decorators for one value of the query string and of the route. */
export type DecoratorNames = readonly [query: string, route: string];

export function blindParameter(
  scope: Scope,
  parameter: ParameterNode,
  names: DecoratorNames,
  queryKey: string | undefined,
): NodeParameter {
  const at = spanIn(scope, parameter.decorators[0] ?? parameter);
  const query = queryKey ? { key: queryKey, at, fixes: () => fixesOf(scope, at, names) } : undefined;
  return { isBlind: true, query, ...parameterOf(scope, parameter) };
}

/** Quiet if the handler has a route without the value, or a parameter that may read it. */
export function valuesAskedOfQuery(routes: readonly NodeRoute[]): Fault[] {
  const asking = routes.filter(({ handler }) => handler.parameters.some((one) => one.query));
  return [...groupBy(asking, ({ handler }) => spanKey(handler.at)).values()].flatMap((own) => {
    const { parameters } = own[0].handler;
    return parameters.flatMap(({ name, query }): Fault[] => {
      if (!query || !own.every((route) => hasRouteValue(route, query.key))) return [];
      if (!parameters.every((other) => other.isBlind || (other.source === 'route' && keyOf(other) !== query.key)))
        return [];
      const message = `'${name}' is read from the query string, so it never gets the '${query.key}' of '${own[0].path}'.`;
      return [{ kind: 'ignored', at: query.at, message, fixes: query.fixes() }];
    });
  });
}

function fixesOf({ file }: Scope, at: Span, [query, route]: DecoratorNames): Fix[] {
  if (!file.text.startsWith(`${query}(`, at.start)) return [];
  const title = `Change to @${route}`;
  const edit = { at: { ...at, end: at.start + query.length }, text: route };
  if (file.imports.get(route)?.module === file.imports.get(query)?.module) return [{ title, edits: [edit] }];
  const start = new RegExp(`import\\s*\\{[^}]*?\\b(?=${query}\\s*[,}])`).exec(file.text);
  if (!start || new RegExp(`\\b${route}\\b`).test(file.text)) return [];
  const end = start.index + start[0].length;
  return [{ title, edits: [{ at: { ...at, start: end, end }, text: `${route}, ` }, edit] }];
}
