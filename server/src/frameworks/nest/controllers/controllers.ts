/** Reads a controller's decorators and those of its methods. */
import { evaluate } from '../../../languages/typescript/evaluation/expressions';
import type { Node } from '../../../languages/typescript/syntax';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { lineageOf, propertyOf } from '../../../languages/typescript/evaluation/members';
import {
  UNDEFINED,
  force,
  isNothing,
  type ClassValue,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import { ANY_METHOD, type Handler, type Listing } from '../../../routing/route';
import { remember, uniqueBy } from '../../../text/keyed';
import { appliedDecorators, type Applied } from '../../node/decorators';
import { handlerOf, listingOf, methodsOf, type Method } from '../../node/handlers';
import type { Fault } from '../../node/model';
import { pathParts, type PathPart } from '../../node/paths';
import { appliedByHand } from './by-hand';
import { DECORATOR_PACKAGES, METHODS, enumMember } from '../model';
import { overriddenMappings } from './misuse';
import { readParameters, type Parameters } from './parameters';

export interface Controller {
  readonly type: ClassValue;
  /** Absent when neither the class nor a base has `@Controller`. */
  readonly decorator?: Applied;
  readonly paths: readonly PathPart[];
  readonly host: Value;
  readonly version: Value;
  readonly actions: readonly Action[];
  readonly faults: readonly Fault[];
  /** False when a base class or a decorator that cannot be read may give it routes, or make it a controller. */
  readonly isComplete: boolean;
}

export interface Mapping {
  readonly decorator: Applied;
  /** Absent when it cannot be read. */
  readonly method?: string;
  readonly paths: readonly PathPart[];
}

export interface Action extends Mapping, Omit<Parameters, 'parameters'> {
  readonly handler: Handler;
  readonly version: Value;
  readonly listing: Listing;
  /** Whether `@RouteConstraints` gives Fastify more to choose by. */
  readonly isConstrained: boolean;
}

const controllers = new WeakMap<ClassValue, Controller>();

export function controllerOf(machine: Machine, type: ClassValue): Controller {
  return remember(controllers, type, () => {
    const byHand = appliedByHand(machine, type);
    const decorator =
      byHand.decorator ??
      lineageOf(machine, type)
        .flatMap(({ scope, node }) => appliedDecorators(machine, scope, node.decorators, DECORATOR_PACKAGES).reverse())
        .find(({ name }) => name === 'Controller');
    const argument = force(decorator?.call.arguments[0]);
    const option = (name: string): Value =>
      argument.kind === 'object' ? propertyOf(machine, argument, name) : UNDEFINED;
    const site = decorator && { at: decorator.at, argument: decorator.call.argumentSpans[0] };
    const faults: Fault[] = [];
    // An override without a decorator of its own takes the inherited route away.
    const methods = uniqueBy(methodsOf(machine, type), ({ name }) => name);
    return {
      type,
      decorator,
      paths: site
        ? pathParts(machine, byHand.path ?? (argument.kind === 'object' ? option('path') : argument), site, true)
        : [],
      host: option('host'),
      version: option('version'),
      actions: methods.flatMap((method) => actionsOf(machine, type, method, faults)),
      faults,
      isComplete: isFullyRead(machine, type),
    };
  });
}

function isFullyRead(machine: Machine, type: ClassValue): boolean {
  const lineage = lineageOf(machine, type);
  const isRead = (home: ClassValue, node: Node): boolean => {
    const callee = evaluate(machine, home.scope, node.kind === 'call' ? node.callee : node);
    return callee.kind === 'external' && /^@nestjs\/(common|swagger|throttler)$/.test(callee.module);
  };
  return (
    !lineage.at(-1)?.node.base &&
    lineage.every((home) => !home.scope.file.isDamaged && home.node.decorators.every((node) => isRead(home, node)))
  );
}

function actionsOf(machine: Machine, type: ClassValue, method: Method, faults: Fault[]): Action[] {
  const decorators = appliedDecorators(machine, method.home.scope, method.member.decorators, DECORATOR_PACKAGES);
  const mappings = decorators.flatMap((decorator) => mappingOf(machine, decorator) ?? []);
  if (mappings.length === 0) return [];
  // Each overwrites the metadata of those applied before it.
  const winner = Math.max(
    mappings.findLastIndex(({ decorator }) => decorator.conditions.length === 0),
    0,
  );
  faults.push(...overriddenMappings(method, mappings.slice(0, winner + 1)));
  const { parameters, ...traits } = readParameters(machine, method, faults);
  const shared = {
    handler: handlerOf(type, method, parameters),
    version: force(decorators.findLast(({ name }) => name === 'Version')?.call.arguments[0]),
    listing: listingOf(method),
    isConstrained: decorators.some(({ name }) => name === 'RouteConstraints'),
  };
  return mappings.slice(winner).map((mapping) => ({ ...mapping, ...traits, ...shared }));
}

function mappingOf(machine: Machine, decorator: Applied): Mapping | undefined {
  const { name, call, at } = decorator;
  const [first] = call.arguments;
  const pathsOf = (path: typeof first): PathPart[] =>
    pathParts(machine, path, { at, argument: call.argumentSpans[0] }, false);
  if (name === 'RequestMapping') {
    const given = propertyOf(machine, first, 'method');
    const method = isNothing(given) ? 'GET' : enumMember(given, 'RequestMethod');
    return {
      decorator,
      method: method === 'ALL' ? ANY_METHOD : method,
      paths: pathsOf(propertyOf(machine, first, 'path')),
    };
  }
  const method =
    { All: ANY_METHOD, Sse: 'GET', QueryMethod: 'QUERY' }[name] ??
    METHODS.find((known) => known === name.toUpperCase() && name !== 'Query');
  return method === undefined ? undefined : { decorator, method, paths: pathsOf(first) };
}
