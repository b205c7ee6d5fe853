/** Reads the decorators of a routing-controllers class. Every route decorator counts, from the bottom up. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { textOf } from '../../languages/typescript/evaluation/strings';
import { force, type ClassValue, type Value } from '../../languages/typescript/evaluation/values';
import { ANY_METHOD, type Handler, type HandlerParameter, type Listing } from '../../routing/route';
import { uniqueBy } from '../../text/keyed';
import { expectedValues } from '../node/all-values';
import { appliedDecorators, type Applied } from '../node/decorators';
import { handlerOf, listingOf, methodsOf, parameterOf, type Method } from '../node/handlers';
import { pathParts, type PathPart } from '../node/paths';
import { blindParameter } from '../node/query-values';
import { ROUTING_CONTROLLERS } from './framework';

export interface Controller {
  readonly type: ClassValue;
  readonly paths: readonly PathPart[];
  readonly actions: readonly Action[];
}

export interface Action {
  readonly method: string;
  readonly path: PathPart;
  /** Present where the route is a regular expression. */
  readonly regex?: Value & { readonly kind: 'regex' };
  readonly handler: Handler;
  readonly listing: Listing;
}

const PACKAGES = [ROUTING_CONTROLLERS];
const QUERY_AND_ROUTE = ['QueryParam', 'Param'] as const;

export function controllerOf(machine: Machine, type: ClassValue): Controller | undefined {
  const decorators = appliedDecorators(machine, type.scope, type.node.decorators, PACKAGES).filter(({ name }) =>
    /^(Json)?Controller$/.test(name),
  );
  if (decorators.length === 0) return undefined;
  const methods = methodsOf(machine, type).map((method) => ({
    name: method.name,
    actions: actionsOf(machine, type, method),
  }));
  return {
    type,
    paths: decorators.flatMap((decorator) => partsOf(machine, decorator, 0, true)),
    // An override without a decorator keeps the inherited route.
    actions: uniqueBy(
      methods.filter(({ actions }) => actions.length > 0),
      ({ name }) => name,
    ).flatMap(({ actions }) => actions),
  };
}

function actionsOf(machine: Machine, type: ClassValue, method: Method): Action[] {
  const decorators = appliedDecorators(machine, method.home.scope, method.member.decorators, PACKAGES).filter(
    ({ name }) => /^(Get|Post|Put|Patch|Delete|Head|All|Method)$/.test(name),
  );
  if (decorators.length === 0) return [];
  const handler = handlerOf(type, method, parametersOf(machine, method));
  return decorators.flatMap((decorator) => {
    const index = Number(decorator.name === 'Method');
    const verb = (
      index === 0 ? decorator.name : textOf(machine, force(decorator.call.arguments[0])).text.value
    ).toUpperCase();
    const route = force(decorator.call.arguments[index]);
    const regex = route.kind === 'regex' ? route : undefined;
    return partsOf(machine, decorator, index, false).map((path) => ({
      method: verb === 'ALL' ? ANY_METHOD : verb,
      path,
      regex,
      handler,
      listing: listingOf(method),
    }));
  });
}

function partsOf(machine: Machine, { call, at, conditions }: Applied, index: number, isPrefix: boolean): PathPart[] {
  return pathParts(machine, call.arguments[index], { at, argument: call.argumentSpans[index] }, isPrefix).map(
    (part) => ({ ...part, conditions: [...conditions, ...part.conditions] }),
  );
}

function parametersOf(machine: Machine, method: Method): HandlerParameter[] {
  const { scope } = method.home;
  return method.node.parameters.flatMap((parameter) => {
    const decorator = appliedDecorators(machine, scope, parameter.decorators, PACKAGES).find(({ name }) =>
      /^(Params?|QueryParam|Body)$/.test(name),
    );
    if (decorator?.name === 'Params') return expectedValues(machine, method, parameter);
    if (decorator?.name === 'Body') return [blindParameter(scope, parameter, QUERY_AND_ROUTE, undefined)];
    const key = decorator && textOf(machine, force(decorator.call.arguments[0])).text;
    if (decorator?.name === 'QueryParam') return [blindParameter(scope, parameter, QUERY_AND_ROUTE, key?.value)];
    return [parameterOf(scope, parameter, key && { source: 'route', key, whenMissing: 'the request fails with 400' })];
  });
}
