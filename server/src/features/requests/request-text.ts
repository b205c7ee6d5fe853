/** A request as text that can be sent: a URL, a curl command, or an entry of a `.http` file. */
import type { Application } from '../../routing/application';
import { examplesOf } from '../../routing/requests/examples';
import { headerTitle, type Request } from '../../routing/request';
import type { Route } from '../../routing/route';

const DEFAULT_BASE_URL = 'http://localhost';
const METHODS_WITH_BODY = ['POST', 'PUT', 'PATCH'];

/** A request with a whole URL that the router sends to this route; none if no request reaches it. */
export function requestFor(application: Application, route: Route): Request | undefined {
  const { router, baseUrl = DEFAULT_BASE_URL, pathBase = '' } = application;
  const examples = examplesOf(router, route);
  const example = examples.find(({ isCertain }) => isCertain) ?? examples[0];
  // `{{x}}` would be a variable in a .http file, and a line break would start another request.
  const escape = (url: string): string => url.replace(/[\s\p{Cc}{}]/gu, encodeURIComponent);
  return example && { ...example.request, url: escape(baseUrl + pathBase + example.request.url) };
}

/** For a POSIX shell. */
export function curlCommand(request: Request): string {
  const { method, url } = request;
  const { headers, body } = withBody(request);
  const words = [
    'curl',
    ...(method === 'GET' ? [] : method === 'HEAD' ? ['--head'] : ['-X', method]),
    ...headers.flatMap((header) => ['-H', header]),
    ...(body ? ['-d', body] : []),
    ...(/[[\]]/.test(url) ? ['--globoff'] : []),
    ...(url.startsWith('-') ? ['--url', url] : [url]),
  ];
  return words.map(shellWord).join(' ');
}

/** It starts with its `###` line and ends with a line break. */
export function httpEntry(title: string, request: Request): string {
  const { headers, body } = withBody(request);
  const lines = [`### ${title}`, `${request.method} ${request.url}`, ...headers, ...(body ? ['', body] : [])];
  return lines.map((line) => `${oneLine(line).replace(/\{(?=\{)/g, '{ ')}\n`).join('');
}

/** An empty JSON body, ready to be filled in, where the method takes one and the route asks for no other type. */
function withBody({ method, headers }: Request): { headers: string[]; body?: string } {
  const type = headers['content-type'] ?? (METHODS_WITH_BODY.includes(method) ? 'application/json' : undefined);
  const all = { ...headers, ...(type && { 'content-type': type }) };
  return {
    headers: Object.entries(all).map(([name, value]) => `${headerTitle(name)}: ${value}`),
    body: METHODS_WITH_BODY.includes(method) && type?.endsWith('json') ? '{}' : undefined,
  };
}

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${oneLine(word).replaceAll("'", `'\\''`)}'`;
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}
