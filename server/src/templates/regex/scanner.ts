/** Reads the parts of a .NET regex that stand for one character: literals, escapes and classes. */
import { remember } from '../../text/keyed';
import { LIMITS } from '../../text/limits';
import { blockRange, categorySet, complement, isNameCharacter, rangeSet, shorthandSet } from './characters';
import type { CharacterSet, UnreadRegex } from './tree';

const CONTROLS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

export class RegexProblem extends Error {
  constructor(
    message: string,
    readonly kind: UnreadRegex['kind'] = 'invalid',
  ) {
    super(message);
  }
}

export class RegexScanner {
  at = 0;
  /** The letters of the options that are on. */
  options = 'i';
  isAscii = true;
  private depth = 0;
  /** Sets that are written alike are one object, which spares the automata from testing each. */
  private readonly sets = new Map<string, CharacterSet>();

  constructor(readonly pattern: string) {}

  /** Moves past what a sticky regex matches here. */
  take(sticky: RegExp): RegExpExecArray | undefined {
    sticky.lastIndex = this.at;
    const found = sticky.exec(this.pattern) ?? undefined;
    this.at += found?.[0].length ?? 0;
    return found;
  }

  has(option: string): boolean {
    return this.options.includes(option);
  }

  nested<T>(read: () => T): T {
    if (++this.depth > LIMITS.nesting) throw new RegexProblem('it is nested too deeply', 'unsupported');
    const result = read();
    this.depth--;
    return result;
  }

  name(): string {
    const start = this.at;
    while (this.at < this.pattern.length && isNameCharacter(this.pattern.charCodeAt(this.at))) this.at++;
    return this.pattern.slice(start, this.at);
  }

  character(): CharacterSet {
    const start = this.at;
    if (this.take(/\[/y)) {
      const set = this.characterClass();
      return remember(this.sets, this.options + this.pattern.slice(start, this.at), () => set);
    }
    const named = this.namedSet();
    if (named) return named;
    const code = this.code();
    return this.range(code, code);
  }

  /** From behind its '['. A ']' that comes first is a member, and `[a-z-[aeiou]]` subtracts. */
  private characterClass(): CharacterSet {
    const isNegated = this.take(/\^/y) !== undefined;
    const members: CharacterSet[] = [];
    let excluded: CharacterSet | undefined;
    while (members.length === 0 || !this.take(/\]/y)) {
      if (this.at >= this.pattern.length) throw new RegexProblem("a '[' is never closed");
      if (excluded) throw new RegexProblem('a subtraction must come last in its class');
      if (members.length > 0 && this.take(/-\[/y)) excluded = this.nested(() => this.characterClass());
      else members.push(this.member());
    }
    return (code) => members.some((has) => has(code)) !== isNegated && !excluded?.(code);
  }

  private member(): CharacterSet {
    const named = this.namedSet();
    if (named) return named;
    const start = this.at;
    const startsRange = !this.pattern.startsWith('\\-', start);
    const first = this.code();
    if (!startsRange || !this.take(/-(?=[^[\]])/y)) return this.range(first, first);
    if (this.namedSet()) throw new RegexProblem(`the range '${this.pattern.slice(start, this.at)}' ends in a class`);
    const last = this.code();
    if (first > last) throw new RegexProblem(`the range '${this.pattern.slice(start, this.at)}' is in reverse order`);
    return this.range(first, last);
  }

  private namedSet(): CharacterSet | undefined {
    const letter = this.take(/\\([dswp])/iy)?.[1];
    if (letter !== 'p' && letter !== 'P') return letter === undefined ? undefined : shorthandSet(letter);
    const name = this.take(/\{([^}]*)\}/y)?.[1];
    if (name === undefined) throw new RegexProblem(`'\\${letter}' needs a category in braces`);
    const block = blockRange(name);
    const set = block ? this.range(...block) : categorySet(name, this.has('i'));
    if (!set)
      throw new RegexProblem(`no category is named '${name}'`, /^(Is|_xml)/.test(name) ? 'unsupported' : 'invalid');
    return letter === 'p' ? set : complement(set);
  }

  private code(): number {
    if (!this.take(/\\/y)) return this.pattern.charCodeAt(this.at++);
    const [, octal, byte, unit, control] =
      this.take(/([0-7]{1,3})|x([\da-fA-F]{2})|u([\da-fA-F]{4})|c([@-_a-z])/y) ?? [];
    const hex = byte ?? unit;
    if (octal) return parseInt(octal, 8) & 0xff;
    if (hex) return parseInt(hex, 16);
    if (control) return control.toUpperCase().charCodeAt(0) - 64;
    const letter = this.pattern[this.at++];
    if (letter === undefined) throw new RegexProblem("it ends in a lone '\\'");
    const known = CONTROLS[letter];
    if (known === undefined && isNameCharacter(letter.charCodeAt(0)))
      throw new RegexProblem(`'\\${letter}' is not an escape that .NET knows`);
    return known ?? letter.charCodeAt(0);
  }

  private range(first: number, last: number): CharacterSet {
    if (last > 127) this.isAscii = false;
    const ignoresCase = this.has('i');
    return remember(this.sets, `${first} ${last} ${ignoresCase}`, () => rangeSet(first, last, ignoresCase));
  }
}
