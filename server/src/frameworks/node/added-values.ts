/** Route values that guards, interceptors and middleware add to `request.params`. */
import { textOf } from '../../languages/sources';
import { hasRouteValue, keyOf } from '../../routing/binding';
import type { HandlerParameter } from '../../routing/route';
import { once, remember } from '../../text/keyed';
import type { NodeRoute } from './model';
import type { ScriptProject } from './projects';

const ASSIGNMENT =
  /\breq\w*(?:\(\))?\??\.params(?:\.(\w+)|\[['"](\w+)['"]\]|\[[^\]]*\]|)\s*(?:\?\?|\|\|)?=(?![=>])|Object\.assign\(\s*req\w*\.params\b|getRequest(?:<\w+>)?\(\)\.params\.(\w+)\s*=(?!=)/g;

/** A parameter that asks for such a value is not taken to need it in its route. The code is searched only if one lacks it. */
export function withAddedValues({ sources, owns }: ScriptProject, routes: readonly NodeRoute[]): readonly NodeRoute[] {
  const added = once(() =>
    sources
      .mentioning('params')
      .filter(owns)
      .flatMap((path) => [...(sources.read(path, textOf) ?? '').matchAll(ASSIGNMENT)])
      .map(([, dotted, indexed, chained]) => dotted ?? indexed ?? chained),
  );
  const handlers = new Map<NodeRoute['handler'], NodeRoute['handler']>();
  return routes.map((route) => {
    const { handler } = route;
    const isAdded = (parameter: HandlerParameter): boolean =>
      parameter.source === 'route' &&
      !hasRouteValue(route, keyOf(parameter)) &&
      added().some((name) => name === undefined || name === keyOf(parameter));
    if (!handler.parameters.some(isAdded)) return route;
    const parameters = handler.parameters.map((parameter): HandlerParameter =>
      isAdded(parameter) ? { ...parameter, source: 'inferred' } : parameter,
    );
    return { ...route, handler: remember(handlers, handler, () => ({ ...handler, parameters })) };
  });
}
