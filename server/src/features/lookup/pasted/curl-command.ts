/** A curl command, quoted for a POSIX shell, for cmd or for PowerShell. */
import { headerIn, requestTo, withQuery, type PastedRequest } from './target';

/** At the start of a line, or after a prompt: `$ `, `ann@box:~$ `, `C:\shop>`. */
const COMMAND = /(?:^|[$>%#❯]) *curl(?:\.exe)?\s/m;
const SHELL_WORD = /(?:\$?'[^']*'|"(?:[^"\\]|\\.)*"|\\.|[^\s'"\\])+/g;
const QUOTED = /\$?'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)/g;

const DATA = /^(-d|--data(-\w+)?)$/;
const FORM = /^(-F|--form(-string)?)$/;
const WITH_VALUE =
  /^(-[AbcdDeEFHKmoTuwxX]|--(data(-\w+)?|json|form(-string)?|header|request|user(-agent)?|cookie(-jar)?|output|referer|proxy|max-time|url(-query)?|upload-file|cacert|cert|key|resolve|retry|connect-timeout|write-out|dump-header|oauth2-bearer|unix-socket))$/;
/** `-sXPOST` and `-H'Accept: a/b'`: switches, an option, and its value in one word. */
const CLUSTER = /^-([fgGiIkLsSv]*)([dFHX]?)(.*)$/s;

export function inCurlCommand(text: string): PastedRequest | undefined {
  const command = COMMAND.exec(text);
  if (!command) return undefined;
  const words = wordsOf(text.slice(command.index + command[0].length));
  const valuesOf = (option: RegExp): string[] => words.filter((_, index) => option.test(words[index - 1] ?? ''));
  const has = (option: RegExp): boolean => words.some((word) => option.test(word));
  const operands = words.filter((word, index) => !word.startsWith('-') && !WITH_VALUE.test(words[index - 1] ?? ''));
  const url =
    valuesOf(/^--url$/)[0] ??
    operands.find((word) => /^https?:\/\//i.test(word)) ??
    operands.find((word) => word.includes('/')) ??
    operands[0];
  const isGet = has(/^(-G|--get)$/);
  const type = has(/^--json$/)
    ? 'application/json'
    : has(FORM)
      ? 'multipart/form-data'
      : has(DATA) && !isGet && 'application/x-www-form-urlencoded';
  const implied = has(/^(-I|--head)$/) ? 'HEAD' : has(/^(-T|--upload-file)$/) ? 'PUT' : type ? 'POST' : 'GET';
  const query = [...(isGet ? valuesOf(DATA) : []), ...valuesOf(/^--url-query$/)].join('&');
  return requestTo(withQuery(url ?? '/', query), valuesOf(/^(-X|--request)$/)[0] ?? implied, [
    ...(type ? [['content-type', type] as const] : []),
    ...valuesOf(/^(-H|--header)$/).flatMap(headerIn),
  ]);
}

/** Up to the end of the command. A text box of one line has made spaces of the line breaks after `\`, `^` and `` ` ``. */
function wordsOf(command: string): string[] {
  // For cmd, browsers put a caret before each special character, the quotes included: `^"/a?b=1^&c=^%^2F^"`.
  const isCmd = /\^["&%]|\s\^\s/.test(command) && !/^\s*\$?'/.test(command);
  const joined = command.replace(/[\\^`](\r?\n|\s)/g, ' ');
  const quoted = (isCmd ? joined.replace(/\^(.)/g, '$1') : joined.replaceAll('`"', '\\"')).match(SHELL_WORD) ?? [];
  const end = quoted.findIndex((word) => /^(\||&&?|;|\d?>)/.test(word));
  const words: string[] = [];
  for (const word of quoted.slice(0, end < 0 ? undefined : end).map((each) => each.replace(QUOTED, '$1$2$3'))) {
    const [, switches = '', option = '', value = ''] = CLUSTER.exec(word) ?? [];
    if (WITH_VALUE.test(words.at(-1) ?? '') || (!option && (!switches || value))) words.push(word);
    else words.push(...[...switches, ...option].map((letter) => `-${letter}`), ...(value ? [value] : []));
  }
  return words;
}
