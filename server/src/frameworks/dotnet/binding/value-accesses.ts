/** The places where C# gets or sets a route value without binding it: `RouteValues["id"]`, `ValueProvider.GetValue(Key)`. */
import { codeIn } from '../../../languages/csharp/code-search';
import { csharpReader } from '../../../languages/csharp/reader';
import type { CSharpFile } from '../../../languages/csharp/syntax';
import { textOf, type Sources } from '../../../languages/sources';
import { remember } from '../../../text/keyed';
import type { Span } from '../../../text/span';

export interface ValueAccess {
  /** The key, without its quotes; or else what holds the values. */
  readonly at: Span;
  readonly key:
    /** A string or a `nameof`. */
    | { readonly kind: 'text'; readonly text: string }
    /** A constant or a variable, dotted as written. */
    | { readonly kind: 'name'; readonly name: string }
    /** A model binder asks for the name of what it is binding. */
    | { readonly kind: 'bound' }
    | { readonly kind: 'computed' }
    /** The values are taken as a whole. */
    | { readonly kind: 'all' };
  readonly isWrite: boolean;
}

/** A file with an access mentions one of these. */
export const ACCESSORS: readonly string[] = [
  'RouteValues',
  'RouteValueDictionary',
  'RouteData',
  'GetRouteValue',
  'GetRouteData',
  'ActionArguments',
  'ActionParameters',
  'HandlerArguments',
  'ValueProvider',
];

const STORE = String.raw`(?:Get)?RouteData(?:\(\))?(?:[?!]?\s*\.Values)?(?![?!]?\.(?:DataTokens|Routers))|RouteValues|Action(?:Arguments|Parameters)|HandlerArguments|ValueProvider|GetRouteValue|(?:Try)?UpdateModel(?:Async)?`;
/** Such variables hold the values of links as often, so they count only where a key follows. */
const USUAL_VARIABLES = String.raw`routeValues|routeData(?:[?!]?\.Values)?|valueProvider`;
const VARIABLE = new RegExp(
  String.raw`\b(\w+)\s*=\s*[\w.?!()]{0,200}?\b(?:${STORE})\s*;|\bRouteValueDictionary\??\s+(\w+)\s*[,)]`,
  'g',
);
const KEYED =
  /(?<=GetRouteValue)\(\s*|[?!]?(?:\[|\s*\.(?:TryGetValue|ContainsKey|ContainsPrefix|GetValue(?:OrDefault)?|GetRequiredString|((?:Try)?Add))(?:<[^<>]*>)?\()\s*/y;
const KEY = /(?:@?"([^"\n]*)"|nameof\((?:\w+\.)*(\w+)\)|([\w.]+))(?=\s*[,)\]])/dy;
const ASSIGNED = /(?:[^\]\n]{0,200}\])?\s*(?:\?\?)?=(?![=>])/y;

const accesses = new WeakMap<CSharpFile, readonly ValueAccess[]>();

export function valueAccessesOf(file: CSharpFile): readonly ValueAccess[] {
  return remember(accesses, file, () => accessesIn(file.path, codeIn(file)));
}

/** In a C# file or in a view. */
export function valueAccessesAt(sources: Sources, path: string): readonly ValueAccess[] {
  const file = /\.cs$/i.test(path) ? sources.read(path, csharpReader()) : undefined;
  return file ? valueAccessesOf(file) : accessesIn(path, sources.read(path, textOf) ?? '');
}

export function accessesIn(file: string, code: string): ValueAccess[] {
  const variables = new Set([...code.matchAll(VARIABLE)].map(([, local, parameter]) => local ?? parameter));
  const holders = new RegExp(String.raw`\b(?:(${STORE})|${[USUAL_VARIABLES, ...variables].join('|')})(?!\w)`, 'g');
  return [...code.matchAll(holders)].flatMap(({ 0: holder, 1: store, index: start }): ValueAccess[] => {
    const at = { file, start, end: start + holder.length };
    const opening = matchAt(KEYED, code, at.end);
    if (!opening)
      return store ? [{ at, key: { kind: 'all' }, isWrite: matchAt(/\s*=(?![=>])/y, code, at.end) !== null }] : [];
    const keyStart = at.end + opening[0].length;
    const isWrite =
      opening[1] !== undefined || (opening[0].includes('[') && matchAt(ASSIGNED, code, keyStart) !== null);
    return [{ at, isWrite, ...keyAt(file, code, keyStart) }];
  });
}

function keyAt(file: string, code: string, offset: number): Pick<ValueAccess, 'key'> & Partial<ValueAccess> {
  const found = matchAt(KEY, code, offset);
  const [start, end] = found?.indices?.slice(1).find(Boolean) ?? [];
  if (!found || start === undefined || end === undefined) return { key: { kind: 'computed' } };
  const [at, text] = [{ file, start, end }, code.slice(start, end)];
  if (found[3] === undefined) return { at, key: { kind: 'text', text } };
  return { at, key: /(^|\.)(model|field)Name$/i.test(text) ? { kind: 'bound' } : { kind: 'name', name: text } };
}

function matchAt(sticky: RegExp, text: string, offset: number): RegExpExecArray | null {
  sticky.lastIndex = offset;
  return sticky.exec(text);
}
