/**
 * An automaton that is built only as far as it is walked. A state says what the rest of the text must match, and a
 * step takes its derivative by one character. States combine with and, or and not, which covers look-aheads too.
 */
import { remember } from '../../text/keyed';
import { GaveUp } from './budget';
import { NEWLINE, anchorHolds } from './characters';
import type { RegexNode } from './tree';

export type State = boolean | Todo | Combination;

/** A node to match, and what comes after it. `count` is the rounds of a repeat, or the items of a sequence, done. */
interface Todo {
  readonly kind: 'todo';
  readonly id: number;
  readonly node: RegexNode;
  readonly count: number;
  readonly next: Todo | true;
}

interface Combination {
  readonly kind: 'and' | 'or' | 'none';
  readonly id: number;
  readonly members: readonly (Todo | Combination)[];
}

const AT_END: RegexNode = { kind: 'anchor', anchor: 'end' };

/** Equal states are one object. */
export class Derivatives {
  private readonly todos = new Map<RegexNode, Map<string, Todo>>();
  private readonly combinations = new Map<string, Combination>();
  private readonly entered = new Set<Todo>();
  private made = 0;

  constructor(private readonly spend: () => void) {}

  todo(node: RegexNode, next: Todo | true = true, count: number = 0): Todo {
    const known = remember(this.todos, node, () => new Map<string, Todo>());
    const key = `${count} ${next === true ? '' : next.id}`;
    return remember(known, key, () => ({ kind: 'todo', id: this.made++, node, count, next }));
  }

  combine(kind: Combination['kind'], states: readonly State[]): State {
    const decisive = kind !== 'and';
    if (states.includes(decisive)) return kind === 'or';
    const open = states.flatMap((state) =>
      typeof state === 'boolean' ? [] : state.kind === kind && kind !== 'none' ? state.members : state,
    );
    const members = open.length > 1 ? [...new Set(open)].sort((a, b) => a.id - b.id) : open;
    if (members.length < (kind === 'none' ? 1 : 2)) return members[0] ?? kind !== 'or';
    const key = kind + members.map(({ id }) => id).join();
    return remember(this.combinations, key, () => ({ kind, id: this.made++, members }));
  }

  /** The state after `code`. At the end of the text that is always true or false. */
  step(state: State, before: number, code: number): State {
    if (typeof state === 'boolean') return state;
    this.spend();
    if (state.kind === 'todo') return this.stepTodo(state, before, code);
    const stepped: State[] = [];
    for (const member of state.members) {
      const next = this.step(member, before, code);
      if (next === false && state.kind === 'and') return false;
      stepped.push(next);
    }
    return this.combine(state.kind, stepped);
  }

  private stepTodo(todo: Todo, before: number, code: number): State {
    const { node, count, next } = todo;
    const go = (state: State): State => this.step(state, before, code);
    switch (node.kind) {
      case 'character':
        return code >= 0 && node.has(code) && next;
      case 'sequence': {
        const item = node.items[count];
        const after = count + 1 < node.items.length ? this.todo(node, next, count + 1) : next;
        return go(item ? this.todo(item, after) : next);
      }
      case 'choice':
        return this.combine(
          'or',
          node.items.map((item) => go(this.todo(item, next))),
        );
      case 'capture':
        return go(this.todo(node.body, next));
      case 'repeat': {
        // In `(a*)*` a round may match nothing, and lead back here.
        if (this.entered.has(todo)) return false;
        this.entered.add(todo);
        const done = node.max === Infinity ? Math.min(count + 1, node.min) : count + 1;
        const again = count < node.max && go(this.todo(node.body, this.todo(node, next, done)));
        this.entered.delete(todo);
        return count < node.min ? again : this.combine('or', [again, go(next)]);
      }
      case 'anchor':
        if (!anchorHolds(node.anchor, before, code)) return false;
        if (node.anchor !== 'last-line-end' || code !== NEWLINE) return go(next);
        return this.combine('and', [go(next), this.todo(AT_END)]);
      case 'ahead':
        return this.combine('and', [
          this.combine(node.isNegated ? 'none' : 'or', [go(this.todo(node.body))]),
          go(next),
        ]);
      default:
        throw new GaveUp();
    }
  }
}
