/** The client calls of a file or of the workspace. Nothing here is read until a feature or a rule asks for it. */
import type { SourceFile } from '../../text/span';
import type { Sources } from '../sources';
import { loadScriptParser } from '../typescript/reader';
import { CLIENT_NAME, type ClientCall } from './call';
import { CSHARP_CALL_WORDS, csharpCalls } from './csharp';
import { httpFileCalls } from './http-file';

const SCRIPT = /\.([mc]?[jt]s|[jt]sx)$/i;
/** Files that cannot be searched by word. */
const UNSKETCHED = ['.http', '.rest', '.js', '.mjs', '.cjs', '.jsx'];
/** A script with a call mentions one of these. */
const SCRIPT_CALL_WORDS = 'fetch axios request get post put patch delete del head options'.split(' ');
const KNOWN_CLIENT = /\bfetch\s*\(|[aA]xios|\bHttp(Client|Service)\b|\bsuper(test|agent)\b/;
const LIKELY_CALL = new RegExp(
  String.raw`(${CLIENT_NAME.source})\w{0,40}(\([^;]{0,200}\))?\s*[?!]?\.\s*(get|post|put|patch|del|delete|head|options)\s*[<(]`,
  'i',
);
/** Bundles have such lines, and hold nobody's source. */
const MINIFIED = /^.{2000}/m;

let scriptCalls: ((sources: Sources, path: string) => ClientCall[]) | undefined;

export function isHttpFile(path: string): boolean {
  return /\.(http|rest)$/i.test(path);
}

/** Loads the parser for scripts if one of these files needs it. */
export async function prepareCalls(sources: Sources, paths: readonly string[]): Promise<void> {
  if (scriptCalls || !paths.some((path) => isCallingScript(sources, path))) return;
  await loadScriptParser();
  scriptCalls = (await import('./script')).scriptCalls;
}

/** With `near`, calls that are far from that offset may be left out. */
export function callsIn(sources: Sources, path: string, near?: number): readonly ClientCall[] {
  if (isHttpFile(path)) return sources.read(path, httpFileCalls) ?? [];
  const read = path.endsWith('.cs') ? csharpCalls : isCallingScript(sources, path) ? scriptCalls : undefined;
  const calls = read?.(sources, path, near) ?? [];
  // `api.get('token')` may as well read a cache.
  return calls.filter((call) => call.isCertain || call.url().value.includes('/'));
}

/** The files that may hold a call. */
export function callingFiles(sources: Sources): string[] {
  const mentioning = (words: readonly string[], isCSharp: boolean): string[] =>
    words.flatMap((word) => sources.mentioning(word)).filter((path) => path.endsWith('.cs') === isCSharp);
  const paths = [
    ...mentioning(CSHARP_CALL_WORDS, true),
    ...mentioning(SCRIPT_CALL_WORDS, false),
    ...UNSKETCHED.flatMap((ending) => sources.pathsEnding(ending)),
  ];
  return [...new Set(paths)].sort();
}

function isCallingScript(sources: Sources, path: string): boolean {
  return SCRIPT.test(path) && sources.read(path, mayHoldScriptCall) === true;
}

function mayHoldScriptCall({ path, text }: SourceFile): boolean {
  return (KNOWN_CLIENT.test(text) || LIKELY_CALL.test(text)) && (/\.[mc]?tsx?$/.test(path) || !MINIFIED.test(text));
}
