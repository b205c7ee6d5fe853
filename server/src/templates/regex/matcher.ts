/** Runs a parsed regex by backtracking, within a number of steps that `^(a+)+$` cannot exceed. */
import { LIMITS } from '../../text/limits';
import { withinBudget } from './budget';
import { anchorHolds, codeAt, lowerCase } from './characters';
import { NO_CHARACTER, type Regex, type RegexNode, type Repeat } from './tree';

/** Matches what follows a node, from where the node ended. */
type Rest = (at: number) => boolean;
type Direction = 1 | -1;

/** Whether the regex matches somewhere in the text. Undefined when that takes too many steps. */
export function findsMatch({ root }: Regex, text: string): boolean | undefined {
  return withinBudget(LIMITS.regexSteps, (spend) => {
    const run = new Run(text, spend);
    for (let start = 0; start <= text.length; start++) if (run.match(root, start, 1, () => true)) return true;
    return false;
  });
}

class Run {
  private captures: Readonly<Record<string, string>> = {};

  constructor(
    private readonly text: string,
    private readonly spend: () => void,
  ) {}

  /** A look-behind matches from right to left. */
  match(node: RegexNode, at: number, direction: Direction, rest: Rest): boolean {
    this.spend();
    switch (node.kind) {
      case 'character': {
        const code = codeAt(this.text, direction > 0 ? at : at - 1);
        return code !== NO_CHARACTER && node.has(code) && rest(at + direction);
      }
      case 'sequence': {
        const from = (index: number, position: number): boolean => {
          const item = node.items[index];
          return item ? this.match(item, position, direction, (end) => from(index + direction, end)) : rest(position);
        };
        return from(direction > 0 ? 0 : node.items.length - 1, at);
      }
      case 'choice':
        return node.items.some((item) => this.match(item, at, direction, rest));
      case 'repeat':
        return this.repeat(node, 0, at, direction, rest);
      case 'anchor':
        if (node.anchor === 'last-line-end' && at < this.text.length - 1) return false;
        return anchorHolds(node.anchor, codeAt(this.text, at - 1), codeAt(this.text, at)) && rest(at);
      case 'ahead':
      case 'behind':
        return this.attempt(
          () => this.match(node.body, at, node.kind === 'ahead' ? 1 : -1, () => true) !== node.isNegated && rest(at),
        );
      case 'atomic': {
        let end = at;
        const keepEnd: Rest = (reached) => (end = reached) >= 0;
        return this.attempt(() => this.match(node.body, at, direction, keepEnd) && rest(end));
      }
      case 'capture':
        return this.match(node.body, at, direction, (end) =>
          this.attempt(() => {
            this.captures = { ...this.captures, [`#${node.name}`]: this.text.substring(at, end) };
            return rest(end);
          }),
        );
      case 'reference': {
        const captured = this.captures[`#${node.name}`];
        if (captured === undefined) return false;
        const end = at + direction * captured.length;
        return isSameText(captured, this.text.substring(at, end), node.ignoresCase) && rest(end);
      }
    }
  }

  private repeat(node: Repeat, count: number, at: number, direction: Direction, rest: Rest): boolean {
    if (node.body.kind === 'character') return this.repeatCharacter(node, at, direction, rest);
    // A round that matches nothing is the last.
    const again = (): boolean =>
      count < node.max &&
      this.match(node.body, at, direction, (end) =>
        end === at && count + 1 >= node.min ? rest(end) : this.repeat(node, count + 1, end, direction, rest),
      );
    if (count < node.min) return again();
    return node.isLazy ? rest(at) || again() : again() || rest(at);
  }

  /** Without recursion, since a value may be thousands of characters long. */
  private repeatCharacter({ body, min, max, isLazy }: Repeat, at: number, direction: Direction, rest: Rest): boolean {
    let most = 0;
    while (most < max && this.match(body, at + direction * most, direction, () => true)) most++;
    for (let extra = 0; min + extra <= most; extra++)
      if (rest(at + direction * (isLazy ? min + extra : most - extra))) return true;
    return false;
  }

  /** Forgets what a failed attempt captured. */
  private attempt(match: () => boolean): boolean {
    const { captures } = this;
    if (match()) return true;
    this.captures = captures;
    return false;
  }
}

function isSameText(a: string, b: string, ignoresCase: boolean): boolean {
  if (!ignoresCase || a.length !== b.length) return a === b;
  return a.split('').every((letter, index) => lowerCase(letter.charCodeAt(0)) === lowerCase(b.charCodeAt(index)));
}
