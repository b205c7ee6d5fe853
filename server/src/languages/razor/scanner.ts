/** Tells the C# of a Razor file from its markup, and finds its tags and directives. Any text gives a result. */
import { LIMITS } from '../../text/limits';
import { endOfMatch, matchAt } from '../../text/patterns';
import type { Range } from '../../text/span';
import { endOfLine, endOfStringOrComment } from '../csharp/parser/lexer';

export interface Tag extends Range {
  readonly name: string;
  readonly attributes: readonly TagAttribute[];
}

export interface TagAttribute extends Range {
  readonly name: string;
  /** Without its quotes. */
  readonly value: Range;
}

export interface Directive extends Range {
  readonly name: string;
  /** The rest of its line, trimmed; for `code` and `functions`, the block with its braces. */
  readonly value: Range;
}

const LINE_DIRECTIVE =
  /(page|model|inherits|attribute|namespace|inject|layout|implements|typeparam|rendermode|(?:add|remove)TagHelper|tagHelperPrefix|using(?!\s*\())(?![\w.(])[ \t]*/y;
const BLOCK_HEAD = /(?:if|for|foreach|while|switch|using|lock)\s*(?=\()|(?:try|do|code|functions)\s*(?=\{)/y;
const CONTINUATION = /\s*(?:else\s+if|else|catch|finally|while)\s*(?=[({])/y;
const NAME = /(?:await\s+)?[\p{L}_][\p{L}\p{N}_]*/uy;
const MEMBER = /[?!]?\.[\p{L}_][\p{L}\p{N}_]*|[?!](?=\[)/uy;
const TAG_NAME = /<(\/?)(!?[A-Za-z][\w:.-]*)/y;
const ATTRIBUTE_NAME = /[^\s<>="'/]+/y;
const VOID_TAG = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i;
const WORD_LETTER = /[\p{L}\p{N}]/u;
const SPACES = /\s*/y;
const PLAIN_MARKUP = /[^@<\n]*/y;
const PLAIN_CODE = /[^@<"'/$(){}[\]]*/y;

export class RazorScanner {
  /** Without comments. */
  readonly code: Range[] = [];
  readonly tags: Tag[] = [];
  readonly directives: Directive[] = [];
  private at = 0;
  private depth = 0;

  constructor(private readonly text: string) {
    this.markup();
  }

  /** To the end of the file, of the line, or of the element that starts here. */
  private markup(extent?: 'line' | 'element'): void {
    const { text } = this;
    let element: string | undefined;
    let open = 0;
    while (this.skip(PLAIN_MARKUP) < text.length) {
      if (text[this.at] === '\n' && extent === 'line') return;
      if (text[this.at] === '@') this.transition();
      else if (text.startsWith('<!--', this.at)) {
        this.skipPast('-->');
        if (extent === 'element' && !element) return;
      } else {
        const [, slash, name] = this.take(TAG_NAME) ?? [];
        if (!name) this.at++;
        const isWhole = name !== undefined && (this.tag(name) || VOID_TAG.test(name));
        element ??= name?.toLowerCase();
        if (name?.toLowerCase() === element && !isWhole) open += slash ? -1 : 1;
        if (extent === 'element' && open <= 0) return;
      }
    }
  }

  /** From after its name. True if it closes itself. */
  private tag(name: string): boolean {
    const { text } = this;
    const start = this.at - name.length - 1;
    const attributes: TagAttribute[] = [];
    while (this.skip(SPACES) < text.length && !'<>'.includes(text.charAt(this.at))) {
      const from = this.at;
      const [key] = text[from] === '@' ? [] : (this.take(ATTRIBUTE_NAME) ?? []);
      if (text[from] === '@') this.transition();
      const value = this.take(/\s*=\s*/y) ? this.attributeValue() : { start: this.at, end: this.at };
      if (key) attributes.push({ name: key, value, start: from, end: this.at });
      if (this.at === from) this.at++;
    }
    const isClosed = text.startsWith('/>', this.at - 1);
    if (text[this.at] === '>') this.at++;
    if (attributes.length > 0) this.tags.push({ name, attributes, start, end: this.at });
    return isClosed;
  }

  private attributeValue(): Range {
    const [quote] = this.take(/["']/y) ?? [];
    const plain = quote === '"' ? /[^"@]*/y : quote ? /[^'@]*/y : /[^\s>@]*/y;
    const start = this.at;
    while (this.text[this.skip(plain)] === '@') this.transition();
    const end = this.at;
    if (quote && end < this.text.length) this.at++;
    return { start, end };
  }

  /** From an `@` in markup. */
  private transition(): void {
    const { text } = this;
    const start = this.at++;
    const next = text.charAt(this.at);
    if (next === '@') this.at++;
    else if (next === '*') this.skipPast('*@');
    else if (next === '(' || next === '{') this.group();
    // An address such as `me@shop.test` is text.
    else if (WORD_LETTER.test(text.charAt(start - 1)) || this.directive(start) || this.statement(start)) return;
    else if (this.takeCode(NAME)) while (this.takeCode(MEMBER) || this.groupAt('(['));
  }

  private directive(start: number): boolean {
    let before = start;
    while (before > 0 && ' \t\ufeff'.includes(this.text.charAt(before - 1))) before--;
    const name = before === 0 || this.text[before - 1] === '\n' ? this.take(LINE_DIRECTIVE)?.[1] : undefined;
    if (!name) return false;
    const line = this.text.slice(this.at, endOfLine(this.text, this.at));
    const end = this.at + line.replace(/@\*.*/, '').trimEnd().length;
    this.directives.push({ name, value: { start: this.at, end }, start, end });
    this.at = end;
    return true;
  }

  private statement(start: number): boolean {
    const name = this.takeCode(BLOCK_HEAD)?.[0].trim();
    if (!name) return false;
    const from = this.at;
    do {
      if (this.groupAt('(')) this.takeCode(/\s*(?:\/\/.*\s*)?(?=\{)/y);
      this.groupAt('{');
    } while (/^(if|try|do)$/.test(name) && this.takeCode(CONTINUATION));
    if (name === 'code' || name === 'functions')
      this.directives.push({ name, value: { start: from, end: this.at }, start, end: this.at });
    return true;
  }

  private groupAt(openers: string): boolean {
    if (this.at >= this.text.length || !openers.includes(this.text.charAt(this.at))) return false;
    this.group();
    return true;
  }

  /** C# from an opening bracket to its partner. Markup may stand wherever a statement may. */
  private group(): void {
    const { text } = this;
    if (this.depth >= LIMITS.nesting) return void (this.at = text.length);
    this.depth++;
    let [start, open, last] = [this.at, 0, ''];
    const leave = (skip: () => void): void => {
      this.code.push({ start, end: this.at });
      skip();
      start = this.at;
    };
    do {
      last = this.take(PLAIN_CODE)?.[0].trim().at(-1) ?? last;
      const [letter, next] = [text.charAt(this.at), text.charAt(this.at + 1)];
      const end = endOfStringOrComment(text, this.at);
      if (letter === '/' && end > this.at) leave(() => (this.at = end));
      else if (letter === '@' && next === '*') leave(() => this.skipPast('*@'));
      else if (letter === '@' && next === ':') leave(() => ((this.at += 2), this.markup('line')));
      else if (letter === '<' && '{};:@'.includes(last) && /[!A-Za-z]/.test(next)) leave(() => this.markup('element'));
      else {
        this.at = Math.min(Math.max(end, this.at + 1), text.length);
        open += Number('([{'.includes(letter)) - Number(')]}'.includes(letter));
        last = letter;
      }
    } while (open > 0 && this.at < text.length);
    this.code.push({ start, end: this.at });
    this.depth--;
  }

  private takeCode(pattern: RegExp): RegExpExecArray | undefined {
    const found = this.take(pattern);
    if (found) this.code.push({ start: found.index, end: this.at });
    return found;
  }

  /** Gives the offset that it reaches. */
  private skip(pattern: RegExp): number {
    return (this.at = endOfMatch(pattern, this.text, this.at));
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    const found = matchAt(pattern, this.text, this.at) ?? undefined;
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private skipPast(closer: string): void {
    const index = this.text.indexOf(closer, this.at + 1);
    this.at = index < 0 ? this.text.length : index + closer.length;
  }
}
