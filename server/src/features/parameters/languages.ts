/** What renaming needs to know of each language. */
import { csharpVariable, hasOpenString, isCSharpName } from '../../languages/csharp/variables';
import type { Sources } from '../../languages/sources';
import { readScript } from '../../languages/typescript/reader';
import { isScriptName, scriptVariable } from '../../languages/typescript/variables';
import type { Variable } from '../../languages/variable';
import type { Span } from '../../text/span';

export interface Language {
  readonly name: string;
  isName(text: string): boolean;
  variableAt(sources: Sources, nameAt: Span): Variable | undefined;
  /** Whether this code is half typed, so that a part of it may have gone unread. */
  isBroken(sources: Sources, code: Span): boolean;
  /** A file that gets at route values without binding mentions one of these. */
  readonly accessors: readonly string[];
  /** Whether such a file is about requests at all, where the word is a common one. */
  handlesRequests?(text: string): boolean;
  /** Matches such code up to the name or key that it asks for. */
  readonly access: string;
}

const REQUEST_PARAMS = /\.params\b|\bparams\b[^{}]{0,200}\}\s*(=(?![=>])|:\s*\w*Request\b)/;
/** A front end's router has `params` of its own. */
const IN_BROWSER = /\bfrom\s*['"](@angular\/|@tanstack\/|@remix-run\/|@sveltejs\/|(react|vue|next)\b)/;

const CSHARP: Language = {
  name: 'C#',
  isName: isCSharpName,
  variableAt: csharpVariable,
  isBroken: hasOpenString,
  accessors: ['RouteValues', 'RouteData', 'GetRouteValue', 'GetRouteData', 'ActionArguments', 'ActionParameters'],
  access: String.raw`\b(?:(?:[rR]outeValues|[rR]outeData(?:\(\))?[?!]?\.Values|GetRouteData\(\)[?!]?\.Values|ActionArguments|ActionParameters)[?!]?(?:\[|\s*\.(?:TryGetValue|ContainsKey|GetValueOrDefault)\()|GetRouteValue\(|GetRequiredString\()\s*`,
};

const TYPESCRIPT: Language = {
  name: 'TypeScript',
  isName: isScriptName,
  variableAt: scriptVariable,
  isBroken: (sources, { file }) => readScript(sources, file)?.isDamaged === true,
  accessors: ['params'],
  handlesRequests: (text) => REQUEST_PARAMS.test(text) && !IN_BROWSER.test(text),
  access: String.raw`\bparams(?:\??\.|(?:\?\.)?\[\s*)`,
};

export function languageOf(file: string): Language {
  return /\.(cs|cshtml|razor)$/i.test(file) ? CSHARP : TYPESCRIPT;
}
