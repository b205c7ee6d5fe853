/** Routes that are declared and do not exist, since NestJS keeps a route on the very function that was decorated. */
import { invoke } from '../../../languages/typescript/evaluation/calls';
import { evaluate } from '../../../languages/typescript/evaluation/expressions';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import { codeOf, spanIn, type Scope } from '../../../languages/typescript/evaluation/scope';
import {
  force,
  GLOBALS,
  objectOf,
  unknown,
  type Call,
  type External,
  type FunctionValue,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import type { Node } from '../../../languages/typescript/syntax';
import { walk } from '../../../languages/typescript/walk';
import { appliedDecorators, calleeOf } from '../../node/decorators';
import type { Action } from '../../node/driver/model';
import type { Method } from '../../node/handlers';
import type { Fault } from '../../node/model';
import type { PathPart } from '../../node/paths';
import { surelyCovers } from '../../node/server/reach';
import { DECORATOR_PACKAGES } from '../model';
import { mappingsOf, type NestMapping } from './mappings';

/** `same` are the methods of one name, the class's own first. One that only throws is meant to take the route away. */
export function lostByOverride(
  machine: Machine,
  same: readonly [Method, ...Method[]],
  actions: readonly Action[],
): Fault[] {
  const [own, ...hidden] = same;
  const { scope } = own.home;
  const mappingsIn = ({ home, member }: Method): NestMapping[] =>
    mappingsOf(machine, appliedDecorators(machine, home.scope, member.decorators, DECORATOR_PACKAGES));
  const base = hidden.find((method) => mappingsIn(method).length > 0);
  const lost = base && mappingsIn(base).at(-1);
  if (!base || !lost || mappingsIn(own).length > 0 || own.node.body[0]?.kind === 'throw' || scope.file.isDamaged)
    return [];
  const isUnread = (node: Node): boolean => {
    const callee = calleeOf(machine, scope, node);
    return callee.kind === 'external' ? !callee.module.startsWith('@nestjs/') : callee.kind !== 'function';
  };
  const isServed = ({ text }: PathPart): boolean =>
    actions.some(({ method, path }) => method === lost.method && surelyCovers(text.value, path.text.value));
  if (own.member.decorators.some(isUnread) || lost.paths.every(isServed)) return [];
  const { at, call } = lost.decorator;
  const code = `@${codeOf(base.home.scope, at)}`;
  const isPortable =
    scope.file.imports.has(call.callee.name) && new RegExp(`^@${call.callee.name}\\((['"][^'"]*['"])?\\)$`).test(code);
  return [
    {
      kind: 'lost-route',
      at: spanIn(scope, own.member.key),
      message: `${own.home.name}.${own.name} overrides a handler and has no route decorator, so the inherited ${code} is lost and answers 404.`,
      related: [{ at, message: `The route of ${base.home.name}.${base.name}` }],
      insertion: isPortable ? { statement: code, before: spanIn(scope, own.member) } : undefined,
    },
  ];
}

/** The topmost decorator above a route decorator that puts another function in the method's place. */
export function topWrapper(
  machine: Machine,
  { home: { scope }, member }: Method,
  mappings: readonly NestMapping[],
): Node | undefined {
  const lowest = mappings[0]?.decorator.at.start ?? 0;
  const isRoute = (node: Node): boolean => mappings.some(({ decorator }) => decorator.at.start === node.start);
  return member.decorators.find(
    (node) => node.start < lowest && !isRoute(node) && replacesMethod(machine, scope, node),
  );
}

export function lostByWrapper(
  { home: { scope }, name }: Method,
  wrapper: Node,
  mappings: readonly NestMapping[],
): Fault {
  const at = spanIn(scope, wrapper);
  const lost = mappings.at(-1)?.decorator.at ?? at;
  const [above, below] = [at, lost].map(({ start, end }) => scope.file.text.slice(start, end));
  const [wrapping, route] = [at, lost].map((span) => `@${codeOf(scope, span)}`);
  const edits = [
    { at, text: below ?? '' },
    { at: lost, text: above ?? '' },
  ];
  return {
    kind: 'lost-route',
    at: { ...at, end: lost.end },
    message: `${wrapping} replaces ${name} after ${route} has marked it, so the route does not exist and answers 404.`,
    fixes: [{ title: `Put ${route} above ${wrapping}`, edits }],
  };
}

export function replacesMethod(machine: Machine, scope: Scope, node: Node): boolean {
  const callee = calleeOf(machine, scope, node);
  const parts = (value: Value): Value[] =>
    value.kind === 'external' && value.call?.callee.name === 'applyDecorators'
      ? value.call.arguments.map(force).flatMap(parts)
      : [value];
  const decorators = callee.kind === 'function' ? machine.aside(() => parts(evaluate(machine, scope, node))) : [];
  return decorators.some((decorator) => decorator.kind === 'function' && isReplacing(machine, decorator));
}

/** False where it hands either function to other code, which may copy the metadata. */
function isReplacing(machine: Machine, decorator: FunctionValue): boolean {
  return machine.aside(() => {
    const original: External = { kind: 'external', module: GLOBALS, name: 'method' };
    const descriptor = objectOf([['value', original]]);
    const first = machine.calls.length;
    const result = force(invoke(machine, decorator, [unknown('target'), unknown('key'), descriptor]));
    const replacement = propertyOf(machine, result.kind === 'object' ? result : descriptor, 'value');
    const mayCopy = ({ callee, arguments: given }: Call): boolean =>
      !/^(Object\.(defineProperty|assign)|Reflect\.defineMetadata)$/.test(callee.name) &&
      given.some((argument) => force(argument) === original || force(argument) === replacement);
    const isCopiedOutOfSight = passesToUnknown(machine, decorator);
    return replacement.kind === 'function' && !machine.calls.slice(first).some(mayCopy) && !isCopiedOutOfSight;
  });
}

/** Calls of what a missing module gives leave no trace in the evaluation. */
function passesToUnknown(machine: Machine, { node, scope }: FunctionValue): boolean {
  let isFound = false;
  walk(node.body, (inner) => {
    if (inner.kind === 'call' && inner.callee.kind === 'name' && scope.file.imports.has(inner.callee.name))
      isFound ||= evaluate(machine, scope, inner.callee).kind === 'unknown';
    return inner.kind !== 'function';
  });
  return isFound;
}
