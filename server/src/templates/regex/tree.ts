/** A parsed regular expression. Options such as `(?i)` are already worked into its nodes. */

/** Tests one UTF-16 code unit, as .NET does. */
export type CharacterSet = (code: number) => boolean;

export type RegexNode =
  | { readonly kind: 'character'; readonly has: CharacterSet }
  | { readonly kind: 'sequence' | 'choice'; readonly items: readonly RegexNode[] }
  | Repeat
  | { readonly kind: 'anchor'; readonly anchor: Anchor }
  | { readonly kind: 'ahead' | 'behind'; readonly body: RegexNode; readonly isNegated: boolean }
  | { readonly kind: 'atomic'; readonly body: RegexNode }
  | { readonly kind: 'capture'; readonly body: RegexNode; readonly name: string }
  | { readonly kind: 'reference'; readonly name: string; readonly ignoresCase: boolean };

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: RegexNode;
  readonly min: number;
  readonly max: number;
  readonly isLazy: boolean;
}

/** `last-line-end` is `$`, which also holds before a newline that ends the text. */
export type Anchor = 'start' | 'end' | 'last-line-end' | 'line-start' | 'line-end' | 'boundary' | 'no-boundary';

export interface Regex {
  readonly kind: 'parsed';
  readonly root: RegexNode;
  /** Whether it names no character and no range outside ASCII. */
  readonly isAscii: boolean;
}

export interface UnreadRegex {
  /** `unsupported` may well be valid, but uses something rare, such as a conditional. */
  readonly kind: 'invalid' | 'unsupported';
  readonly problem: string;
}

/** Stands for the character before the start or behind the end. */
export const NO_CHARACTER = -1;
