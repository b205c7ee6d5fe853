/** Finds the request in what people paste: a URL, a curl command, a line of a log or of a `.http` file. */
import { HTTP_METHODS, parseTypedRequest, type TypedRequest } from '../../routing/request';

export interface PastedRequest extends TypedRequest {
  /** Names are in lower case. */
  readonly headers: Readonly<Record<string, string>>;
}

const METHOD = `(?:${HTTP_METHODS.join('|')})`;
const WHOLE_LINE = /^(?:[A-Za-z]+\s+)?(?:https?:\/\/|\/|[^\s]*$)/;
/** `… "GET /a HTTP/1.1" 200`, `Request starting HTTP/1.1 GET http://…/a - -`, `Cannot GET /a`. */
const IN_LOG = new RegExp(String.raw`\b(${METHOD})["']?\s+["']?((?:https?://|/)[^\s"']*)`);
const SHELL_WORD = /(?:\$?'[^']*'|"(?:[^"\\]|\\.)*"|\\.|[^\s'"\\])+/g;
const WITH_BODY = /^(-d|--data(-\w+)?|--json|-F|--form)$/;
const WITH_VALUE =
  /^(-[AbcdeEFHmoTuwxX]|--(data(-\w+)?|json|form|header|request|user(-agent)?|cookie|output|referer|proxy|max-time|url))$/;

export function parsePasted(input: string): PastedRequest {
  const text = input.trim();
  if (/^(\$\s+)?curl(\.exe)?\s/.test(text)) return parseCurl(text);
  const logged = WHOLE_LINE.test(text) ? undefined : IN_LOG.exec(text);
  // Whatever follows the protocol or the line is a log's own, or the headers of a `.http` entry.
  const line = logged ? logged.slice(1).join(' ') : text.replace(/\s+HTTP\/[\d.]+\s.*|\s*[\r\n].*/s, '');
  return { headers: {}, ...parseTarget(line) };
}

/** Also takes `{{host}}/a`, `~/a` and `shop.example.com/a`. */
function parseTarget(line: string): TypedRequest {
  const [, method = '', target = ''] = /^([A-Za-z]+\s+)?(.*)$/s.exec(line) ?? [];
  const hasBareHost = /^([a-z][\w-]*\.)+[a-z]{2,}\/|^(\d+\.){3}\d+\//i.test(target);
  return parseTypedRequest(
    method + (hasBareHost ? `http://${target}` : target.replace(/^(\{\{[^{}]*\}\}|~(?=\/))/, '')),
  );
}

function parseCurl(command: string): PastedRequest {
  const words = (command.replace(/[\\^`](\r?\n|\s)/g, ' ').match(SHELL_WORD) ?? [])
    .map((word) => word.replace(/\$?'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)/g, '$1$2$3'))
    .flatMap((word) =>
      /^-[a-zA-Z]*?X/.test(word) ? ['-X', word.slice(word.indexOf('X') + 1)].filter(Boolean) : [word],
    );
  const valuesOf = (option: RegExp): string[] => words.filter((_, index) => option.test(words[index - 1] ?? ''));
  const operands = words.filter(
    (word, index) => !/^(-|\$$|curl(\.exe)?$)/.test(word) && !WITH_VALUE.test(words[index - 1] ?? ''),
  );
  const url = valuesOf(/^--url$/)[0] ?? operands.find((word) => word.includes('/')) ?? operands[0] ?? '/';
  const has = (option: RegExp): boolean => words.some((word) => option.test(word));
  const sendsBody = has(WITH_BODY) && !has(/^(-G|--get)$/);
  const method = valuesOf(/^(-X|--request)$/)[0] ?? (has(/^(-I|--head)$/) ? 'HEAD' : sendsBody ? 'POST' : 'GET');
  const type = has(/^--json$/)
    ? 'application/json'
    : has(/^(-F|--form)$/)
      ? 'multipart/form-data'
      : 'application/x-www-form-urlencoded';
  const headers = valuesOf(/^(-H|--header)$/).flatMap((header): [string, string][] => {
    const [, name, value = ''] = /^([\w-]+):\s*(.*)$/s.exec(header) ?? [];
    // Credentials have no part in routing, and the request is shown and logged.
    return name && !/auth|cookie|token|key|secret/i.test(name) ? [[name.toLowerCase(), value]] : [];
  });
  return {
    ...parseTarget(url),
    method: method.toUpperCase(),
    headers: Object.fromEntries([...(sendsBody ? [['content-type', type] as const] : []), ...headers]),
  };
}
