/** What sends a request in C#: `HttpClient`, RestSharp, Flurl and Refit, and what leads a browser to a URL. */
import { derivedText, slice, type Traced } from '../../../text/traced';
import { heldBy } from '../../csharp/locals';
import { dottedName, lastName, type Expression, type Method } from '../../csharp/syntax';
import { CLIENT_NAME, isAbsolute, isTest, joined, PAGE_CLIENT, type Sending } from '../site';
import { methodIn, resolved, underBase, type Texts } from '../texts';
import { baseOf } from './bases';
import { argumentOf, calledName, codeAt, receiverOf, type Invocation, type Run } from './bodies';
import { declaredType } from './callees';
import { textsOf } from './urls';

/** With the expression that gives its URL. */
export interface Sent extends Sending {
  readonly url: Expression;
}

const HTTP_SENDER =
  /^(Get|Post|Put|Patch|Delete|Head)(?:String|Stream|ByteArray|Bytes|(?:From|As)?Json|UrlEncoded)?(?:Async|AsAsyncEnumerable)$/;
const FLURL_STEP = /^(AppendPathSegments?|Request|SetQueryParams?|With[A-Z]\w+|Allow\w+Status)$/;
const REDIRECT = /^(Local)?Redirect(Permanent)?(PreserveMethod|Result)?$/;
const OWN_ORIGIN =
  /^(?:⟨origin⟩|⟨[^⟩]*(?:BaseUri|HostEnvironment\.BaseAddress)⟩|(?:https?|⟨[^⟩]*⟩):\/\/⟨[^⟩]*Request\.Host[^⟩]*⟩)(?:⟨[^⟩]*PathBase[^⟩]*⟩)?/i;
const TEST_SERVER_WORDS = [
  'CreateClient',
  'GetTestClient',
  'CreateDefaultClient',
  'WebApplicationFactory',
  'TestServer',
];

export function sentAt(run: Run, node: Expression): Sent[] {
  if (node.kind === 'binary')
    return /\.RequestUri$/.test(dottedName(node.left) ?? '') ? [byHttp(run, node.right, methodSetIn(run))] : [];
  if (node.kind === 'string') return builtUrl(run, node);
  if (node.kind !== 'call' && node.kind !== 'new') return [];
  const name = calledName(node);
  const first = argumentOf(node, 0);
  if (first && (name === 'NavigateTo' || REDIRECT.test(name))) return toPage(run, first, name);
  if (node.kind === 'new') return name === 'Uri' ? builtUrl(run, node) : message(run, node);
  const method = HTTP_SENDER.exec(name)?.[1]?.toUpperCase();
  const receiver = receiverOf(node);
  if (!method || !receiver) return [];
  const isFlurl = receiver.kind === 'call' ? FLURL_STEP.test(calledName(receiver)) : receiver.kind === 'string';
  if (isFlurl || (!first && /ur[il]$/i.test(dottedName(receiver) ?? '')))
    return [{ ...byHttp(run, receiver, method), urls: textsOf(run, receiver) }];
  const url = argumentOf(node, 0, 'requestUri');
  const called = /(\w+)(?:\([^()]*\))?\W*$/.exec(codeAt(run.compilation, receiver))?.[1] ?? '';
  const type = lastName(declaredType(run, receiver)?.name ?? 'var');
  const isLocalClient = type === 'var' && /client$/i.test(called);
  const isMade = type === 'var' && /Client\(/.test(heldCode(run, receiver));
  const isCertain =
    (isLocalClient && isTest({ sources: run.compilation.sources, path: node.file })) ||
    /^(HttpClient|I?RestClient)$/.test(type) ||
    isMade ||
    /(From|As)Json/.test(name) ||
    /^(Create\w*|GetTest|_?http)Client$/i.test(called);
  const isLikely = type === 'var' && CLIENT_NAME.test(called);
  return url && (isCertain || isLikely) ? [{ ...byHttp(run, url, method, type.includes('Rest')), isCertain }] : [];
}

/** `[Get("/orders/{id}")]` on a method of an interface. */
export function declaredBy(run: Run, { attributes }: Method): Sent[] {
  return attributes.flatMap(({ type, arguments: [first] }) => {
    const method = /^(Get|Post|Put|Patch|Delete|Head|Options)(Attribute)?$/.exec(lastName(type.name))?.[1];
    return method && first ? [byHttp(run, first.value, method.toUpperCase(), true)] : [];
  });
}

function message(run: Run, node: Invocation & { kind: 'new' }): Sent[] {
  const name = calledName(node);
  const set = (member: string): Expression | undefined => node.initializers.find((each) => each.name === member)?.value;
  const isRest = name === 'RestRequest';
  const given = set('Method') ?? argumentOf(node, isRest ? 1 : 0, 'method');
  const url = set('RequestUri') ?? argumentOf(node, isRest ? 0 : 1, isRest ? 'resource' : 'requestUri');
  const isMessage =
    name === 'HttpRequestMessage' || (name === '' && /HttpMethod\./.test((given && dottedName(given)) ?? ''));
  return url && (isMessage || isRest) ? [byHttp(run, url, given && methodIn(textsOf(run, given)), isRest)] : [];
}

/** `HttpClient` drops the path of its base before a URL that starts with a slash. RestSharp and Refit keep it. */
function byHttp(run: Run, url: Expression, method: string | undefined, keepsBase: boolean = false): Sent {
  const { compilation, scope } = run;
  const written = textsOf(run, url);
  const isInTest = isTest({ sources: compilation.sources, path: scope.file });
  const base = written.every(isAbsolute) ? undefined : baseOf(run);
  const urls = keepsBase ? underBase(base, written) : resolved(written, base);
  const isOwn = isInTest && !base && TEST_SERVER_WORDS.some((word) => compilation.sources.mentions(scope.file, word));
  const key = isInTest ? 'tests' : (run.self?.name ?? scope.type?.name ?? scope.file);
  const origin = isOwn && !urls.some(isAbsolute) ? 'workspace' : 'unknown';
  return { url, method, urls, client: { key, origin, mayHaveBase: keepsBase && !base }, isCertain: true };
}

function toPage(run: Run, url: Expression, name: string): Sent[] {
  const rooted = (text: Traced): Texts => {
    const path = text.value.startsWith('~/') ? slice(text, 1) : text;
    const isFromBase = name === 'NavigateTo' && /^\w[^:]*$/.test(path.value);
    return isFromBase ? [joined(derivedText(''), path)] : /^\/(?!\/)/.test(path.value) ? [path] : [];
  };
  const method = name.includes('PreserveMethod') ? undefined : 'GET';
  return [
    { url, method, urls: textsOf(run, url).flatMap(rooted), client: PAGE_CLIENT, isCertain: true, wants: 'page' },
  ];
}

/** A URL on the origin of the current request, as for an e-mail. */
function builtUrl(run: Run, url: Expression): Sent[] {
  if (run.given) return [];
  const urls = textsOf(run, url).flatMap((text) => {
    const origin = OWN_ORIGIN.exec(text.value)?.[0];
    const rest = origin === undefined ? undefined : slice(text, origin.length);
    return rest && /^\/?\w/.test(rest.value) ? [joined(derivedText(''), rest)] : [];
  });
  return urls.length > 0 ? [{ url, urls, client: PAGE_CLIENT, isCertain: false, wants: 'page' }] : [];
}

function methodSetIn(run: Run): string | undefined {
  const set = run.outline.sites.flatMap(({ node, locals }) =>
    node.kind === 'binary' && /\.Method$/.test(dottedName(node.left) ?? '')
      ? textsOf({ ...run, locals }, node.right)
      : [],
  );
  return methodIn(set);
}

function heldCode(run: Run, node: Expression): string {
  const value = heldBy(run.locals, node)?.value;
  return value
    ? codeAt(run.compilation, value.kind === 'call' ? { ...value.target, end: value.target.end + 1 } : value)
    : '';
}
