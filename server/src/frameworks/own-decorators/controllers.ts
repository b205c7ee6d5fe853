/** Reads classes whose decorators are known by name only. */
import { evaluate, hold } from '../../languages/typescript/evaluation/expressions';
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { lineageOf, propertyOf } from '../../languages/typescript/evaluation/members';
import { spanIn, type Scope } from '../../languages/typescript/evaluation/scope';
import { force, GLOBALS, type ClassValue } from '../../languages/typescript/evaluation/values';
import type { Node, NodeOf } from '../../languages/typescript/syntax';
import { ANY_METHOD, type HandlerParameter } from '../../routing/route';
import { uniqueBy } from '../../text/keyed';
import type { Span } from '../../text/span';
import type { Declarations } from '../framework';
import { appliedDecorators } from '../node/decorators';
import { classFacts } from '../node/driver/controllers';
import type { Action, Controller } from '../node/driver/model';
import { calleeName } from '../node/entry-points';
import { handlerOf, listingOf, methodsOf, parameterOf, type Method } from '../node/handlers';
import { impliedPath, pathParts, type PathPart } from '../node/paths';
import { OTHER_FRAMEWORKS, PREFIXES, VERBS } from './framework';

export interface OwnController extends Controller {
  readonly actions: readonly OwnAction[];
  /** Whether it has a prefix of its own, or of a base. */
  readonly hasPrefix: boolean;
  /** The first of its decorators that comes from a package and that `routesense.json` does not declare. */
  readonly foreign?: Foreign;
}

export interface Foreign {
  readonly module: string;
  readonly at: Span;
}

export interface OwnAction extends Action {
  readonly name?: string;
  /** Whether a leading slash drops the prefix, as it does under ASP.NET Core's `[Route]`. */
  readonly isAspNetStyle?: boolean;
  /** All that share its path, where there are several. */
  readonly methods?: readonly string[];
}

interface Decorator {
  readonly name: string;
  /** `prefix`, or an HTTP method. */
  readonly role: string;
  readonly paths: readonly PathPart[];
  readonly foreign?: Foreign;
}

const CLIENTS = /client|retrofit|feign|pretend|axios|fetch|request|rest(ful)?$|resource|^ng|angular/i;
const WRAPPED = [
  '@nestjs/common',
  'routing-controllers',
  'tsoa',
  'inversify-express-utils',
  'awilix-express',
  '@overnightjs/core',
  '@tsed/di',
  '@tsed/schema',
  '@tsed/common',
];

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

function decoratorOf(
  machine: Machine,
  scope: Scope,
  node: NodeOf<'call'>,
  declared: Declarations['decorators'],
  isPrefix: boolean,
): Decorator | undefined {
  const local = calleeName(node.callee) ?? '';
  const imported = scope.file.imports.get(local)?.name;
  const written = imported === undefined || imported === 'default' || Object.hasOwn(declared, local) ? local : imported;
  const isDeclared = Object.hasOwn(declared, written);
  const name = isDeclared ? written : written.charAt(0).toUpperCase() + written.slice(1);
  const verb = verbOf(name.replace(/^Http/, ''));
  const role = isDeclared ? declared[name] : (isPrefix ? PREFIXES : ['Route']).includes(name) ? 'prefix' : verb;
  if (role === undefined) return undefined;
  const callee = evaluate(machine, scope, node.callee);
  if (
    callee.kind === 'external' &&
    (OTHER_FRAMEWORKS.test(callee.module) || (CLIENTS.test(callee.module) && !isDeclared))
  )
    return undefined;
  if (
    callee.kind === 'function' &&
    appliedDecorators(machine, scope, [node], WRAPPED).some((applied) => !/^(SetMetadata|Use\w+)$/.test(applied.name))
  )
    return undefined;
  const values = node.arguments.slice(0, 2).map((one) => force(hold(machine, scope, one)));
  // `@Route('GET', '/x')`, `@Route('/x', 'GET')` and `@Route('/x', { method: 'GET' })` name their method.
  const verbs = values.map((value) => {
    if (isPrefix || role !== 'prefix' || (value.kind !== 'object' && values.length < 2)) return undefined;
    const method = value.kind === 'object' ? propertyOf(machine, value, 'method') : value;
    return method.kind === 'string' ? verbOf(method.text.value) : undefined;
  });
  const index = Number(verbs[0] !== undefined && values[0]?.kind === 'string');
  const named = verbs[0] ?? verbs[1];
  const argument = node.arguments[index];
  const given = force(values[index]);
  const path = given.kind === 'object' ? propertyOf(machine, given, 'path') : given;
  // Other shapes cannot be guessed.
  if (
    (node.arguments[1]?.kind === 'string' && named === undefined) ||
    path.kind === 'function' ||
    path.kind === 'class' ||
    path.kind === 'regex'
  )
    return undefined;
  return {
    name,
    role: named ?? role,
    foreign:
      callee.kind === 'external' && callee.module !== GLOBALS && !isDeclared
        ? { module: callee.module, at: spanIn(scope, node) }
        : undefined,
    paths: pathParts(
      machine,
      path,
      { at: spanIn(scope, node), argument: argument && spanIn(scope, argument) },
      isPrefix,
    ),
  };
}

function verbOf(name: string): string | undefined {
  const verb = name.toUpperCase();
  return verb === 'ALL' ? ANY_METHOD : VERBS.some((known) => known.toUpperCase() === verb) ? verb : undefined;
}

/** `@Controller` counts as `@Controller()`. */
function asCall(node: Node): NodeOf<'call'> {
  return node.kind === 'call'
    ? node
    : { kind: 'call', start: node.start, end: node.end, callee: node, arguments: [], isNew: false };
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
