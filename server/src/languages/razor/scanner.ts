/** Tells the C# of a Razor file from its markup, and finds its tags and directives. Any text gives a result. */
import { LIMITS } from '../../text/limits';
import { endOfMatch, matchAt } from '../../text/patterns';
import type { Range } from '../../text/span';
import { endOfLine, endOfStringOrComment } from '../csharp/parser/lexer';
import { PlainTag, type Tag, type TagAttribute } from './tags';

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
const TAG_NAME = /<\/?!?[A-Za-z][\w:.-]*/y;
/** The rest of a tag that holds no code. The counts here and below keep the regex engine's stack small. */
const PLAIN_TAG = /[^@<>"']*(?:(?<==)(?:"[^"@]*"|'[^'@]*')[^@<>"']*){0,100}>/y;
const EQUALS = /\s*=\s*/y;
const PLAIN_VALUES: Readonly<Record<string, RegExp>> = { '"': /[^"@]*/y, "'": /[^'@]*/y };
const PLAIN_UNQUOTED = /[^\s>@]*/y;
const ATTRIBUTE_NAME = /[^\s<>="'/]+/y;
const VOID_TAG = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i;
const WORD_LETTER = /[\p{L}\p{N}]/u;
const SPACES = /\s*/y;
const PLAIN_MARKUP = {
  file: /[^@<]*(?:<\/?[A-Za-z]\w*>[^@<]*){0,1000}/y,
  element: /[^@<]*/y,
  line: /[^@<\n]*/y,
};
const PLAIN_CODE = /[^@<"'/$(){}[\]]*/y;

export class RazorScanner {
  /** Without comments. */
  readonly code: Range[] = [];
  /** Those with more than a name. */
  readonly tags: Tag[] = [];
  readonly directives: Directive[] = [];
  private at = 0;
  private depth = 0;

  constructor(private readonly text: string) {
    this.markup('file');
  }

  /** To the end of the file, of the line, or of the element that starts here. */
  private markup(extent: keyof typeof PLAIN_MARKUP): void {
    const { text } = this;
    const plain = PLAIN_MARKUP[extent];
    let element: string | undefined;
    let open = 0;
    while (this.skip(plain) < text.length) {
      const start = this.at;
      if (text[start] === '\n') return;
      if (text[start] === '@') this.transition();
      else if (this.skip(TAG_NAME) > start) {
        const isEnd = text[start + 1] === '/';
        const name = text.slice(start + (isEnd ? 2 : 1), this.at);
        const isClosed = this.tag(name);
        if (extent !== 'element') continue;
        element ??= name.toLowerCase();
        if (name.toLowerCase() === element && !isClosed && !VOID_TAG.test(name)) open += isEnd ? -1 : 1;
        if (open <= 0) return;
      } else {
        if (text.startsWith('<!--', start)) this.skipPast('-->');
        else this.at++;
        if (extent === 'element' && open <= 0) return;
      }
    }
  }

  /** From after its name. True if it closes itself. */
  private tag(name: string): boolean {
    const { text, at: afterName } = this;
    const start = afterName - name.length - 1;
    if (this.skip(PLAIN_TAG) > afterName) {
      if (this.at > afterName + 1) this.tags.push(new PlainTag(text, name, start, this.at));
      return text[this.at - 2] === '/';
    }
    const attributes: TagAttribute[] = [];
    while (this.skip(SPACES) < text.length && text[this.at] !== '<' && text[this.at] !== '>') {
      const from = this.at;
      const key = text[from] === '@' ? '' : text.slice(from, this.skip(ATTRIBUTE_NAME));
      if (text[from] === '@') this.transition();
      const afterKey = this.at;
      const value = this.skip(EQUALS) > afterKey ? this.attributeValue() : { start: afterKey, end: afterKey };
      if (key) attributes.push({ name: key, value, start: from, end: this.at });
      if (this.at === from) this.at++;
    }
    const isClosed = text.startsWith('/>', this.at - 1);
    if (text[this.at] === '>') this.at++;
    if (attributes.length > 0) this.tags.push({ name, attributes, start, end: this.at });
    return isClosed;
  }

  private attributeValue(): Range {
    const quoted = PLAIN_VALUES[this.text.charAt(this.at)];
    const start = quoted ? ++this.at : this.at;
    while (this.text[this.skip(quoted ?? PLAIN_UNQUOTED)] === '@') this.transition();
    const end = this.at;
    if (quoted && end < this.text.length) this.at++;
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
    const name =
      before === 0 || this.text[before - 1] === '\n' ? matchAt(LINE_DIRECTIVE, this.text, this.at)?.[1] : undefined;
    if (!name) return false;
    this.skip(LINE_DIRECTIVE);
    const line = this.text.slice(this.at, endOfLine(this.text, this.at));
    const end = this.at + line.replace(/@\*.*/, '').trimEnd().length;
    this.directives.push({ name, value: { start: this.at, end }, start, end });
    this.at = end;
    return true;
  }

  private statement(start: number): boolean {
    const name = this.takeCode(BLOCK_HEAD).trim();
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
    let start = this.at;
    let open = 0;
    let last = '';
    do {
      const from = this.at;
      const at = this.skip(PLAIN_CODE);
      const letter = text.charAt(at);
      if (letter === '<' || letter === '@' || letter === '/') {
        last = text.slice(from, at).trimEnd().at(-1) ?? last;
        const { length } = this.code;
        if (this.leaveCode(last)) {
          this.code.splice(length, 0, { start, end: at });
          start = this.at;
          continue;
        }
      }
      if (letter === '(' || letter === '[' || letter === '{') open++;
      else if (letter === ')' || letter === ']' || letter === '}') open--;
      else this.at = Math.max(endOfStringOrComment(text, at) - 1, at);
      this.at = Math.min(this.at + 1, text.length);
      last = letter;
    } while (open > 0 && this.at < text.length);
    this.code.push({ start, end: this.at });
    this.depth--;
  }

  /** Passes over a comment or markup, if one starts here. `last` is the last letter of the code before. */
  private leaveCode(last: string): boolean {
    const { text, at } = this;
    const pair = text.slice(at, at + 2);
    if (pair === '//' || pair === '/*') this.at = endOfStringOrComment(text, at);
    else if (pair === '@*') this.skipPast('*@');
    else if (pair === '@:') {
      this.at += 2;
      this.markup('line');
    } else if ('{};:@'.includes(last) && /<[!A-Za-z]/.test(pair)) this.markup('element');
    return this.at > at;
  }

  /** Empty if nothing matches. */
  private takeCode(pattern: RegExp): string {
    const start = this.at;
    if (this.skip(pattern) > start) this.code.push({ start, end: this.at });
    return this.text.slice(start, this.at);
  }

  /** Gives the offset that it reaches. */
  private skip(pattern: RegExp): number {
    return (this.at = endOfMatch(pattern, this.text, this.at));
  }

  private skipPast(closer: string): void {
    const index = this.text.indexOf(closer, this.at + 1);
    this.at = index < 0 ? this.text.length : index + closer.length;
  }
}
