/** How route values reach an endpoint: by the properties of its request, and by calls of `Route<T>("name")`. */
import { codeAt } from '../../../../languages/csharp/code-search';
import { scopeOf, type TypeSymbol } from '../../../../languages/csharp/compilation';
import { evaluate } from '../../../../languages/csharp/evaluation/expressions';
import { newFrame } from '../../../../languages/csharp/evaluation/frame';
import type { Machine } from '../../../../languages/csharp/evaluation/machine';
import { lineageOf, methodsOf } from '../../../../languages/csharp/hierarchy';
import { statementsOf } from '../../../../languages/csharp/parser/statements';
import { placeOf, type TypeRef } from '../../../../languages/csharp/syntax';
import { walk } from '../../../../languages/csharp/walk';
import { PLAIN_TRAITS, type Binding, type Receiver } from '../../../../routing/binding';
import { once } from '../../../../text/keyed';
import { startOf } from '../../../../text/span';
import { changeType } from '../../../dotnet/binding/edits';
import type { TypeUse } from '../../../dotnet/binding/generics';
import { isSetByCode, isUsedByCode } from '../../../dotnet/binding/other-uses';
import { emptyValueOf, isNullableType, shapeOf, symbolOf, typeNameOf } from '../../../dotnet/binding/types';
import type { RequestMember } from './request';

export interface Bound {
  readonly machine: Machine;
  readonly type: TypeSymbol;
  readonly request: TypeUse | undefined;
  readonly members: () => readonly RequestMember[] | undefined;
  readonly hasOwnBinder: boolean;
}

const FAILS = 'the request fails with 400';
const INERT = {
  sample: () => undefined,
  isRead: () => true,
  isUnparsable: () => false,
  hasInferredSource: () => false,
  prefersRouteToQuery: () => false,
  rebind: () => undefined,
  bindTo: () => undefined,
  changeType: () => undefined,
} satisfies Partial<Receiver>;

export function endpointBinding(bound: Bound): Binding {
  const { machine, type, request } = bound;
  const { compilation } = machine;
  const parameters = once(() => [
    ...routeCalls(machine, type),
    ...(bound.members() ?? []).map((member) => memberReceiver(bound, member)),
  ]);
  const isUsed = (name: string, reach: 'handler' | 'application'): boolean => {
    const methods = methodsOf(compilation, type).map(({ declaration: code, scope }) => ({ code, scope }));
    const bases = lineageOf(compilation, type).classes.slice(1);
    const isAskedByBase = bases.some(({ parts }) =>
      parts.some((part) => /\bRoute\s*</.test(codeAt(compilation, part))),
    );
    const isUnread = bound.hasOwnBinder || (request !== undefined && !bound.members());
    return isUnread || isAskedByBase || isUsedByCode({ machine, kind: 'minimal', methods, owner: type }, name, reach);
  };
  return {
    ...PLAIN_TRAITS,
    takesEmptyCatchAll: true,
    get parameters() {
      return parameters();
    },
    properties: () => [],
    isUsedByCode: isUsed,
    isSetByCode: (name) => isSetByCode(compilation, name),
  };
}

function routeCalls(machine: Machine, { parts }: TypeSymbol): Receiver[] {
  const receivers: Receiver[] = [];
  for (const part of parts) {
    const bodies = part.methods.flatMap(({ body }) =>
      body && /\bRoute\s*</.test(codeAt(machine.compilation, body)) ? body : [],
    );
    walk(bodies.flatMap(statementsOf), (node) => {
      if (node.kind !== 'call' || node.target.kind !== 'name' || node.target.name !== 'Route') return;
      const [[name, flag], [type]] = [node.arguments, node.target.typeArguments];
      if (!name || !type) return;
      const key = machine.textOf(evaluate(newFrame(machine, scopeOf(part)), name.value), name.value);
      const isOptional = flag !== undefined && !(flag.value.kind === 'constant' && flag.value.value === true);
      receivers.push({
        ...INERT,
        name: key.value,
        at: placeOf(name.value),
        type: typeNameOf(type),
        key,
        source: 'route',
        mark: 'route',
        shape: 'simple',
        isOptional,
        whenMissing: isOptional ? undefined : FAILS,
        changeType: (text) => ({ at: placeOf(type), text }),
      });
    });
  }
  return receivers;
}

/** The library requires none, so only a property that sounds like a key is taken to be waiting for a route value. */
function memberReceiver({ machine: { compilation } }: Bound, member: RequestMember): Receiver {
  const { source, key, isRequired, use } = member;
  const { syntax } = member.declaration;
  const type: TypeRef = use.type;
  const declaration = { syntax: { ...syntax, type }, scope: use.scope };
  const isIncidental = source === 'any' && !/(^i|I)[dD]$/.test(syntax.name);
  const origin = source === 'any' || source === 'path' || source === 'nowhere' ? undefined : source;
  return {
    ...INERT,
    name: syntax.name,
    at: placeOf(syntax.nameAt),
    type: typeNameOf(type),
    key,
    source: source === 'path' ? 'route' : source === 'any' ? 'inferred' : 'other',
    mark: source === 'path' ? 'route' : source === 'any' ? undefined : 'other',
    origin,
    shape: shapeOf(compilation, declaration),
    isOptional: isIncidental || isNullableType(type),
    whenMissing: isRequired ? FAILS : undefined,
    emptyValue: isIncidental ? undefined : emptyValueOf(compilation, declaration),
    sample: () => symbolOf(compilation, declaration)?.parts.find(({ kind }) => kind === 'enum')?.fields[0]?.name,
    bindTo: (name) =>
      key || origin || !('isProperty' in syntax)
        ? undefined
        : { at: startOf(syntax), text: `[FastEndpoints.BindFrom(${JSON.stringify(name)})] ` },
    changeType: (name) => changeType(member.declaration, name),
  };
}
