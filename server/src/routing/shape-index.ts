/** A trie of shapes by segment, so that neither routing nor the search for conflicts compares every route. */
import { remember } from '../text/keyed';
import type { Route } from './route';
import { shapesOf, type Shape, type Slot } from './shapes';

interface Node {
  literals?: Map<string, Node>;
  any?: Node;
  readonly ending: Shape[];
  /** Shapes whose `rest` slot starts here. */
  readonly open: Shape[];
}

/** It ignores case and constraints, so it finds a few shapes too many and never one too few. */
export class ShapeIndex {
  private readonly root: Node = { ending: [], open: [] };

  constructor(routes: Iterable<Route> = []) {
    for (const route of routes) this.add(route);
  }

  add(route: Route): void {
    for (const shape of shapesOf(route)) {
      let node = this.root;
      const rest = shape.slots.findIndex(({ kind }) => kind === 'rest');
      for (const slot of rest < 0 ? shape.slots : shape.slots.slice(0, rest)) {
        const create = (): Node => ({ ending: [], open: [] });
        node =
          slot.kind === 'literal'
            ? remember((node.literals ??= new Map<string, Node>()), slot.text.toLowerCase(), create)
            : (node.any ??= create());
      }
      (rest < 0 ? node.ending : node.open).push(shape);
    }
  }

  /** Shapes that may accept a path of these decoded segments. */
  fitting(segments: readonly string[]): Shape[] {
    return this.overlapping(segments.map((text) => ({ kind: 'literal', text })));
  }

  /** Shapes that may share a path with these slots. */
  overlapping(slots: readonly Slot[]): Shape[] {
    const found: Shape[] = [];
    const visit = (node: Node, depth: number, isInRest: boolean): void => {
      const slot = isInRest ? undefined : slots[depth];
      if (!slot) for (const shape of node.ending) found.push(shape);
      if (!slot && !isInRest) return;
      for (const shape of node.open) found.push(shape);
      const entersRest = isInRest || slot?.kind === 'rest';
      const literals =
        slot?.kind === 'literal' ? [node.literals?.get(slot.text.toLowerCase())] : (node.literals?.values() ?? []);
      for (const child of literals) if (child) visit(child, depth + 1, entersRest);
      if (node.any) visit(node.any, depth + 1, entersRest);
    };
    visit(this.root, 0, false);
    return found;
  }

  /** Whether some shape has this literal right after these decoded segments. */
  hasLiteralAfter(segments: readonly string[], literal: string): boolean {
    const nodes = segments.reduce<Node[]>(
      (current, text) =>
        current.flatMap((node) => [node.literals?.get(text.toLowerCase()) ?? [], node.any ?? []].flat()),
      [this.root],
    );
    return nodes.some((node) => node.literals?.has(literal.toLowerCase()));
  }
}
