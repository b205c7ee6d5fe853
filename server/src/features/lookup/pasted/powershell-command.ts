/** `Invoke-WebRequest` and `Invoke-RestMethod`, as they are typed and as browsers copy them. */
import { requestTo, type Header, type PastedRequest } from './target';

/** In Windows PowerShell, `curl` and `wget` are names of it too. */
const COMMAND = /(?:^|[\s>(=])(?:Invoke-(?:WebRequest|RestMethod)|iwr|irm|(?:curl|wget)(?=\s+-(?:Uri|Method)\b))\s/i;
const STRING = /"(?:[^"`]|`.|"")*"|'(?:[^']|'')*'/.source;
const WORD = new RegExp(String.raw`@\{(?:${STRING}|[^}"'])*\}|${STRING}|-\w+:?|[^\s"'()]+`, 'gs');
const ENTRY = new RegExp(String.raw`(${STRING}|(?<![\w-])[\w-]+)\s*=\s*(${STRING}|[^\s;}]+)`, 'gs');
const SWITCH = /^-(UseBasicParsing|UseDefaultCredentials|Skip\w+|Allow\w+|NoProxy|PassThru|Verbose|Resume)$/i;

export function inPowerShellCommand(text: string): PastedRequest | undefined {
  const command = COMMAND.exec(text);
  if (!command) return undefined;
  const words =
    text
      .slice(command.index + command[0].length)
      .replace(/`\s/g, ' ')
      .match(WORD) ?? [];
  const valueOf = (option: RegExp): string | undefined =>
    words.find((_, index) => option.test(words[index - 1]?.replace(/:$/, '') ?? ''));
  const isOperand = (word: string, index: number): boolean => {
    const before = words[index - 1] ?? '';
    return !word.startsWith('-') && (!before.startsWith('-') || SWITCH.test(before));
  };
  const url = valueOf(/^-Uri$/i) ?? words.find(isOperand);
  if (url === undefined) return undefined;
  const method = unquoted(valueOf(/^-(Me(thod)?|CustomMethod)$/i) ?? 'GET');
  const usualType = valueOf(/^-Form$/i)
    ? 'multipart/form-data'
    : valueOf(/^-Body$/i) && /^post$/i.test(method) && 'application/x-www-form-urlencoded';
  const typeIn = (word: string | false | undefined): Header[] => (word ? [['content-type', unquoted(word)]] : []);
  const entries = [...(valueOf(/^-Headers?$/i) ?? '').matchAll(ENTRY)];
  return requestTo(unquoted(url).replace(/^\$(\([^)]*\)|[\w:]+)(?=\/)/, ''), method, [
    ...typeIn(usualType),
    ...entries.map(([, name = '', value = '']): Header => [unquoted(name), unquoted(value)]),
    ...typeIn(valueOf(/^-ContentType$/i)),
  ]);
}

function unquoted(word: string): string {
  if (word.startsWith("'")) return word.slice(1, -1).replaceAll("''", "'");
  return word.startsWith('"') ? word.slice(1, -1).replace(/`(.)|"(")/gs, '$1$2') : word;
}
