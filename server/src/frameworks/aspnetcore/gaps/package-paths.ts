/** Narrows what a package may serve by what the application's code and settings tell it. */
import type { Node } from 'jsonc-parser';
import { pathsMatching, textsMatching } from '../../../languages/csharp/code-search';
import type { Compilation } from '../../../languages/csharp/compilation';
import { knownString } from '../../../languages/csharp/evaluation/built-ins/strings';
import type { Call } from '../../../languages/csharp/evaluation/values';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { ANY_PATH, pathsUnder } from '../../../routing/gap';
import { parseJson } from '../../../text/json';
import type { SourceFile } from '../../../text/span';
import type { Project } from '../../dotnet/projects/projects';

export interface Evidence {
  readonly compilation: Compilation;
  readonly project: Project;
  readonly call?: Call;
}

/** A group that takes just one segment: `([^/]+)`, `(\d+)`. */
const ONE_SEGMENT = /\((?:\[\^\/\]|\\+[dw])\+\)/g;

/** `/greet.Greeter/SayHello`, for a class that derives from `Greeter.GreeterBase`. Transcoding takes paths from a .proto file. */
export function grpcPaths({ compilation, call }: Evidence): string[] {
  if (compilation.pathsMentioning('AddJsonTranscoding').length > 0) return [ANY_PATH];
  const symbol = call?.typeArguments[0]?.symbol;
  const service = symbol && lineageOf(compilation, symbol).externalBase?.replace(/Base$/, '');
  return service ? [`/${service}/{method}`, `/{package}.${service}/{method}`] : ['/{package}.{service}/{method}'];
}

/** Those of `"Match": { "Path": … }` in the settings. Routes that are made in code may be any. */
export function proxiedPaths({ compilation, project }: Evidence): string[] {
  if (compilation.pathsMentioning('RouteConfig', 'IProxyConfigProvider').length > 0) return [ANY_PATH];
  const { sources } = compilation;
  const matches = sources
    .entriesOf(project.folder)
    .filter(({ name }) => /^appsettings.*\.json$/i.test(name))
    .flatMap(({ name }) => sources.read(`${project.folder}/${name}`, matchedPaths) ?? []);
  return matches.length > 0 ? matches : [ANY_PATH];
}

export function wolverinePaths({ compilation }: Evidence): string[] {
  const verbs = ['Get', 'Post', 'Put', 'Patch', 'Delete', 'Head', 'Options'].map((verb) => `Wolverine${verb}`);
  if (compilation.pathsMentioning('RoutePrefix', 'PublishMessage', 'SendMessage').length > 0) return [ANY_PATH];
  return firstArguments(compilation, verbs) ?? [ANY_PATH];
}

export function odataPaths({ compilation, call }: Evidence): string[] {
  const given = call?.name.startsWith('Map') ? [knownString(call.arguments[1]?.value) ?? ''] : undefined;
  // Without a prefix, the model is the first argument.
  const prefixes = given ?? firstArguments(compilation, ['AddRouteComponents', 'AddModel']) ?? [''];
  return prefixes.map(pathsUnder);
}

/** Of each rule's regex, the whole segments that it must start with. Redirects to another scheme or host change no path. */
export function rewrittenPaths({ compilation }: Evidence): string[] {
  const hasOpenRules =
    compilation.pathsMentioning('IRule', 'RewriteContext', 'AddIISUrlRewrite', 'AddApacheModRewrite').length > 0;
  const hasLambda = pathsMatching(compilation, ['RewriteOptions'], /RewriteOptions[^;]*\.\s*Add\s*\(/).length > 0;
  if (hasOpenRules || hasLambda) return [ANY_PATH];
  if (compilation.pathsMentioning('AddRewrite', 'AddRedirect').length === 0) return [];
  return (firstArguments(compilation, ['AddRewrite', 'AddRedirect']) ?? ['']).map(templateOfRegex);
}

function templateOfRegex(regex: string): string {
  if (regex.replace(/[(][^()]*[)]/g, '').includes('|')) return ANY_PATH;
  const start = regex.startsWith('^') ? '' : '/{**before}';
  const segments = regex
    .replace(/^\^?\/?/, '')
    .replace(ONE_SEGMENT, '{value}')
    .split('/');
  const open = segments.findIndex(
    (segment, index) =>
      !/^([\w-]+|[{]value[}])[$]?$/.test(segment) ||
      (index === segments.length - 1 && !segment.endsWith('$')) ||
      /^[?*]/.test(segments[index + 1] ?? ''),
  );
  const known = segments
    .slice(0, open < 0 ? undefined : open)
    .join('/')
    .replace('$', '');
  return known === '' ? ANY_PATH : start + (open < 0 ? `/${known}` : pathsUnder(known));
}

/** Nothing if there is no such call, or if one of them starts with anything but a plain string. */
function firstArguments(compilation: Compilation, names: readonly string[]): string[] | undefined {
  const pattern = new RegExp(`\\b(?:${names.join('|')})\\s*\\(\\s*(?:\\w+:\\s*)?(@?"[^"]*"(?=\\s*[,)])|\\S)`, 'g');
  const found = textsMatching(compilation, names, pattern).map((text) => /^@?"(.*)"$/s.exec(text)?.[1]);
  return found.length > 0 && found.every((text) => text !== undefined) ? found : undefined;
}

function matchedPaths({ text }: SourceFile): string[] {
  const pathsIn = ({ type, children = [] }: Node): string[] => {
    const [key, value] = children;
    if (type !== 'property' || !value || String(key?.value).toLowerCase() !== 'match') return children.flatMap(pathsIn);
    const path = value.children?.find((property) => /^path$/i.test(String(property.children?.[0]?.value)));
    return [String(path?.children?.[1]?.value ?? ANY_PATH).replace(/^\/?/, '/')];
  };
  const { root } = parseJson(text);
  return root ? pathsIn(root) : [];
}
