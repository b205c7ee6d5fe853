/** What the features on parameters need to know of each language. */
import { ACCESSORS, valueAccessesAt } from '../../frameworks/dotnet/binding/value-accesses';
import { csharpVariable, hasOpenString, isCSharpName } from '../../languages/csharp/variables';
import { textOf, type Sources } from '../../languages/sources';
import { readScript } from '../../languages/typescript/reader';
import { isScriptName, scriptVariable } from '../../languages/typescript/variables';
import { capturesIn, type Variable } from '../../languages/variable';
import type { Span } from '../../text/span';

export interface Language {
  readonly name: string;
  isName(text: string): boolean;
  /** A parameter with its type. */
  declare(name: string, type: string): string;
  variableAt(sources: Sources, nameAt: Span): Variable | undefined;
  /** Whether this code is half typed, so that a part of it may have gone unread. */
  isBroken(sources: Sources, code: Span): boolean;
  /** A file that gets at route values without binding mentions one of these. */
  readonly accessors: readonly string[];
  /** The keys by which such a file asks for them. */
  askedKeysIn(sources: Sources, file: string): AskedKey[];
}

export interface AskedKey {
  readonly at: Span;
  /** For a key that a constant gives: its name, or that of its class. */
  readonly holder?: string;
}

const REQUEST_PARAMS = /\.params\b|\bparams\b[^{}]{0,200}\}\s*(=(?![=>])|:\s*\w*Request\b)/;
/** A front end's router has `params` of its own. */
const IN_BROWSER = /\bfrom\s*['"](@angular\/|@tanstack\/|@remix-run\/|@sveltejs\/|(react|vue|next)\b)/;

const CSHARP: Language = {
  name: 'C#',
  isName: isCSharpName,
  declare: (name, type) => `${type} ${name}`,
  variableAt: csharpVariable,
  isBroken: hasOpenString,
  accessors: ACCESSORS,
  askedKeysIn: (sources, file) =>
    valueAccessesAt(sources, file).flatMap(({ at, key }): AskedKey[] => {
      if (key.kind === 'name') return [{ at, holder: key.name.split('.').slice(-2)[0] }];
      return key.kind === 'text' ? [{ at }] : [];
    }),
};

const TYPESCRIPT: Language = {
  name: 'TypeScript',
  isName: isScriptName,
  declare: (name, type) => `${name}: ${type}`,
  variableAt: scriptVariable,
  isBroken: (sources, { file }) => readScript(sources, file)?.isDamaged === true,
  accessors: ['params'],
  askedKeysIn: paramsAskedIn,
};

export function languageOf(file: string): Language {
  return /\.(cs|cshtml|razor)$/i.test(file) ? CSHARP : TYPESCRIPT;
}

/** `request.params.id`, `params['id']`, `params[KEY]` and `const { id } = request.params`. */
function paramsAskedIn(sources: Sources, file: string): AskedKey[] {
  const text = sources.read(file, textOf) ?? '';
  if (!REQUEST_PARAMS.test(text) || IN_BROWSER.test(text)) return [];
  const whole = { file, start: 0, end: text.length };
  const patterns = capturesIn(text, whole, /(\{[^{}]*)\}\s*=\s*[\w.()?]*\.params\b(?![.?[])/dg);
  const direct = [
    ...capturesIn(text, whole, /\bparams(?:\??\.|(?:\?\.)?\[\s*["'`])([\w$-]+)/dg),
    ...patterns.flatMap((pattern) => capturesIn(text, pattern, /[{,]\s*([\w$]+)/dg)),
  ];
  const held = capturesIn(text, whole, /\bparams(?:\?\.)?\[\s*(\w+)/dg);
  return [...direct.map((at) => ({ at })), ...held.map((at) => ({ at, holder: text.slice(at.start, at.end) }))];
}
