/** Which parameters of a handler take a value from its route. */
import type { HandlerParameter, Route } from '../../routing/route';
import { nameKey, parametersOf, type Parameter } from '../../templates/tree';

export function bindersOf(route: Route, name: string): HandlerParameter[] {
  return route.handler.parameters.filter(
    (binder) => binder.source !== 'other' && isSameName(route, boundNameOf(binder), name),
  );
}

export function boundNameOf({ key, name }: HandlerParameter): string {
  return key?.value ?? name;
}

export function parameterNamed(route: Route, name: string): Parameter | undefined {
  return parametersOf(route.template).find((parameter) => isSameName(route, parameter.name, name));
}

export function isSameName({ template: { syntax } }: Route, a: string, b: string): boolean {
  return nameKey(syntax, a) === nameKey(syntax, b);
}
