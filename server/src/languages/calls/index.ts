/** The client calls of a file or of the workspace. Nothing here is read until a feature or a rule asks for it. */
import type { Sources } from '../sources';
import { loadScriptParser } from '../typescript/reader';
import type { ClientCall } from './call';
import { CSHARP_CALL_WORDS, csharpCalls } from './csharp';
import { httpFileCalls } from './http-file';
import { SCRIPT_CALL_WORDS, mayHoldScriptCall, scriptCalls } from './script';

const SCRIPT = /\.([mc]?[jt]s|[jt]sx)$/i;
/** Files that cannot be searched by word. */
const UNSKETCHED = ['.http', '.rest', '.js', '.mjs', '.cjs', '.jsx'];

export function isHttpFile(path: string): boolean {
  return /\.(http|rest)$/i.test(path);
}

/** Loads the parser for scripts if one of these files needs it. */
export async function prepareCalls(sources: Sources, paths: readonly string[]): Promise<void> {
  if (paths.some((path) => SCRIPT.test(path) && sources.read(path, mayHoldScriptCall))) await loadScriptParser();
}

/** With `near`, calls that are far from that offset may be left out. */
export function callsIn(sources: Sources, path: string, near?: number): readonly ClientCall[] {
  if (isHttpFile(path)) return sources.read(path, httpFileCalls) ?? [];
  const calls = SCRIPT.test(path)
    ? scriptCalls(sources, path)
    : path.endsWith('.cs')
      ? csharpCalls(sources, path, near)
      : [];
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
