/** Keeps users' text as text inside Markdown. */

export function plain(text: string): string {
  return text.replace(/\s*[\r\n]\s*/g, ' ').replace(/[\\`*_[\]<>#|~&!$]|:(?=\/\/)|(?<=www)\./g, '\\$&');
}

export function code(text: string): string {
  const line = text.replace(/[\r\n]+/g, ' ');
  const fence = '`'.repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return /^`|`$|^$/.test(line) ? `${fence} ${line} ${fence}` : `${fence}${line}${fence}`;
}

/** Undoes `plain`, `code` and bold type, for editors that show no Markdown. */
export function withoutMarkup(markdown: string): string {
  return markdown.replace(/\\(.)|(`+) ?(.*?) ?(?<!`)\2(?!`)|\*\*/g, '$1$3');
}
