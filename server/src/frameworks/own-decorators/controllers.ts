/** Reads classes whose decorators are known by name only. */
import { evaluate } from '../../languages/typescript/evaluation/expressions';
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { lineageOf } from '../../languages/typescript/evaluation/members';
import type { Scope } from '../../languages/typescript/evaluation/scope';
import type { ClassValue } from '../../languages/typescript/evaluation/values';
import type { Node } from '../../languages/typescript/syntax';
import { ANY_METHOD, type HandlerParameter } from '../../routing/route';
import { uniqueBy } from '../../text/keyed';
import type { Declarations } from '../framework';
import { classFacts } from '../node/driver/controllers';
import type { Action, Controller } from '../node/driver/model';
import { calleeName } from '../node/entry-points';
import { handlerOf, listingOf, methodsOf, parameterOf, type Method } from '../node/handlers';
import { impliedPath, type PathPart } from '../node/paths';
import { asCall, decoratorOf, type Decorator, type Foreign } from './decorators';

export interface OwnController extends Controller {
  readonly actions: readonly OwnAction[];
  /** Whether it has a prefix of its own, or of a base. */
  readonly hasPrefix: boolean;
  /** The first of its decorators that comes from a package and that `routesense.json` does not declare. */
  readonly foreign?: Foreign;
}

export interface OwnAction extends Action {
  readonly name?: string;
  /** Whether a leading slash drops the prefix, as it does under ASP.NET Core's `[Route]`. */
  readonly isAspNetStyle?: boolean;
  /** All that share its path, where there are several. */
  readonly methods?: readonly string[];
}

export function controllerOf(
  machine: Machine,
  type: ClassValue,
  { decorators: declared }: Declarations,
): OwnController | undefined {
  let foreign: Foreign | undefined;
  const read = (scope: Scope, nodes: readonly Node[], isPrefix: boolean): Decorator[] => {
    const found = nodes.flatMap((node) => decoratorOf(machine, scope, asCall(node), declared, isPrefix) ?? []);
    foreign ??= found.find((one) => one.foreign)?.foreign;
    return found;
  };
  const onClass =
    lineageOf(machine, type)
      .map(({ scope, node }) => read(scope, node.decorators, true).filter(({ role }) => role === 'prefix'))
      .find(({ length }) => length > 0) ?? [];
  const methods = methodsOf(machine, type, ({ role }) => role === 'method' || role === 'property');
  // A decorator that is not known may give the class a prefix.
  const isBareController = type.name.endsWith('Controller') && type.node.decorators.length === 0;
  const actions = uniqueBy(methods, ({ name }) => name).flatMap((method): OwnAction[] => {
    // A bare `@Get` in a class without a prefix is as likely a call of an HTTP client.
    const decorators = read(method.home.scope, method.member.decorators, false).filter(
      ({ name }) =>
        onClass.length > 0 ||
        name.startsWith('Http') ||
        (name === 'Route' && isBareController) ||
        Object.hasOwn(declared, name),
    );
    if (decorators.length === 0) return [];
    const handler = handlerOf(type, method, parametersOf(machine, method));
    const routes = decorators.filter(({ role }) => role === 'prefix').flatMap(({ paths }) => paths);
    const verbs = decorators.filter(({ role }) => role !== 'prefix');
    // `@HttpGet() @Route('x')` is one route.
    const bare = routes.length > 0 ? verbs.filter(({ paths }) => paths.every(({ isImplied }) => isImplied)) : [];
    const actionOf = (path: PathPart, methods: string[], name: string): OwnAction => ({
      name: method.name,
      method: methods[0] ?? ANY_METHOD,
      methods,
      path,
      isAspNetStyle:
        /^(Http|Route$)/.test(name) &&
        onClass.every((prefix) => prefix.name === 'Route' || prefix.name === 'ApiController'),
      handler,
      listing: listingOf(method),
    });
    return [
      ...verbs
        .filter((verb) => !bare.includes(verb))
        .flatMap(({ role, name, paths }) => paths.map((path) => actionOf(path, [role], name))),
      ...routes.map((path) => actionOf(path, bare.length > 0 ? bare.map(({ role }) => role) : [ANY_METHOD], 'Route')),
    ];
  });
  const prefixes = onClass.flatMap(({ paths }) => paths).filter(({ isImplied }) => !isImplied);
  if (actions.length === 0 || type.node.isAbstract) return undefined;
  const facts = classFacts(machine, type);
  const hasPrefix = prefixes.length > 0;
  return { ...facts, paths: hasPrefix ? prefixes : [impliedPath(facts.at)], hasPrefix, actions, foreign };
}

function parametersOf(machine: Machine, { node, home: { scope } }: Method): HandlerParameter[] {
  return node.parameters.map((parameter) => {
    const marker = parameter.decorators.find((one) =>
      /^(FromRoute|Param|Path|PathParam|RouteParam|PathVariable)$/.test(
        calleeName(one.kind === 'call' ? one.callee : one) ?? '',
      ),
    );
    const [argument] = marker?.kind === 'call' ? marker.arguments : [];
    const key = argument && evaluate(machine, scope, argument);
    if (key?.kind === 'string') return parameterOf(scope, parameter, { source: 'route', key: key.text });
    return parameterOf(scope, parameter, {
      source: parameter.decorators.length === 0 || (marker && !key) ? 'inferred' : 'other',
    });
  });
}
