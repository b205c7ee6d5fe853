/** The client calls of a file, and the files that may hold one. */
import type { ClientCall } from '../../routing/calls/call';
import type { Range, SourceFile } from '../../text/span';
import { readRazor } from '../razor/file';
import { textOf, type Sources } from '../sources';
import { loadScriptParser, readScript } from '../typescript/reader';
import { callingCSharp, isCallingCSharp, SENDING, wrapperNames } from './csharp/candidates';
import { csharpCalls } from './csharp/csharp-calls';
import { httpFileCalls } from './http-file';
import { callsSender, mayCall } from './scripts/candidates';
import { embeddedScript, scriptBlocks } from './scripts/embedded';
import { scriptCalls } from './scripts/script-calls';
import { isTest, projectOf, type DeclaredClients, type Reading } from './site';
import { codeCalls } from './views/code-calls';
import { COMPONENT_URL_ATTRIBUTE, markupCalls, URL_ATTRIBUTE } from './views/markup-calls';

const TYPED = ['.ts', '.tsx', '.mts', '.cts'];
const UNTYPED = ['.js', '.jsx', '.mjs', '.cjs', '.vue', '.svelte'];
const VIEWS = ['.cshtml', '.razor', '.html'];
const REQUEST_FILES = ['.http', '.rest'];
const PAGE = /\/(?:(?:wwwroot|public|static|views|templates|pages)\/.*|index)\.html$/i;
const SCRIPT = /\.[mc]?[jt]sx?$/;

let isParserLoaded = false;

export function isHttpFile(path: string): boolean {
  return /\.(http|rest)$/i.test(path);
}

/** Loads the parser for scripts, if some file may hold one. */
export async function prepareCalls(sources: Sources): Promise<void> {
  if (isParserLoaded || [...TYPED, ...UNTYPED, ...VIEWS].every((ending) => sources.pathsEnding(ending).length === 0))
    return;
  await loadScriptParser();
  isParserLoaded = true;
}

export function canReadScripts(): boolean {
  return isParserLoaded;
}

/** They are kept until the file, or one that they were read from, changes. */
export function readCalls(sources: Sources, path: string, declared: DeclaredClients): readonly ClientCall[] {
  if (!mayHoldCalls(sources, path, declared)) return [];
  return sources.detached(`calls ${path}`, [declared, isParserLoaded], (own) => {
    const reading = { sources: own, path, project: projectOf(own, path), declared };
    if (isHttpFile(path)) return httpFileCalls(reading);
    return path.endsWith('.cs') ? csharpCalls(reading) : [...callsInScripts(reading), ...callsInView(reading)];
  });
}

export function callingFiles(sources: Sources, declaredAt: (path: string) => DeclaredClients = () => ({})): string[] {
  const others = [...TYPED, ...UNTYPED, ...VIEWS, ...REQUEST_FILES].flatMap((ending) => sources.pathsEnding(ending));
  const declared = sources.pathsEnding('/routesense.json').flatMap((path) => Object.keys(declaredAt(path)));
  const declaredIn = (path: string): DeclaredClients => (declared.length > 0 ? declaredAt(path) : {});
  const paths = [
    ...callingCSharp(sources, declared),
    ...others.filter((path) => mayHoldCalls(sources, path, declaredIn(path))),
  ];
  return [...new Set(paths)].sort();
}

function mayHoldCalls(sources: Sources, path: string, declared: DeclaredClients): boolean {
  if (isHttpFile(path)) return true;
  if (path.endsWith('.cs')) return isCallingCSharp(sources, path, Object.keys(declared));
  const isView = /\.(cshtml|razor)$/.test(path) || PAGE.test(path);
  const isScript = TYPED.some((ending) => path.endsWith(ending))
    ? !path.endsWith('.d.ts')
    : UNTYPED.some((ending) => path.endsWith(ending)) && sources.isOwnScript(path);
  if (!isView && !isScript) return false;
  const names = [...Object.keys(declared), ...(path.endsWith('.razor') ? wrapperNames(sources) : [])];
  return (
    sources.read(path, isView ? viewMayCall : isTest({ sources, path }) ? testMayCall : scriptMayCall) === true ||
    names.some((name) => sources.read(path, textOf)?.includes(name))
  );
}

function callsInScripts(reading: Reading): ClientCall[] {
  const { sources, path, declared } = reading;
  if (!isParserLoaded) return [];
  const text = sources.read(path, textOf) ?? '';
  const isView = /\.(cshtml|razor|html)$/.test(path);
  const blocks = SCRIPT.test(path) ? undefined : scriptBlocks(text);
  const isWorth = ({ start, end }: Range): boolean => {
    const code = text.slice(start, end);
    return mayCall(code) || Object.keys(declared).some((name) => code.includes(name));
  };
  if (blocks && isView && !blocks.some(isWorth)) return [];
  const razor = /\.(cshtml|razor)$/.test(path) ? sources.read(path, readRazor) : undefined;
  const script = blocks ? embeddedScript({ path, text }, blocks, razor) : readScript(sources, path);
  return script ? scriptCalls(reading, script) : [];
}

function callsInView(reading: Reading): ClientCall[] {
  const { sources, path } = reading;
  const file = /\.(cshtml|razor|html)$/.test(path) ? sources.read(path, readRazor) : undefined;
  if (!file) return [];
  // The links of a plain page are as likely those of a router in the browser.
  if (path.endsWith('.html')) return markupCalls(reading, file).filter(({ wants }) => wants === 'data');
  return [...markupCalls(reading, file), ...codeCalls(reading, file)];
}

function scriptMayCall({ text }: SourceFile): boolean {
  return mayCall(text);
}

function testMayCall({ text }: SourceFile): boolean {
  return callsSender(text) || (text.includes('supertest') && mayCall(text));
}

function viewMayCall({ path, text }: SourceFile): boolean {
  return (
    text.search(path.endsWith('.razor') ? COMPONENT_URL_ATTRIBUTE : URL_ATTRIBUTE) >= 0 ||
    SENDING.test(text) ||
    (text.includes('<script') && scriptBlocks(text).some(({ start, end }) => mayCall(text.slice(start, end))))
  );
}
