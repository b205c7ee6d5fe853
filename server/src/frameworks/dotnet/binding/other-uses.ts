/** Whether code may get or set a route value without binding it. Each access counts only for the names that it can ask for. */
import { codeAt, codeIn } from '../../../languages/csharp/code-search';
import type { Compilation, TypeSymbol } from '../../../languages/csharp/compilation';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import type { CSharpFile } from '../../../languages/csharp/syntax';
import { remember } from '../../../text/keyed';
import { encloses, type Span } from '../../../text/span';
import { isFunction, type Site } from './binders';
import { namesInBindings, takesAllValues } from './function-uses';
import { markerOf, type Marker } from './markers';
import { bindsItself, shapeOf, symbolOf, type Declaration } from './types';
import { ACCESSORS, valueAccessesOf, type ValueAccess } from './value-accesses';

/** Values that the framework and its usual packages read. */
const WELL_KNOWN = /^(format|culture|ui-culture|version|apiversion|api-version|handler|__tenant__)$/i;

const quotedInFile = new WeakMap<CSharpFile, readonly string[]>();

export function isUsedByCode(site: Site, name: string, reach: 'handler' | 'application'): boolean {
  const { compilation } = site.machine;
  const key = name.toLowerCase();
  if (site.methods.some(({ code }) => mayRead(compilation, code, key)) || hasBinderFor(site, key)) return true;
  if (isFunction(site)) return takesAllValues(site) || namesInBindings(site).includes(key);
  const parts = (site.owner ? lineageOf(compilation, site.owner).classes : []).flatMap((type) => type.parts);
  const attributes = [...site.methods.map(({ code }) => code), ...parts]
    .flatMap((declared) => declared.attributes)
    .filter(
      ({ type }) => !/Route|Http|Swagger|OpenApi|Produces|ActionName/.test(type.name) || /Auth|Filter/.test(type.name),
    );
  if (attributes.some((attribute) => quotedWords(codeAt(compilation, attribute)).includes(key))) return true;
  // Other actions of the class serve other routes, so all the values that they take are not these.
  const inClass = parts.flatMap((part) => accessesWithin(compilation, part)).filter((each) => each.key.kind !== 'all');
  if (inClass.some((access) => likelyNames(compilation, access).includes(key))) return true;
  const own = site.methods.map(({ code }) => codeAt(compilation, code));
  if (own.some((code) => /\b(HttpContext|HttpRequest)\s+\w+\s*[,)]/.test(code) && quotedWords(code).includes(key)))
    return true;
  return reach === 'application' && isReadInApplication(compilation, name);
}

function isReadInApplication(compilation: Compilation, name: string): boolean {
  const read = compilation.derive('route-values read', (own) => namesAccessed(own, false));
  return WELL_KNOWN.test(name) || read.includes(name.toLowerCase());
}

export function isSetByCode(compilation: Compilation, name: string): boolean {
  return compilation.derive('route-values set', (own) => namesAccessed(own, true)).includes(name.toLowerCase());
}

/** A transformer gives back values of its own making. */
function namesAccessed(compilation: Compilation, isWrite: boolean): string[] {
  const accesses = compilation.filesMentioning(...ACCESSORS).flatMap(valueAccessesOf);
  const names = accesses.flatMap((access) => (access.isWrite === isWrite ? likelyNames(compilation, access) : []));
  const transformers = isWrite ? compilation.filesDeriving('DynamicRouteValueTransformer') : [];
  return [...new Set([...names, ...transformers.flatMap(quotedIn)])].sort();
}

function accessesWithin(compilation: Compilation, code: Span): ValueAccess[] {
  const file = compilation.file(code.file);
  return file ? valueAccessesOf(file).filter(({ at }) => encloses(code, at)) : [];
}

/** For code that is known to run: a key that cannot be read may be any. */
function mayRead(compilation: Compilation, code: Span, key: string): boolean {
  return accessesWithin(compilation, code).some((access) => certainNames(compilation, access)?.includes(key) ?? true);
}

/** Where the key cannot be read, it is taken to be one of the strings in its file. */
function likelyNames(compilation: Compilation, access: ValueAccess): readonly string[] {
  const file = compilation.file(access.at.file);
  return certainNames(compilation, access) ?? (file ? quotedIn(file) : []);
}

function certainNames(compilation: Compilation, { key, at }: ValueAccess): string[] | undefined {
  if (key.kind === 'text') return [key.text.toLowerCase()];
  if (key.kind === 'bound') return [];
  if (key.kind !== 'name') return undefined;
  const [member = '', type] = key.name.split('.').reverse();
  const homes = type ? compilation.filesDeclaring(type) : [compilation.file(at.file) ?? []].flat();
  const declaration = new RegExp(String.raw`\b(?:const|readonly|static)\s+\w+\s+${member}\s*=>?([^;]*)`, 'g');
  const values = homes.flatMap((file) => [...codeIn(file).matchAll(declaration)]);
  const names = values.flatMap(([, value = '']) => quotedWords(value));
  return names.length > 0 ? names : undefined;
}

/** A type that binds itself, and a binder, may read values of any name. */
function hasBinderFor({ machine, methods }: Site, key: string): boolean {
  const { compilation } = machine;
  return methods.some(({ code, scope }) =>
    code.parameters.some((syntax) => {
      const declaration = { syntax, scope };
      const marker = markerOf(machine, declaration);
      if (marker) return marker.name === 'custom' && mayBinderRead(compilation, declaration, marker, key);
      const symbol = symbolOf(compilation, declaration);
      return symbol !== undefined && bindsItself(compilation, symbol) && mayTypeRead(compilation, symbol, key);
    }),
  );
}

/** A binder whose code shows no access fills a model from values that cannot be told, and a simple type from its own. */
function mayBinderRead(compilation: Compilation, declaration: Declaration, marker: Marker, key: string): boolean {
  const named = codeAt(compilation, marker.syntax).match(/\b[A-Z]\w+/g) ?? [];
  const binders = named.flatMap((name) => compilation.typesNamed(name)).filter((type) => hasAccess(compilation, type));
  if (binders.length > 0) return binders.some((binder) => mayTypeRead(compilation, binder, key));
  return shapeOf(compilation, declaration) !== 'simple';
}

function mayTypeRead(compilation: Compilation, type: TypeSymbol, key: string): boolean {
  const parts = lineageOf(compilation, type).classes.flatMap((each) => each.parts);
  return !hasAccess(compilation, type) || parts.some((part) => mayRead(compilation, part, key));
}

function hasAccess(compilation: Compilation, { parts }: TypeSymbol): boolean {
  return parts.some((part) => accessesWithin(compilation, part).length > 0);
}

function quotedIn(file: CSharpFile): readonly string[] {
  return remember(quotedInFile, file, () => [...new Set(quotedWords(codeIn(file)))]);
}

function quotedWords(code: string): string[] {
  return [...code.matchAll(/"([\w-]+)"|nameof\((?:\w+\.)*(\w+)\)/g)].map(([, text, name]) =>
    (text ?? name ?? '').toLowerCase(),
  );
}
