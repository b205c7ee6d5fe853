/** Reads a controller by a table of its framework's decorators. */
import { joined } from '../../../languages/evaluation/conditions';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { lineageOf, propertyOf } from '../../../languages/typescript/evaluation/members';
import { force, type ClassValue, type Held } from '../../../languages/typescript/evaluation/values';
import type { Member } from '../../../languages/typescript/syntax';
import { ANY_METHOD } from '../../../routing/route';
import { refusingMiddleware, type AccessDecorators } from '../access/declared-access';
import { allDecorators, appliedDecorators, nameSpanOf, type Applied } from '../decorators';
import { handlerOf, listingOf, methodsOf, type Method } from '../handlers';
import { readParameters, type ParameterDecorators } from '../parameters';
import { pathParts, type PathPart } from '../paths';
import { listedClasses, refKey, refOf } from './class-refs';
import type { Action, Controller } from './model';

export interface Vocabulary {
  readonly packages: readonly string[];
  /** The decorators that make a class a controller. Their first argument is its path. */
  readonly prefixes: readonly string[];
  /** The routes that a method's decorators declare. They are given from the bottom up. */
  mappingsOf(machine: Machine, decorators: readonly Applied[]): readonly Mapping[];
  /** Of the routed methods of the class and then of its bases, those that are served, in order. */
  served(methods: readonly RoutedMethod[], type: ClassValue): readonly RoutedMethod[];
  readonly parameters: ParameterDecorators;
  /** Whether a property that holds a function can be a handler. */
  readonly takesProperties?: boolean;
}

export type Mapping = Pick<Action, 'method' | 'path' | 'regex'>;

export interface RoutedMethod extends Method {
  readonly mappings: readonly Mapping[];
}

export function readController(machine: Machine, type: ClassValue, vocabulary: Vocabulary): Controller | undefined {
  const marks = classDecorators(machine, type, vocabulary).filter(({ name }) => vocabulary.prefixes.includes(name));
  if (marks.length === 0) return undefined;
  const paths = marks.flatMap((decorator) => pathsIn(machine, decorator, 0, true));
  return { ...classFacts(machine, type), paths, actions: readActions(machine, type, vocabulary) };
}

export function readActions(machine: Machine, type: ClassValue, vocabulary: Vocabulary): Action[] {
  const { packages, takesProperties } = vocabulary;
  const isHandler = ({ role, isStatic }: Member): boolean =>
    !isStatic && (role === 'method' || (role === 'property' && takesProperties === true));
  const methods = methodsOf(machine, type, isHandler).flatMap((method) => {
    const decorators = appliedDecorators(machine, method.home.scope, method.member.decorators, packages);
    const mappings = vocabulary.mappingsOf(machine, decorators);
    return mappings.length > 0 ? { ...method, mappings } : [];
  });
  return vocabulary.served(methods, type).flatMap((method) => {
    const { parameters, passesOn } = readParameters(machine, method, packages, vocabulary.parameters);
    const shared = { handler: handlerOf(type, method, parameters), listing: listingOf(method), passesOn };
    return method.mappings.map((mapping) => ({ ...mapping, ...shared }));
  });
}

/** What is the same for a controller of any framework. */
export function classFacts(machine: Machine, type: ClassValue): Omit<Controller, 'paths' | 'actions'> {
  return {
    ref: refOf(type),
    at: nameSpanOf(type),
    name: type.name,
    bases: lineageOf(machine, type)
      .slice(1)
      .map((base) => refKey(refOf(base))),
    isMarked: !type.node.isAbstract,
    faults: [],
    gaps: [],
  };
}

export function classDecorators(machine: Machine, { scope, node }: ClassValue, { packages }: Vocabulary): Applied[] {
  return appliedDecorators(machine, scope, node.decorators, packages);
}

/** `verb` is an HTTP method in any case, or `all`. The path is the argument at `index`. */
export function mappingsAt(machine: Machine, decorator: Applied, verb: string, index: number): Mapping[] {
  const route = force(decorator.call.arguments[index]);
  const method = verb.toUpperCase() === 'ALL' ? ANY_METHOD : verb.toUpperCase();
  const regex = route.kind === 'regex' ? route : undefined;
  return pathsIn(machine, decorator, index, false).map((path) => ({ method, path, regex }));
}

/** The argument at `index`, or its `path` if it is an object. */
export function pathsIn(
  machine: Machine,
  { call, at, conditions }: Applied,
  index: number,
  isPrefix: boolean,
): PathPart[] {
  const given = force(call.arguments[index]);
  const path = given.kind === 'object' ? propertyOf(machine, given, 'path') : given;
  return pathParts(machine, path, { at, argument: call.argumentSpans[index] }, isPrefix).map((part) => ({
    ...part,
    conditions: joined(conditions, part.conditions),
  }));
}

/** The controllers that these lists put under a class, with a gap if one of them cannot be read. */
export function childrenIn(
  machine: Machine,
  type: ClassValue,
  lists: readonly (Held | undefined)[],
  access: AccessDecorators,
): Pick<Controller, 'children' | 'gaps' | 'middleware'> {
  const refs = lists.flatMap((list) => listedClasses(machine, list)).map(({ ref }) => (ref?.type ? undefined : ref));
  const message = `The child controllers of ${type.name} cannot all be read from source.`;
  const gap = { kind: 'unread-code', at: nameSpanOf(type), subject: type.name, message } as const;
  const decorators = refs.length > 0 ? allDecorators(machine, type.scope, type.node.decorators, () => undefined) : [];
  return {
    middleware: refusingMiddleware(machine, decorators, access),
    children: refs.filter((ref) => ref !== undefined),
    gaps: refs.includes(undefined) ? [gap] : [],
  };
}
