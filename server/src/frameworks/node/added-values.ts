/** Route values that no template names: those that code adds to `request.params`, and the numbered ones of Express 4. */
import type { Sources } from '../../languages/sources';
import { hasRouteValue, keyOf } from '../../routing/binding';
import type { HandlerParameter } from '../../routing/route';
import { express4Regex } from '../../templates/express/matcher';
import { EXPRESS_4 } from '../../templates/express/parser';
import { isRejected } from '../../templates/tree';
import { once, remember } from '../../text/keyed';
import { matchesInCode } from './code-search';
import type { NodeRoute } from './model';
import type { ScriptProject } from './projects';

const ASSIGNMENT =
  /\breq\w*(?:\(\))?\??\.params(?:\.(\w+)|\[['"](\w+)['"]\]|\[[^\]]*\]|)\s*(?:\?\?|\|\|)?=(?![=>])|Object\.assign\(\s*req\w*\.params\b|getRequest(?:<\w+>)?\(\)\.params\.(\w+)\s*=(?!=)/g;

/** A parameter that asks for such a value is not taken to need it in its route. The code is searched only if one lacks it. */
export function withAddedValues(project: ScriptProject, routes: readonly NodeRoute[]): readonly NodeRoute[] {
  const scripts = (sources: Sources): readonly string[] =>
    project.files.some((path) => /\.[mc]?jsx?$/.test(path)) ? sources.scriptsMentioning('params', project.folder) : [];
  const added = once(() =>
    project.sources.derive('added-values', (sources) => {
      const files = [...sources.mentioning('params'), ...scripts(sources)].filter(project.over(sources).owns);
      return files
        .flatMap((path) => matchesInCode(sources, path, ASSIGNMENT))
        .map(([, dotted, indexed, chained]) => dotted ?? indexed ?? chained);
    }),
  );
  const handlers = new Map<NodeRoute['handler'], NodeRoute['handler']>();
  return routes.map((route) => {
    const { handler } = route;
    const isAdded = (parameter: HandlerParameter): boolean =>
      parameter.source === 'route' &&
      !hasRouteValue(route, keyOf(parameter)) &&
      (isNumbered(route, keyOf(parameter)) || added().some((name) => name === undefined || name === keyOf(parameter)));
    if (!handler.parameters.some(isAdded)) return route;
    const parameters = handler.parameters.map((parameter): HandlerParameter =>
      isAdded(parameter) ? { ...parameter, source: 'inferred' } : parameter,
    );
    return { ...route, handler: remember(handlers, handler, () => ({ ...handler, parameters })) };
  });
}

/** A group such as `(a|b)`, and the rest that `:name*` takes, get the next number. */
function isNumbered({ template, matcher }: NodeRoute, key: string): boolean {
  if (!/^\d+$/.test(key)) return false;
  if (matcher) return true;
  return (
    template.syntax.name === EXPRESS_4.syntax.name &&
    !isRejected(template) &&
    express4Regex(template.source, {}).names.includes(key)
  );
}
