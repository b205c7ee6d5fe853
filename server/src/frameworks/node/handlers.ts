/** The methods of a controller, and their parameters. */
import { keyOf } from '../../languages/typescript/evaluation/expressions';
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { lineageOf } from '../../languages/typescript/evaluation/members';
import { spanIn, type Scope } from '../../languages/typescript/evaluation/scope';
import type { ClassValue } from '../../languages/typescript/evaluation/values';
import {
  keyName,
  type ClassNode,
  type FunctionNode,
  type Member,
  type Node,
  type ParameterNode,
  type ScriptFile,
} from '../../languages/typescript/syntax';
import type { HandlerParameter, Listing } from '../../routing/route';
import { calleeName } from './entry-points';
import type { NodeHandler, NodeParameter } from './model';

export interface Method {
  readonly name: string;
  readonly member: Member;
  readonly node: FunctionNode;
  /** The class that declares it. */
  readonly home: ClassValue;
}

export type Source = Partial<Pick<HandlerParameter, 'source' | 'key' | 'whenMissing'>>;

/**
 * Its own methods first, then those of each base. One that is overridden is listed again.
 * `isHandler` may let in other members that hold a function.
 */
export function methodsOf(
  machine: Machine,
  type: ClassValue,
  isHandler: (member: Member) => boolean = ({ role, isStatic }) => role === 'method' && !isStatic,
): Method[] {
  return lineageOf(machine, type).flatMap((home) =>
    home.node.members.flatMap((member) => {
      const { value: node } = member;
      const name = isHandler(member) ? keyOf(machine, home.scope, member.key) : undefined;
      return name !== undefined && node?.kind === 'function' ? [{ name, member, node, home }] : [];
    }),
  );
}

export function handlerOf(
  type: ClassValue,
  { name, member, home }: Method,
  parameters: readonly NodeParameter[],
): NodeHandler {
  const renamed = type.properties.get('name');
  return {
    name: `${renamed?.kind === 'string' ? renamed.text.value : type.name}.${name}`,
    at: spanIn(home.scope, member.key),
    declaration: spanIn(home.scope, member),
    parameters,
    source: {
      type: { file: type.scope.file.path, node: type.node },
      home: { file: home.scope.file.path, node: home.node },
      member,
      isDeprecated:
        isDeprecated(home.scope.file, member, member.key.start) ||
        isDeprecated(type.scope.file, type.node, type.node.name?.start),
    },
  };
}

/** By `@Deprecated()`, by Swagger's `@ApiOperation({ deprecated: true })`, or by a doc comment above or below its decorators. */
function isDeprecated(
  { text }: ScriptFile,
  { start, decorators }: Member | ClassNode,
  nameStart: number = start,
): boolean {
  const isMarked = decorators.some((node) => {
    const [options] = node.kind === 'call' ? node.arguments : [];
    const name = node.kind === 'call' ? calleeName(node.callee) : undefined;
    const properties = name === 'ApiOperation' && options?.kind === 'object' ? options.properties : [];
    return (
      name === 'Deprecated' ||
      properties.some(
        ({ key, value }) => keyName(key) === 'deprecated' && value.kind === 'literal' && value.value === true,
      )
    );
  });
  const first = Math.min(start, (decorators[0]?.start ?? Infinity) - 1);
  const from = Math.max(first - 40, 0);
  const end = /\*\/\s*(export\s+(default\s+)?)?$/.exec(text.slice(from, first));
  const above = end ? text.slice(text.lastIndexOf('/*', from + end.index), first) : '';
  return isMarked || /@deprecated\b/.test(above + text.slice(decorators.at(-1)?.end ?? nameStart, nameStart));
}

export function listingOf({ home: { scope, node }, member }: Method): Listing {
  return { list: spanIn(scope, node), item: spanIn(scope, member) };
}

export function parameterOf(scope: Scope, parameter: ParameterNode, given: Source = {}): HandlerParameter {
  const target = withoutDefault(parameter.target);
  return {
    name: target.kind === 'name' ? target.name : '{…}',
    at: spanIn(scope, target),
    type: parameter.type?.replace(/\s*\|\s*(undefined|null)\b/g, ''),
    source: 'other',
    isOptional: parameter.isOptional,
    ...given,
  };
}

/** For a parameter that gets all route values: in `@Param() { id }`, `id` asks for one by name. */
export function destructuredParameters(
  scope: Scope,
  parameter: ParameterNode,
  whenMissing?: string,
): HandlerParameter[] {
  const pattern = withoutDefault(parameter.target);
  if (pattern.kind !== 'object') return [parameterOf(scope, parameter)];
  return pattern.properties.flatMap(({ key, value }): HandlerParameter[] => {
    const name = keyName(key);
    if (!key || name === undefined) return [];
    return [{ name, at: spanIn(scope, key), source: 'route', isOptional: value.kind === 'operation', whenMissing }];
  });
}

function withoutDefault(target: Node): Node {
  return (target.kind === 'operation' && target.operands[0]) || target;
}
