/** The calls of .NET's `HttpClient` in a C# file. */
import { once } from '../../text/keyed';
import type { Range, SourceFile } from '../../text/span';
import { Compilation, scopeOf } from '../csharp/compilation';
import { Machine } from '../csharp/evaluation/machine';
import { statementsOf } from '../csharp/parser/statements';
import { csharpReader } from '../csharp/reader';
import { dottedName, lastName, placeOf, type CSharpFile, type Expression } from '../csharp/syntax';
import { walk } from '../csharp/walk';
import type { Sources } from '../sources';
import { CLIENT_NAME, type ClientCall } from './call';
import { localValue, urlText, type Block } from './csharp-urls';

const SENDERS = {
  GET: ['', 'String', 'Stream', 'ByteArray', 'FromJson']
    .map((what) => `Get${what}Async`)
    .concat('GetFromJsonAsAsyncEnumerable'),
  POST: ['PostAsync', 'PostAsJsonAsync'],
  PUT: ['PutAsync', 'PutAsJsonAsync'],
  PATCH: ['PatchAsync', 'PatchAsJsonAsync'],
  DELETE: ['DeleteAsync', 'DeleteFromJsonAsync'],
};
const METHODS = new Map(Object.entries(SENDERS).flatMap(([method, names]) => names.map((name) => [name, method])));

/** A file with such a call mentions one of these. */
export const CSHARP_CALL_WORDS: readonly string[] = [...METHODS.keys(), 'HttpRequestMessage'];
const MENTION = new RegExp(`\\b(${CSHARP_CALL_WORDS.join('|')})\\b`);
const DECLARED_CLIENT =
  /\bHttpClient\??\s+(\w+)|\b(\w+)\s*=[^;=]{0,300}\b(?:Create\w*Client|GetTestClient|HttpClient)\s*[({]/g;

interface Site extends Pick<ClientCall, 'method' | 'isCertain'> {
  readonly url: Expression;
}

export function csharpCalls(sources: Sources, path: string, near?: number): ClientCall[] {
  const clients = sources.read(path, clientNames);
  const file = clients && sources.read(path, csharpReader());
  if (!file) return [];
  const assembly = { path: '', reader: csharpReader(), usings: [] };
  const machine = once(() => new Machine(new Compilation(sources, () => assembly), { words: [] }));
  return blocksOf(file, near).flatMap((block) => {
    const calls: ClientCall[] = [];
    walk(block.statements, (node) => {
      const site = node.kind === 'call' || node.kind === 'new' ? siteOf(file, clients, node) : undefined;
      if (!site) return;
      const built = localValue(block, site.url)?.value;
      const url = once(() => urlText(machine(), block, site.url));
      const { method, isCertain } = site;
      // A URL that starts with a slash drops the path of `BaseAddress`.
      calls.push({
        method,
        at: placeOf(site.url),
        builtAt: built && placeOf(built),
        url,
        mayHaveBase: false,
        isCertain,
      });
    });
    return calls;
  });
}

/** The variables and members that hold an `HttpClient`; nothing for a file that can hold no call. */
function clientNames({ text }: SourceFile): ReadonlySet<string> | undefined {
  if (!MENTION.test(text) || !/http|client|Json/i.test(text)) return undefined;
  return new Set([...text.matchAll(DECLARED_CLIENT)].map(([, typed, assigned]) => typed ?? assigned ?? ''));
}

function blocksOf({ path, types, topLevel, text }: CSharpFile, near: number | undefined): Block[] {
  const isWanted = ({ start, end }: Range): boolean =>
    (near === undefined || (start <= near && near <= end)) && MENTION.test(text.slice(start, end));
  const ofTypes = types.flatMap((type) =>
    [
      ...[...type.methods, ...type.constructors].map(({ body }) => body),
      ...type.fields.map(({ value }) => value),
    ].flatMap((body) => (body && isWanted(body) ? [{ statements: statementsOf(body), scope: scopeOf(type) }] : [])),
  );
  return [{ statements: topLevel.statements, scope: { file: path, namespace: topLevel.scope } }, ...ofTypes];
}

function siteOf(
  { text }: CSharpFile,
  clients: ReadonlySet<string>,
  node: Expression & { kind: 'call' | 'new' },
): Site | undefined {
  const argument = (index: number): Expression | undefined =>
    (node.arguments.find(({ name }) => name === 'requestUri') ?? node.arguments[index])?.value;
  if (node.kind === 'new') {
    const [first, url] = [node.arguments[0]?.value, argument(1)];
    const method = /\bHttpMethod\.(\w+)$/.exec((first && dottedName(first)) ?? '')?.[1]?.toUpperCase();
    const isMessage = node.type ? lastName(node.type.name) === 'HttpRequestMessage' : method !== undefined;
    return isMessage && url ? { method, url, isCertain: true } : undefined;
  }
  const { target } = node;
  const url = argument(0);
  if (target.kind !== 'member' || !METHODS.has(target.name) || !url) return undefined;
  const receiver =
    /(\w+)(?:\([^()]*\))?\W*$/.exec(
      text.slice(Math.max(target.target.start, target.target.end - 200), target.target.end),
    )?.[1] ?? '';
  const isCertain =
    /Json/.test(target.name) ||
    /^(Create\w*Client|GetTestClient)$|httpClient$/i.test(receiver) ||
    clients.has(receiver);
  return isCertain || CLIENT_NAME.test(receiver) ? { method: METHODS.get(target.name), url, isCertain } : undefined;
}
