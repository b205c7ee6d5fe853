/** Writes Markdown in which users' text stays text. */
import type { Span } from '../../text/span';

/** The URI that opens a place in the editor. */
export type LinkTo = (at: Span) => string;

/** Stands between the parts of a hover. */
export const DIVIDER = '\n\n---\n\n';

export function paragraphs(...texts: readonly (string | false | undefined)[]): string {
  return texts.filter(Boolean).join('\n\n');
}

export function plain(text: string): string {
  return text.replace(/\s*[\r\n]\s*/g, ' ').replace(/[\\`*_[\]<>#|~&!$]|:(?=\/\/)|(?<=www)\./g, '\\$&');
}

export function code(text: string): string {
  const line = text.replace(/[\r\n]+/g, ' ');
  const fence = '`'.repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return /^`|`$|^$/.test(line) ? `${fence} ${line} ${fence}` : `${fence}${line}${fence}`;
}

export function linked(text: string, at: Span, linkTo: LinkTo | undefined): string {
  return linkTo ? `[${plain(text)}](${linkTo(at).replace(/[\s()<>\\]/g, percentEncoded)})` : plain(text);
}

function percentEncoded(letter: string): string {
  return /[()]/.test(letter) ? `%${letter.charCodeAt(0).toString(16)}` : encodeURIComponent(letter);
}

/** Undoes `plain`, `code` and bold type, for editors that show no Markdown. */
export function withoutMarkup(markdown: string): string {
  return markdown.replace(/\\(.)|(`+) ?(.*?) ?(?<!`)\2(?!`)|\*\*/g, '$1$3');
}
