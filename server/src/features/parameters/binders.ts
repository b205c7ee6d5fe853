/** Where one route has a parameter, and what takes its value. */
import { isSameName, keyOf, routeReceivers } from '../../routing/binding';
import type { HandlerParameter, Route } from '../../routing/route';
import { parametersOf } from '../../templates/tree';
import type { Span } from '../../text/span';
import { spanOf } from '../../text/traced';
import type { Workspace } from '../../workspace/workspace';

/** The handler's parameters, then the properties of its models and its class. */
export function bindersOf(route: Route, name: string): HandlerParameter[] {
  return takersAmong(routeReceivers(route.handler), route, name);
}

/** The properties only where no parameter takes the value, since the files of models must be parsed to find them. */
export function mainBindersOf(route: Route, name: string): HandlerParameter[] {
  const direct = takersAmong(route.handler.parameters, route, name);
  return direct.length > 0 ? direct : bindersOf(route, name);
}

function takersAmong(binders: readonly HandlerParameter[], route: Route, name: string): HandlerParameter[] {
  return binders.filter((binder) => isSameName(route, keyOf(binder), name) && binder.source !== 'other');
}

/** Where the route's template names the parameter. */
export function nameSpanOf(route: Route, name: string): Span | undefined {
  const parameter = parametersOf(route.template).find((each) => isSameName(route, each.name, name));
  return parameter && spanOf(route.template.text, parameter.nameRange);
}

export function keySpanOf({ key }: HandlerParameter): Span | undefined {
  return key && spanOf(key, { start: 0, end: key.value.length });
}

/** For `params.id` beside `@Param() params`, whose key is written nowhere. */
export function isMemberOfAll({ key }: HandlerParameter): boolean {
  return key?.pieces.every(({ at }) => !at) === true;
}

/** The handler's attributes or decorators with its parameter list, and those of the class that gives its prefix. */
export function decorationsOf(workspace: Workspace, { handler, written }: Route): Span[] {
  const { declaration, parameters, at } = handler;
  const ends = parameters.flatMap((each) =>
    each.at.file === at.file && each.at.end <= declaration.end ? [each.at.end] : [],
  );
  const ofClasses = written.flatMap(({ isPrefix, at: { file, start, end } }): Span[] => {
    const { text } = workspace.lines(file);
    const rest = isPrefix ? /^[^;]{0,4000}?\bclass\s/.exec(text.slice(end, end + 4010))?.[0] : undefined;
    const above = Math.max(text.lastIndexOf(';', start), text.lastIndexOf('\n}\n', start), 0);
    return rest === undefined ? [] : [{ file, start: above, end: end + rest.length }];
  });
  return [{ file: declaration.file, start: declaration.start, end: Math.max(at.end, ...ends) }, ...ofClasses];
}
