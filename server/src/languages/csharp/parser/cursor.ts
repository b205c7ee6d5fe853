/**
 * The parser's place in the tokens, which are made as they are needed. Nodes take their span as the last member of
 * their literal, because on Node 20 a spread that new keys follow is some thirty times slower.
 */
import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/span';
import { closingBraceOf, tokenAt, type Token } from './lexer';

const ACCESS = new Set(['public', 'private', 'protected', 'internal']);
const OPENERS = new Set(['(', '[', '{']);
const CLOSERS = new Set([')', ']', '}']);

export class Cursor {
  index = 0;
  /** Where the nesting limit was first reached. */
  tooDeep: Span | undefined;
  private depth = 0;
  private readonly tokens: Token[];

  constructor(
    readonly file: string,
    readonly source: string,
    start: number = 0,
    private readonly limit: number = source.length,
  ) {
    this.tokens = [tokenAt(source, start, limit)];
  }

  peek(ahead: number = 0): Token {
    return this.tokens[this.index + ahead] ?? this.readTo(this.index + ahead);
  }

  get text(): string {
    return this.peek().text;
  }

  get isAtEnd(): boolean {
    return this.peek().kind === 'end';
  }

  /** These words never stand in a body, so one of them shows that a closing bracket is missing before it. */
  get isAtMember(): boolean {
    return ACCESS.has(this.text);
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.index++;
    return token;
  }

  take(text: string): boolean {
    if (this.text !== text) return false;
    this.index++;
    return true;
  }

  /** Whether a line break stands before the current token. */
  startsLine(): boolean {
    return this.index === 0 || /[\r\n]/.test(this.source.slice(this.peek(-1).end, this.peek().start));
  }

  spanOf({ start, end }: Token): Span {
    return { file: this.file, start, end };
  }

  /** The end of the last token taken, but not before `start`. */
  endFrom(start: number): number {
    return this.index > 0 ? Math.max(this.peek(-1).end, start) : start;
  }

  spanFrom(start: number): Span {
    return { file: this.file, start, end: this.endFrom(start) };
  }

  /** Runs `parse`, and goes back if it gives nothing. */
  attempt<T>(parse: () => T | undefined): T | undefined {
    const { index } = this;
    const result = parse();
    if (result === undefined) this.index = index;
    return result;
  }

  /** Runs `parse` one level deeper. Past the limit it skips the code and gives what `skipped` makes. */
  nested<T>(parse: () => T, skipped: (at: Span) => T): T {
    if (this.depth < LIMITS.nesting) {
      this.depth++;
      const result = parse();
      this.depth--;
      return result;
    }
    return skipped(this.skipTooDeep());
  }

  /** Notes that a limit is reached here, and skips the rest of the expression. */
  skipTooDeep(): Span {
    const at = this.spanOf(this.peek());
    this.tooDeep ??= at;
    this.skipUntil(';');
    return at;
  }

  /** From an opening bracket to just past its partner, or to the next member if it has none. Always takes the bracket. */
  skipGroup(): void {
    const { index } = this;
    const open: string[] = [];
    do {
      if (this.isAtMember) return this.backOverAttributes(index);
      const { text } = this.peek();
      // A brace closes the parentheses left open inside it, but a parenthesis never closes a brace.
      if (text === '}' && !open.includes('{')) return;
      this.next();
      if (OPENERS.has(text)) open.push(text);
      else if (text === '}') open.length = open.lastIndexOf('{');
      else if (CLOSERS.has(text) && open.at(-1) !== '{') open.pop();
    } while (open.length > 0 && !this.isAtEnd);
  }

  /** As `skipGroup`, for a body that will not be parsed by this cursor: what is inside is never made into tokens. */
  skipBody(): void {
    const start = closingBraceOf(this.source, this.peek().start, this.limit);
    if (start === undefined) return this.skipGroup();
    this.tokens.length = this.index + 1;
    this.index = this.tokens.push({ kind: 'symbol', text: '}', start, end: start + 1 });
  }

  /** Stops before one of `stops` outside brackets, before a closing bracket, or at the next member. */
  skipUntil(...stops: readonly string[]): void {
    const { index } = this;
    while (!this.isAtEnd && !stops.includes(this.text) && !CLOSERS.has(this.text)) {
      if (this.isAtMember) return this.backOverAttributes(index);
      if (OPENERS.has(this.text)) this.skipGroup();
      else this.next();
    }
  }

  private readTo(index: number): Token {
    const { tokens } = this;
    let last = tokens[tokens.length - 1] as Token;
    while (tokens.length <= index && last.kind !== 'end')
      tokens.push((last = tokenAt(this.source, last.end, this.limit)));
    return last;
  }

  /** Leaves the attributes before a member to that member. Stays past `floor`, or a caller's loop would never end. */
  private backOverAttributes(floor: number): void {
    const member = this.index;
    let start = member;
    let open = 0;
    for (this.index = member - 1; this.index > floor && (open > 0 || this.text === ']'); this.index--) {
      open += Number(this.text === ']') - Number(this.text === '[');
      if (open === 0 && this.startsLine()) start = this.index;
    }
    this.index = start;
  }
}
