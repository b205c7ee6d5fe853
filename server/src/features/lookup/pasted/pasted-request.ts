/** Finds the request in what people paste: a URL, a command, an entry of a `.http` file, or a line of a log or a console. */
import { stripVTControlCharacters } from 'node:util';
import { inCurlCommand } from './curl-command';
import { inFetchCall } from './fetch-call';
import { inLogFields } from './log-fields';
import { inLogLine } from './log-line';
import { inPowerShellCommand } from './powershell-command';
import { inRequestLine } from './request-line';
import { requestTo, type PastedRequest } from './target';

/** Far more than the head of any request, which is all that routing looks at. */
const MOST_CHARACTERS = 64_000;

/** Each gives nothing for a text of another kind. The surest signs are looked for first. */
const READERS: readonly ((text: string) => PastedRequest | undefined)[] = [
  inRequestLine,
  inPowerShellCommand,
  inCurlCommand,
  inFetchCall,
  inLogFields,
  inLogLine,
];

export function parsePasted(input: string): PastedRequest {
  const text = stripVTControlCharacters(input.slice(0, MOST_CHARACTERS)).trim();
  for (const read of READERS) {
    const request = read(text);
    if (request) return request;
  }
  return requestTo(text.replace(/[\r\n].*/s, ''));
}
