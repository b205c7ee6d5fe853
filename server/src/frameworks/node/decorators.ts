/** Works out which decorators of a framework a declaration gets, through renamed imports and wrappers. */
import { callValue } from '../../languages/typescript/evaluation/calls';
import { evaluate, itemsIn } from '../../languages/typescript/evaluation/expressions';
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { declarationsOf, topLevelValue } from '../../languages/typescript/evaluation/modules';
import { spanIn, type Scope } from '../../languages/typescript/evaluation/scope';
import {
  elementsOf,
  joined,
  listOfValues,
  optionsOf,
  unknown,
  type Call,
  type ClassValue,
  type Held,
  type Value,
} from '../../languages/typescript/evaluation/values';
import type { Node } from '../../languages/typescript/syntax';
import { LIMITS } from '../../text/limits';
import type { Span } from '../../text/span';

export interface Applied {
  /** As its package exports it. */
  readonly name: string;
  readonly call: Call;
  /** The decorator as it is written, which may be a wrapper. */
  readonly at: Span;
  readonly conditions: readonly string[];
}

interface Search {
  /** Absent for all. */
  readonly packages?: readonly string[];
  readonly onUnread?: () => void;
}

const TARGETS = listOfValues(['target', 'key', 'descriptor'].map(unknown)).items;

/** In the order in which they are applied, from the bottom up, so that the last of a kind wins. */
export function appliedDecorators(
  machine: Machine,
  scope: Scope,
  nodes: readonly Node[],
  packages: readonly string[],
): Applied[] {
  return expanded(machine, scope, nodes, { packages });
}

/** The same for those of every package, and for the metadata that a decorator of the workspace defines itself. */
export function allDecorators(machine: Machine, scope: Scope, nodes: readonly Node[], onUnread: () => void): Applied[] {
  return expanded(machine, scope, nodes, { onUnread });
}

function expanded(machine: Machine, scope: Scope, nodes: readonly Node[], { packages, onUnread }: Search): Applied[] {
  return nodes.toReversed().flatMap((node) => {
    const at = spanIn(scope, node);
    const expand = (held: Held | undefined, outer: readonly string[], depth: number): Applied[] =>
      optionsOf(held).flatMap(({ value, conditions: inner }): Applied[] => {
        const conditions = joined(outer, inner);
        if (depth > LIMITS.callDepth && !machine.stop(at, 'depth', true)) return [];
        if (value.kind === 'function') {
          // `(target, key, descriptor) => { Get(path)(target, key, descriptor); }`
          const first = machine.calls.length;
          callValue(machine, value, TARGETS, { at, argumentSpans: [] });
          return machine.calls.slice(first).flatMap((call) => {
            const both = joined(conditions, call.conditions);
            const { name } = call.callee;
            if (!packages && name === 'Reflect.defineMetadata') return [{ name, call, at, conditions: both }];
            return call.callee.call ? expand(call.callee, both, depth + 1) : [];
          });
        }
        if (value.kind === 'unknown' || (value.kind === 'external' && !value.call)) onUnread?.();
        if (value.kind !== 'external' || !value.call || packages?.includes(value.module) === false) return [];
        const { call } = value;
        if (call.callee.name !== 'applyDecorators') return [{ name: call.callee.name, call, at, conditions }];
        return call.arguments
          .flatMap((argument) => elementsOf(argument))
          .flatMap((item) => expand(item.value, joined(conditions, item.conditions), depth + 1));
      });
    return machine.onlyUnder([], () => expand(decoratorValue(machine, scope, node, packages), [], 0));
  });
}

/** The arguments of other packages' decorators, such as Swagger's, and of `@UseGuards` and its like are not looked at. */
function decoratorValue(machine: Machine, scope: Scope, node: Node, packages: Search['packages']): Held | undefined {
  if (node.kind !== 'call') return evaluate(machine, scope, node);
  const callee = evaluate(machine, scope, node.callee);
  if (packages && callee.kind === 'external' && (!packages.includes(callee.module) || callee.name.startsWith('Use')))
    return undefined;
  const site = { at: spanIn(scope, node), argumentSpans: node.arguments.map((argument) => spanIn(scope, argument)) };
  return callValue(machine, callee, itemsIn(machine, scope, node.arguments), site);
}

/** What a decorator is, or calls. */
export function calleeOf(machine: Machine, scope: Scope, node: Node): Value {
  return evaluate(machine, scope, node.kind === 'call' ? node.callee : node);
}

/** The classes that a file declares at its top. */
export function classesIn(machine: Machine, path: string): ClassValue[] {
  const scope = machine.modules.scopeOf(path);
  if (!scope) return [];
  return [...declarationsOf(scope.file)].flatMap(([name, node]) => {
    const value =
      node.kind === 'variable' && node.value?.kind === 'class' ? topLevelValue(machine, scope, name) : undefined;
    return value?.kind === 'class' ? [value] : [];
  });
}

export function nameSpanOf({ node, scope }: ClassValue): Span {
  return spanIn(scope, node.name ?? { start: node.start, end: node.start });
}
