/** A request as text that can be sent: a curl command, or an entry of a `.http` file. */
import { headerTitle } from '../../routing/request';
import { tokenVariableIn, withFileHost } from './http-variables';
import { CREDENTIALS, MULTIPART, type Body, type Part, type ReadyRequest } from './ready-request';

const FILE = { name: 'example.txt', type: 'text/plain' };
const BOUNDARY = 'boundary';

/** For a POSIX shell. */
export function curlCommand({ method, url, headers, body }: ReadyRequest): string {
  // Curl writes the type of a multipart body itself, with its boundary.
  const shown = Object.entries(headers).filter(([name]) => name !== 'content-type' || body?.kind !== 'multipart');
  const words = [
    'curl',
    ...(method === 'GET' && !body ? [] : method === 'HEAD' ? ['--head'] : ['-X', method]),
    ...shown.flatMap(([name, value]) => ['-H', `${headerTitle(name)}: ${value}`]),
    ...(body && method !== 'HEAD' ? curlBody(body) : []),
    ...(/[[\]]/.test(url) ? ['--globoff'] : []),
    ...(url.startsWith('-') ? ['--url', url] : [url]),
  ];
  return words.map(shellWord).join(' ');
}

/** It starts with its `###` line and ends with a line break. With the text of its file, it uses that file's variables. */
export function httpEntry(title: string, { method, url, headers, body }: ReadyRequest, fileText: string = ''): string {
  const token = tokenVariableIn(fileText);
  const headerLines = Object.entries(headers).map(([name, value]) => {
    const isMultipart = name === 'content-type' && body?.kind === 'multipart';
    const text = value === CREDENTIALS && token ? token : plain(value);
    return `${plain(headerTitle(name))}: ${isMultipart ? `${MULTIPART}; boundary=${BOUNDARY}` : text}`;
  });
  const lines = [
    `### ${plain(title)}`,
    `${plain(method)} ${withFileHost(url, fileText)}`,
    ...headerLines,
    ...(body ? ['', ...httpBody(body).map(bodyLine)] : []),
  ];
  return lines.map((line) => `${line}\n`).join('');
}

/** A value that starts with `@` or `<` names a file to curl, unless it is quoted or the option says otherwise. */
function curlBody(body: Body): string[] {
  if (body.kind === 'json') return ['-d', JSON.stringify(body.value)];
  if (body.kind === 'text') return ['--data-raw', body.text];
  return body.parts.flatMap(({ name, text, isFile }) =>
    isFile
      ? ['-F', `${name.replaceAll('=', '%3D')}=${JSON.stringify(text)};filename=${FILE.name};type=${FILE.type}`]
      : ['--form-string', `${name}=${text}`],
  );
}

function httpBody(body: Body): string[] {
  if (body.kind === 'json') return JSON.stringify(body.value, null, 2).split('\n');
  return body.kind === 'text' ? [body.text] : [...body.parts.flatMap(partLines), `--${BOUNDARY}--`];
}

function partLines({ name, text, isFile }: Part): string[] {
  const disposition = `Content-Disposition: form-data; name="${name.replaceAll('"', '%22')}"`;
  const head = isFile ? [`${disposition}; filename="${FILE.name}"`, `Content-Type: ${FILE.type}`] : [disposition];
  return [`--${BOUNDARY}`, ...head, '', text];
}

/** At the start of a line, these marks read a file, run a script, or begin a comment or a variable. */
function bodyLine(line: string): string {
  return plain(line).replace(/^\s*([<>#@]|\/\/)/, (mark) => encodeURIComponent(mark));
}

/** `{{x}}` would be a variable. */
function plain(text: string): string {
  return oneLine(text).replace(/\{(?=\{)/g, '{ ');
}

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${oneLine(word).replaceAll("'", `'\\''`)}'`;
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}
