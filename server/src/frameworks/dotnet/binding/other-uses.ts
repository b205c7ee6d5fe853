/** Finds code that may get or set a route value without binding it. */
import type { Compilation, TypeSymbol } from '../../../languages/csharp/compilation';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { remember } from '../../../text/keyed';
import type { Site } from './binders';
import { markerOf } from './markers';
import { bindsItself, symbolOf } from './types';

/** Code that reaches route values or a handler's arguments mentions one of these. */
const ACCESSORS = [
  'RouteValues',
  'RouteData',
  'GetRouteValue',
  'GetRouteData',
  'ActionArguments',
  'ActionParameters',
  'HandlerArguments',
  'ValueProvider',
];
const ACCESS = new RegExp(`\\b(${ACCESSORS.join('|')}|TryUpdateModel(Async)?|UpdateModel)\\b`);
const SETTING = /[vV]alues(?:\[([^\]]+)\]\s*(?:\?\?)?=[^=]|\.(?:Try)?Add\(([^,]+),)/g;
/** Values that the framework and its usual packages read. */
const WELL_KNOWN = /^(format|culture|ui-culture|version|apiversion|api-version|handler|__tenant__)$/i;

const quotedInApplication = new WeakMap<Compilation, ReadonlySet<string>>();

export function isUsedByCode(site: Site, name: string, reach: 'handler' | 'application'): boolean {
  const { compilation } = site.machine;
  const key = name.toLowerCase();
  const own = site.methods.map(({ code }) => compilation.codeOf(code));
  const bodies = site.methods.map(({ code }) =>
    compilation.codeOf({ ...code, start: code.parameters.at(-1)?.end ?? code.start }),
  );
  if (bodies.some((code) => ACCESS.test(code)) || hasCustomBinder(site)) return true;
  const classes = site.owner ? lineageOf(compilation, site.owner).classes : [];
  const attributes = [...site.methods.map(({ code }) => code), ...classes.flatMap(({ parts }) => parts)]
    .flatMap((declared) => declared.attributes)
    .filter(
      ({ type }) => !/Route|Http|Swagger|OpenApi|Produces|ActionName/.test(type.name) || /Auth|Filter/.test(type.name),
    );
  if (attributes.some((attribute) => quotedWords(compilation.codeOf(attribute)).includes(key))) return true;
  if (classes.some((type) => readsByName(compilation, type, key))) return true;
  if (own.some((code) => /\b(HttpContext|HttpRequest)\s+\w+\s*[,)]/.test(code) && quotedWords(code).includes(key)))
    return true;
  return reach === 'application' && (WELL_KNOWN.test(name) || namesInApplication(compilation).has(key));
}

export function isSetByCode(compilation: Compilation, name: string): boolean {
  const key = name.toLowerCase();
  return compilation.filesMentioning(...ACCESSORS, 'DynamicRouteValueTransformer').some(({ text }) =>
    [...text.matchAll(SETTING)].some(([, indexed, added]) => {
      const written = indexed ?? added ?? '';
      return written.startsWith('"') ? quotedWords(written).includes(key) : namesInApplication(compilation).has(key);
    }),
  );
}

function hasCustomBinder({ machine, methods }: Site): boolean {
  return methods.some(({ code, scope }) =>
    code.parameters.some((syntax) => {
      const marker = markerOf(machine, { syntax, scope })?.name;
      const symbol = marker ? undefined : symbolOf(machine.compilation, { syntax, scope });
      return marker === 'custom' || (symbol !== undefined && bindsItself(machine.compilation, symbol));
    }),
  );
}

function readsByName(compilation: Compilation, { parts }: TypeSymbol, key: string): boolean {
  return parts.some((part) =>
    compilation
      .codeOf(part)
      .split(';')
      .some((statement) => ACCESS.test(statement) && quotedWords(statement).includes(key)),
  );
}

/** The strings in the files that reach route values, with those of the constants that stand next to an access. */
function namesInApplication(compilation: Compilation): ReadonlySet<string> {
  return remember(quotedInApplication, compilation, () => {
    const texts = compilation.filesMentioning(...ACCESSORS).map(({ text }) => text);
    const accessing = texts.filter((text) => ACCESS.test(text));
    const keys = accessing.flatMap((text) => [...text.matchAll(/(?:Values\??\[|Value\(|ContainsKey\()(\w+)\.\w/g)]);
    const constants = keys.flatMap(([, type = '']) => compilation.typesNamed(type).flatMap(({ parts }) => parts));
    return new Set([...accessing, ...constants.map((part) => compilation.codeOf(part))].flatMap(quotedWords));
  });
}

function quotedWords(code: string): string[] {
  return [...code.matchAll(/"([\w-]+)"|nameof\((?:\w+\.)*(\w+)\)/g)].map(([, text, name]) =>
    (text ?? name ?? '').toLowerCase(),
  );
}
