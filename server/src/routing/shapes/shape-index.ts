/** A trie of shapes by segment, so that neither routing nor the search for conflicts compares every route. */
import { remember } from '../../text/keyed';
import type { Route } from '../route';
import { isRoutable, shapesOf, type Shape, type Slot } from './shapes';

interface Node<R extends Route> {
  literals?: Map<string, Node<R>>;
  any?: Node<R>;
  readonly ending: Shape<R>[];
  /** Shapes whose `rest` slot starts here. */
  readonly open: Shape<R>[];
}

const indexes = new WeakMap<readonly Route[], ShapeIndex>();

/** The one index of a table's routable routes, which its router and the searches share. */
export function indexOf<R extends Route>(routes: readonly R[]): ShapeIndex<R> {
  return remember(indexes, routes, () => new ShapeIndex(routes.filter(isRoutable))) as ShapeIndex<R>;
}

/** It ignores case and constraints, so it finds a few shapes too many and never one too few. */
export class ShapeIndex<R extends Route = Route> {
  private readonly root = newNode<R>();

  constructor(routes: Iterable<R> = []) {
    for (const route of routes) this.add(route);
  }

  add(route: R): void {
    for (const shape of shapesOf(route)) {
      let node = this.root;
      let isOpen = false;
      for (const slot of shape.slots) {
        isOpen = slot.kind === 'rest';
        if (isOpen) break;
        node =
          slot.kind === 'literal'
            ? remember((node.literals ??= new Map<string, Node<R>>()), slot.text.toLowerCase(), newNode<R>)
            : (node.any ??= newNode<R>());
      }
      (isOpen ? node.open : node.ending).push(shape);
    }
  }

  /** Shapes that may accept a path of these decoded segments. */
  fitting(segments: readonly string[]): Shape<R>[] {
    return this.overlapping(segments.map((text) => ({ kind: 'literal', text })));
  }

  /** Shapes that may share a path with these slots. */
  overlapping(slots: readonly Slot[], most: number = Infinity): Shape<R>[] {
    return this.walk(slots, true, most);
  }

  /** Shapes that may accept every path of these slots. */
  covering(slots: readonly Slot[], most: number): Shape<R>[] {
    return this.walk(slots, false, most);
  }

  /** Whether some shape that passes `test` has this literal right after these decoded segments. */
  hasLiteralAfter(segments: readonly string[], literal: string, test: (shape: Shape<R>) => boolean): boolean {
    const holds = ({ ending, open, any, literals }: Node<R>): boolean => {
      if (ending.some(test) || open.some(test) || (any && holds(any))) return true;
      for (const child of literals?.values() ?? []) if (holds(child)) return true;
      return false;
    };
    const visit = (node: Node<R> | undefined, depth: number): boolean => {
      const child = node?.literals?.get((segments[depth] ?? literal).toLowerCase());
      if (!node || depth === segments.length) return child !== undefined && holds(child);
      return visit(child, depth + 1) || visit(node.any, depth + 1);
    };
    return visit(this.root, 0);
  }

  /** `meetsLiterals` lets a parameter among the slots stand for any literal of the index. */
  private walk(slots: readonly Slot[], meetsLiterals: boolean, most: number): Shape<R>[] {
    const found: Shape<R>[] = [];
    const take = (shapes: readonly Shape<R>[]): void => {
      for (const shape of shapes) {
        if (found.length >= most) break;
        found.push(shape);
      }
    };
    const visit = (node: Node<R> | undefined, depth: number, isInRest: boolean): void => {
      if (!node) return;
      const slot = isInRest ? undefined : slots[depth];
      if (!slot) take(node.ending);
      if (!slot && !isInRest) return;
      take(node.open);
      const entersRest = isInRest || slot?.kind === 'rest';
      if (entersRest && !meetsLiterals) return;
      if (slot?.kind === 'literal') visit(node.literals?.get(slot.text.toLowerCase()), depth + 1, false);
      else if (meetsLiterals) for (const child of node.literals?.values() ?? []) visit(child, depth + 1, entersRest);
      visit(node.any, depth + 1, entersRest);
    };
    visit(this.root, 0, false);
    return found;
  }
}

function newNode<R extends Route>(): Node<R> {
  return { literals: undefined, any: undefined, ending: [], open: [] };
}
