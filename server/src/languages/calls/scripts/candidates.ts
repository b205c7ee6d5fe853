/**
 * Whether a script may hold a call, from its text alone. Most do not, and are never parsed. Every script is searched, so
 * the patterns start at a parenthesis or a quote and look behind it, which is faster than trying names at each letter.
 */
import type { SourceFile } from '../../../text/span';

const VERBS = 'get|post|put|patch|delete|del|head|GET|POST|PUT|PATCH|DELETE';
const TYPE_ARGUMENTS = String.raw`(?:<[^;()]{0,300}>)?`;
/** A sender by its name, with anything that may be a URL. */
const SENDER = new RegExp(
  String.raw`\((?<=((?:\b(?:fetch|useFetch|ofetch|axios|ky|useSWR\w*)|\.ajax|(?:[hH]ttp|[cC]lient|[aA]xios|[aA]pi|[rR]equest|[aA]gent|[iI]nstance|\bky|\$)\w{0,20}(?:\([^;\n]{0,100}\))?\s*[?!]?\.\s*\$?(?:${VERBS}|request|getJSON))${TYPE_ARGUMENTS})\()\s*(?!['"]@)[^\s)]`,
  'g',
);
/** A URL that reaches a sender by a name is spelt in the file, or in one that it imports. */
const MAY_SPELL =
  /['"`](?:https?:\/\/|\/?[\w-]+\/|\/\w|\$\{[^{}\n]*\}\/?\w)|\+\s*['"][a-z-]+['"]|\bimport\b|\brequire\(/;
/** A path as an argument, or as the value of what is named like a URL: from a slash, from `api/`, or after a base. */
const PATH = String.raw`(?:\/[\w$]|api\/|v\d\/|\$\{[^{}\n]{1,80}\}\/?[a-z][\w-]*[/\`?$]|[a-z][\w-]*\/(?:\$\{|['"]\s*\+))`;
const PATH_ARGUMENT = new RegExp(String.raw`\(\s*(?:['"]\w+['"],\s*|[\w.]+\s*\+\s*)?['"\`]${PATH}`, 'g');
const PATH_OPTION = new RegExp(
  String.raw`['"\`](?=${PATH})(?<=(?:\b(?:[uU]r[il]|[eE]ndpoint|path|query|resource)\w{0,10}|Ur[il]|URL)\s*(?::\s*\w+\s*)?[:=]\s*(?:\([^()]{0,100}\)\s*=>\s*)?(?:[\w.]+\s*\+\s*)?.)`,
);
/** A function named like a client, with a word or a constant for a URL. A decorator sends nothing. */
const NAMED_CALL = new RegExp(
  String.raw`\((?<=(?:(?<!@)\b(?:use)?[aA]pi(?!Pro|Op|Tag|Res|Par|Bod|Que)\w*|[fF]etch\w*|[rR]equest|\bsuper|\bthis\.(?:${VERBS}))${TYPE_ARGUMENTS}\()\s*(?:\w+,\s*)?(?:['"\`][a-z][\w/-]*['"\`?$]|[A-Z]\w*(?:URL|PATH|ROUTE|ENDPOINT|Url|Path|Route|Endpoint))`,
);
/** An endpoint of RTK Query. */
const QUERY = /\.(?:injectEndpoints|mutation|query)\s*[<(][^]{0,200}\bquery:/;
const URL_ARGUMENT =
  /^(?:[{([A-Z]|new |[^,)]*(?:[+?]|[uU]r[il]|[pP]ath|[eE]ndpoint|[rR]oute|[aA]pi|[bB]ase|href|target)|\w{1,3}[,)])/;
const ROOTED = /['"`}]\/[a-z]/;
const METHOD_FIRST = /\(\s*['"](?:GET|POST|PUT|PATCH|DELETE)['"],\s*['"`][\w/$]/;
/** What a base class may make URLs of. */
const RESOURCE = /\b(?:path|url|endpoint|resource)\w{0,10}(?:\s*:\s*string)? = ['"][a-z][\w/-]*['"];/;
/** Functions that often take a path, and send nothing. */
const NO_SENDER =
  /^(?:[A-Z]\w*|require|import|push|replace\w*|navigate\w*|redirect|goto|startsWith|endsWith|includes|indexOf|split|join|resolve|t|use|describe|it|test|to[A-Z]\w*|expect|mock|route|log|error|warn|debug|info|createFileRoute|matchPath|useMatch|match\w*|equal|eql)$/;
const BUILDER = /^(URL|Request|EventSource|\w*(Client|Api|Resource|Service))$/;

const LEADS_ON = /fetch|axios|http|ajax|request|api|client|\bky\b|swr|query|export\s*[*{]/i;

export function mayCall(text: string): boolean {
  if (callsSender(text) || PATH_OPTION.test(text) || NAMED_CALL.test(text) || METHOD_FIRST.test(text)) return true;
  if (QUERY.test(text) || (text.includes(' extends ') && RESOURCE.test(text))) return true;
  for (const { index } of text.matchAll(PATH_ARGUMENT)) {
    const name = calleeBefore(text, index);
    if (name !== undefined && (!NO_SENDER.test(name) || BUILDER.test(name))) return true;
  }
  return false;
}

/** A test is read only if it does, since most of its paths are those of mocks. */
export function callsSender(text: string): boolean {
  for (const { 0: found, 1: callee = '', index } of text.matchAll(SENDER)) {
    const given = text.slice(index + found.length - 1, index + found.length + 40);
    if (/^['"`]/.test(given) || (URL_ARGUMENT.test(given) && MAY_SPELL.test(text))) return true;
    if (!callee.includes('.') && ROOTED.test(text)) return true;
  }
  return false;
}

/** The name before an opening parenthesis, and before any type arguments. */
function calleeBefore(text: string, offset: number): string | undefined {
  let end = offset;
  for (let depth = 0; (depth > 0 || text[end - 1] === '>') && end > offset - 400; end--)
    depth += text[end - 1] === '>' && text[end - 2] !== '=' ? 1 : text[end - 1] === '<' ? -1 : 0;
  return /[\w$]+$/.exec(text.slice(Math.max(end - 40, 0), end))?.[0];
}

export function mayLeadToSender({ text }: SourceFile): boolean {
  return LEADS_ON.test(text);
}
