/** Reads a controller's decorators and those of its methods. */
import { contradicts } from '../../../languages/evaluation/conditions';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { lineageOf, propertyOf } from '../../../languages/typescript/evaluation/members';
import {
  elementsOf,
  force,
  UNDEFINED,
  type ClassValue,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import type { Node } from '../../../languages/typescript/syntax';
import { ANY_METHOD } from '../../../routing/route';
import { groupBy } from '../../../text/keyed';
import type { Span } from '../../../text/span';
import type { Traced } from '../../../text/traced';
import { appliedDecorators, calleeOf, type Applied } from '../../node/decorators';
import { classFacts, pathsIn } from '../../node/driver/controllers';
import type { Action, Controller } from '../../node/driver/model';
import { handlerOf, listingOf, methodsOf, type Method } from '../../node/handlers';
import type { Fault } from '../../node/model';
import { readParameters } from '../../node/parameters';
import { pathParts, type PathPart } from '../../node/paths';
import { controllerGaps } from '../gaps/controllers';
import { COMMON, DECORATOR_PACKAGES } from '../model';
import { versionsOf, type Versions } from '../routes/versions';
import { appliedByHand } from './by-hand';
import { lostByOverride, lostByWrapper, topWrapper } from './lost-routes';
import { mappingsOf } from './mappings';
import { overriddenMappings } from './misuse';
import { hostKeysOf, keylessParams, PARAMETERS } from './parameters';

export interface NestController extends Controller {
  readonly actions: readonly NestAction[];
  readonly hosts: readonly HostPattern[];
  readonly version?: Versions;
  /** The keys of its own `@HostParam`s. */
  readonly hostKeys: readonly Traced[];
  /** What is wrong with it if a module lists it as a controller. */
  readonly whenListed?: Fault;
}

export interface NestAction extends Action {
  readonly version?: Versions;
  /** Whether `@RouteConstraints` gives Fastify more to choose by. */
  readonly isConstrained?: boolean;
}

/** One of a controller's `host`s. */
export type HostPattern =
  | { readonly kind: 'text'; readonly part: PathPart }
  | { readonly kind: 'regex'; readonly pattern: string; readonly flags: string };

export function controllerOf(machine: Machine, type: ClassValue): NestController {
  const byHand = appliedByHand(machine, type);
  const decorator =
    byHand.decorator ??
    lineageOf(machine, type)
      .flatMap(({ scope, node }) => appliedDecorators(machine, scope, node.decorators, DECORATOR_PACKAGES).reverse())
      .find(({ name }) => name === 'Controller');
  const alternatives = byHand.decorator ? [] : otherBranches(machine, type, decorator);
  const argument = force(decorator?.call.arguments[0]);
  const option = (name: string): Value =>
    argument.kind === 'object' ? propertyOf(machine, argument, name) : UNDEFINED;
  const paths =
    decorator && byHand.path
      ? pathParts(machine, byHand.path, { at: decorator.at }, true)
      : [...(decorator ? [decorator] : []), ...alternatives].flatMap((one) => pathsIn(machine, one, 0, true));
  const facts = classFacts(machine, type);
  const faults: Fault[] = [];
  const hostKeys: Traced[] = [];
  const methods = [...groupBy(methodsOf(machine, type), ({ name }) => name).values()];
  // An override without a decorator of its own takes the inherited route away.
  const actions = methods.flatMap(([method]) => actionsOf(machine, type, method, faults, hostKeys));
  const message = `${type.name} is listed under controllers but has no @Controller(), so the application fails to start.`;
  return {
    ...facts,
    isMarked: facts.isMarked && decorator !== undefined,
    paths,
    hosts: decorator ? hostPatterns(machine, option('host'), decorator.at) : [],
    version: versionsOf(machine, option('version')),
    actions,
    hostKeys,
    faults: [...faults, ...(decorator ? methods.flatMap((same) => lostByOverride(machine, same, actions)) : [])],
    gaps: decorator ? controllerGaps(machine, type) : [],
    whenListed: !decorator && isFullyRead(machine, type) ? { kind: 'rejected', at: facts.at, message } : undefined,
  };
}

/** A wrapper may call `Controller` in each branch of a condition. */
function otherBranches(machine: Machine, { scope, node }: ClassValue, decorator: Applied | undefined): Applied[] {
  if (!decorator?.conditions.length) return [];
  return appliedDecorators(machine, scope, node.decorators, DECORATOR_PACKAGES).filter(
    ({ name, conditions }) => name === 'Controller' && contradicts(conditions, decorator.conditions),
  );
}

function hostPatterns(machine: Machine, host: Value, at: Span): HostPattern[] {
  if (host.kind === 'string' && host.text.value === '' && !host.notes) return [];
  return elementsOf(host).flatMap(({ value }): HostPattern[] =>
    value.kind === 'regex' ? [value] : pathParts(machine, value, { at }, true).map((part) => ({ kind: 'text', part })),
  );
}

/** False when a base class or a decorator that cannot be read may make it a controller. */
function isFullyRead(machine: Machine, type: ClassValue): boolean {
  const lineage = lineageOf(machine, type);
  const isRead = (home: ClassValue, node: Node): boolean => {
    const callee = calleeOf(machine, home.scope, node);
    return callee.kind === 'external' && /^@nestjs\/(common|swagger|throttler)$/.test(callee.module);
  };
  return (
    !lineage.at(-1)?.node.base &&
    lineage.every((home) => !home.scope.file.isDamaged && home.node.decorators.every((node) => isRead(home, node)))
  );
}

function actionsOf(
  machine: Machine,
  type: ClassValue,
  method: Method,
  faults: Fault[],
  hostKeys: Traced[],
): NestAction[] {
  const written = appliedDecorators(machine, method.home.scope, method.member.decorators, DECORATOR_PACKAGES);
  const all = mappingsOf(machine, written);
  if (all.length === 0) return [];
  const wrapper = topWrapper(machine, method, all);
  const isKept = ({ at }: Applied): boolean => !wrapper || at.start < wrapper.start;
  const mappings = all.filter(({ decorator }) => isKept(decorator));
  if (wrapper && mappings.length === 0) faults.push(lostByWrapper(method, wrapper, all));
  if (mappings.length === 0) return [];
  // Each overwrites the metadata of those applied before it.
  const winner = Math.max(
    mappings.findLastIndex(({ decorator }) => decorator.conditions.length === 0),
    0,
  );
  faults.push(...overriddenMappings(method, mappings.slice(0, winner + 1)), ...keylessParams(machine, method));
  if (method.home === type) hostKeys.push(...hostKeysOf(machine, method));
  const decorators = written.filter(isKept);
  const { parameters, passesOn } = readParameters(machine, method, [COMMON], PARAMETERS);
  const shared = {
    handler: handlerOf(type, method, parameters),
    version: versionsOf(machine, force(decorators.findLast(({ name }) => name === 'Version')?.call.arguments[0])),
    listing: listingOf(method),
    isConstrained: decorators.some(({ name }) => name === 'RouteConstraints'),
    passesOn,
  };
  return mappings.slice(winner).flatMap(({ method: verb, paths }) =>
    paths.map((path) => ({
      ...shared,
      path,
      method: verb ?? ANY_METHOD,
      unresolved: verb === undefined ? 'Its HTTP method cannot be read from source.' : undefined,
    })),
  );
}
