/** All decorators of a handler and of its class, whichever package they come from. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { baseOf, lineageOf } from '../../../languages/typescript/evaluation/members';
import type { Scope } from '../../../languages/typescript/evaluation/scope';
import {
  elementsOf,
  GLOBALS,
  type ClassValue,
  type External,
  type Held,
} from '../../../languages/typescript/evaluation/values';
import type { Node } from '../../../languages/typescript/syntax';
import type { Access } from '../../../routing/route';
import { hasUnknown } from '../../../text/unknown';
import { allDecorators, type Applied } from '../decorators';
import type { ClassSource, HandlerSource } from '../model';

export interface Decorations {
  /** The handler's own. */
  readonly own: readonly Applied[];
  /** The same as they are written, from the top down. */
  readonly written: readonly { readonly scope: Scope; readonly node: Node }[];
  /** Those of its controller, then those of each base. */
  readonly classes: readonly (readonly Applied[])[];
  /** Those of its parameters. */
  readonly parameters: readonly Applied[];
  /** Whether a decorator or a base class cannot be read. */
  readonly isOpen: boolean;
  /** The base class that a package gives. */
  readonly base?: External;
}

export const UNKNOWN_ACCESS: Access = { kind: 'unknown', by: [] };

export function decorationsOf(machine: Machine, { type, home, member }: HandlerSource): Decorations {
  const [controller, declaring] = [type, home].map((one) => classOf(machine, one));
  let isOpen = !controller || !declaring;
  const read = (scope: Scope | undefined, nodes: readonly Node[]): Applied[] =>
    scope ? allDecorators(machine, scope, nodes, () => (isOpen = true)) : [];
  const lineage = controller ? lineageOf(machine, controller) : [];
  const last = lineage.at(-1);
  const base = last && baseOf(machine, last);
  const parameters = member.value?.kind === 'function' ? member.value.parameters : [];
  return {
    own: read(declaring?.scope, member.decorators),
    written: declaring ? member.decorators.map((node) => ({ scope: declaring.scope, node })) : [],
    classes: lineage.map(({ scope, node }) => read(scope, node.decorators)),
    parameters: parameters.flatMap(({ decorators }) =>
      declaring ? allDecorators(machine, declaring.scope, decorators, () => undefined) : [],
    ),
    isOpen: isOpen || (base !== undefined && (base.kind !== 'external' || base.module === GLOBALS)),
    base: base?.kind === 'external' ? base : undefined,
  };
}

/** The class as another evaluation sees it. Of one that a function makes, the function's variables are unknown. */
export function classOf(machine: Machine, { file, node }: ClassSource): ClassValue | undefined {
  const scope = machine.modules.scopeOf(file);
  return scope && { kind: 'class', name: node.name?.name ?? 'default', node, scope, properties: new Map() };
}

/** The strings of a list of roles or scopes. */
export function stringsOf(given: readonly (Held | undefined)[]): string[] {
  return given
    .flatMap((held) => elementsOf(held))
    .flatMap(({ value }) => (value.kind === 'string' && !hasUnknown(value.text.value) ? value.text.value : []));
}
