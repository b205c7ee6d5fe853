/** Parses .NET's regex syntax, which JavaScript's engine would both misread and misjudge. Case is ignored at first. */
import { NEWLINE, anyCharacter } from './characters';
import { RegexProblem, RegexScanner } from './scanner';
import type { Anchor, Regex, RegexNode, UnreadRegex } from './tree';

const QUANTIFIER = /[*+?]|\{(\d+)(?:(,)(\d*))?\}/y;
const LARGEST_COUNT = 2 ** 31 - 1;
const ANCHORS: Readonly<Record<string, Anchor>> = {
  '^': 'start',
  $: 'last-line-end',
  '\\A': 'start',
  '\\G': 'start',
  '\\Z': 'last-line-end',
  '\\z': 'end',
  '\\b': 'boundary',
  '\\B': 'no-boundary',
};

export function parseRegex(pattern: string): Regex | UnreadRegex {
  try {
    const first = new RegexParser(pattern);
    const regex = first.parse();
    // A reference may come before its group, and `\12` is an octal escape unless there is a twelfth group.
    return first.hasReferences ? new RegexParser(pattern, first.groupNames()).parse() : regex;
  } catch (error) {
    if (error instanceof RegexProblem) return { kind: error.kind, problem: error.message };
    throw error;
  }
}

class RegexParser extends RegexScanner {
  hasReferences = false;
  private readonly captures = new Set<string>(['0']);
  private unnamed = 0;

  constructor(
    pattern: string,
    private readonly groups?: ReadonlyMap<string, string>,
  ) {
    super(pattern);
  }

  parse(): Regex {
    const root = this.choice();
    if (this.at < this.pattern.length) throw new RegexProblem("a ')' closes no group");
    return { kind: 'parsed', root, isAscii: this.isAscii };
  }

  /** Each group's name, by that name and by its number. Named groups are numbered after all others. */
  groupNames(): Map<string, string> {
    const names = new Map([...this.captures].map((name) => [name, name]));
    let number = this.unnamed;
    for (const name of [...this.captures].filter((capture) => !/^\d/.test(capture))) {
      while (names.has(String(number))) number++;
      names.set(String(number), name);
    }
    return names;
  }

  private choice(): RegexNode {
    const first = this.sequence();
    const items = [first];
    while (this.take(/\|/y)) items.push(this.sequence());
    return items.length > 1 ? { kind: 'choice', items } : first;
  }

  private sequence(): RegexNode {
    const items: RegexNode[] = [];
    for (this.skipBlanks(); !this.take(/$|(?=[|)])/y); this.skipBlanks()) {
      const stray = this.take(QUANTIFIER);
      if (stray) throw new RegexProblem(`'${stray[0]}' has nothing to repeat`);
      const atom = this.atom();
      if (atom) items.push(this.repeated(atom));
    }
    return { kind: 'sequence', items };
  }

  private repeated(body: RegexNode): RegexNode {
    this.skipBlanks();
    const [written, least, comma, most] = this.take(QUANTIFIER) ?? [];
    if (!written) return body;
    const min = least ? Number(least) : Number(written === '+');
    const max = written === '?' ? 1 : most ? Number(most) : least && !comma ? min : Infinity;
    if (Math.max(min, Number(most ?? 0)) > LARGEST_COUNT) throw new RegexProblem(`'${written}' counts too far`);
    if (min > max) throw new RegexProblem(`'${written}' is in reverse order`);
    this.skipBlanks();
    return { kind: 'repeat', body, min, max, isLazy: this.take(/\?/y) !== undefined };
  }

  /** Nothing for a group that only sets options. */
  private atom(): RegexNode | undefined {
    if (this.take(/\(/y)) return this.group();
    if (this.take(/\./y)) return { kind: 'character', has: this.has('s') ? anyCharacter : (code) => code !== NEWLINE };
    const written = this.take(/[$^]|\\[AGZzbB]/y)?.[0] ?? '';
    const anchor =
      this.has('m') && written.length === 1 ? (written === '^' ? 'line-start' : 'line-end') : ANCHORS[written];
    return anchor ? { kind: 'anchor', anchor } : (this.reference() ?? { kind: 'character', has: this.character() });
  }

  private group(): RegexNode | undefined {
    if (!this.take(/\?(?!\))/y)) return this.has('n') ? this.body() : this.capture(String(++this.unnamed));
    const [, behind, sign] = this.take(/(<?)([=!])/y) ?? [];
    if (sign) return { kind: behind ? 'behind' : 'ahead', isNegated: sign === '!', body: this.body() };
    if (this.take(/>/y)) return { kind: 'atomic', body: this.body() };
    if (this.take(/\(|[<'][^>']*-/y))
      throw new RegexProblem('it has a conditional or a balancing group', 'unsupported');
    const start = this.at;
    const name = this.bracketedName();
    if (name !== undefined && name !== '0') return this.capture(name);
    const [, switches = '', end] = (name === undefined && this.take(/([imnsx+-]*)([:)])/iy)) || [];
    if (!end) throw new RegexProblem(`'(?${this.pattern.charAt(start)}' starts no group that .NET knows`);
    const options = switched(this.options, switches.toLowerCase());
    if (end === ':') return this.body(options);
    this.options = options;
    return undefined;
  }

  private capture(name: string): RegexNode {
    this.captures.add(name);
    return { kind: 'capture', name, body: this.body() };
  }

  private body(options: string = this.options): RegexNode {
    const outer = this.options;
    this.options = options;
    const body = this.nested(() => this.choice());
    if (!this.take(/\)/y)) throw new RegexProblem("a '(' is never closed");
    this.options = outer;
    return body;
  }

  private reference(): RegexNode | undefined {
    const start = this.at;
    const number = this.take(/\\([1-9]\d*)/y)?.[1];
    const written = number ?? (this.take(/\\k?/y) && this.bracketedName());
    if (written !== undefined) {
      this.hasReferences = true;
      const name = this.groups ? this.groups.get(written) : written;
      if (name !== undefined) return { kind: 'reference', name, ignoresCase: this.has('i') };
      if (!number || number.length === 1) throw new RegexProblem(`it refers to a group '${written}' that it lacks`);
    }
    this.at = start;
    return undefined;
  }

  /** `<name>` or `'name'`. */
  private bracketedName(): string | undefined {
    const start = this.at;
    const opening = this.take(/[<']/y)?.[0];
    const name = opening && (this.take(/\d+/y)?.[0].replace(/^0+(?=.)/, '') ?? this.name());
    if (name && this.take(opening === '<' ? />/y : /'/y)) return name;
    this.at = start;
    return undefined;
  }

  private skipBlanks(): void {
    this.take(this.has('x') ? /(?:[\t\n\f\r ]|#[^\n]*|\(\?#[^)]*\))*/y : /(?:\(\?#[^)]*\))*/y);
  }
}

/** `switches` is such as `i-sx`. */
function switched(options: string, switches: string): string {
  let result = options;
  let isOn = true;
  for (const letter of switches) {
    if (letter === '+' || letter === '-') isOn = letter === '+';
    else result = result.replace(letter, '') + (isOn ? letter : '');
  }
  return result;
}
