/** A C# file that `dotnet run` builds by itself. Its `#:` lines stand for a project file. */
import type { Sources } from '../../../languages/sources';
import { fileNameOf } from '../../../text/paths';
import type { SourceFile } from '../../../text/span';
import { Evaluation, type MsBuildProject } from './msbuild/evaluation';
import { elementOf, type Element } from './msbuild/xml';

const WORDS = ['sdk', 'package', 'project', 'property'];
/** They stand before all code, and so among these: blank lines, comments and other lines that start with `#`. */
const HEAD = /^(?:\s|#.*|\/\/.*|\/\*[^]*?\*\/)*/;
const DIRECTIVE = /^[ \t]*#:(\w+)[ \t]+(\S.*)/gm;
const ITEM_TYPES = new Map([
  ['package', 'PackageReference'],
  ['include', 'Compile'],
]);

/** By the path of the file, among those that no project has. */
export function fileBasedApps(sources: Sources, isLoose: (path: string) => boolean): Map<string, MsBuildProject> {
  const paths = [...new Set(WORDS.flatMap((word) => sources.mentioning(word)))].filter(isLoose).sort();
  return new Map(
    paths.flatMap((path) => {
      const root = sources.derive(`directives ${path}`, (own) => own.read(path, projectOf));
      return root ? [[path, new Evaluation(sources, path).run(root)] as const] : [];
    }),
  );
}

function projectOf({ path, text }: SourceFile): Element | undefined {
  const directives = [...(HEAD.exec(text.slice(0, 20_000))?.[0] ?? '').matchAll(DIRECTIVE)];
  const [first] = directives;
  if (!first) return undefined;
  const top = { file: path, start: first.index, end: first.index + first[0].length };
  const sdks: string[] = [];
  const properties = [
    { ...elementOf(top, 'OutputType'), text: 'Exe' },
    { ...elementOf(top, 'Nullable'), text: 'enable' },
  ];
  const items = [elementOf(top, 'Compile', { Remove: '**' }), elementOf(top, 'Compile', { Include: fileNameOf(path) })];
  for (const { 0: line, 1: kind = '', 2: rest = '', index } of directives) {
    const at = { file: path, start: index, end: index + line.length };
    const [name = '', ...value] = rest.split(kind === 'property' ? '=' : '@').map((part) => part.trim());
    const type = ITEM_TYPES.get(kind);
    if (kind === 'sdk') sdks.push(name);
    else if (kind === 'property') properties.push({ ...elementOf(at, name), text: value.join('=') });
    else if (kind === 'project') items.push(elementOf(at, 'ProjectReference', { Include: projectFileIn(rest.trim()) }));
    else if (type) items.push(elementOf(at, type, { Include: name, Version: value.join('@') }));
  }
  const groups = [elementOf(top, 'PropertyGroup', {}, properties), elementOf(top, 'ItemGroup', {}, items)];
  return elementOf(top, 'Project', { Sdk: sdks.join(';') || 'Microsoft.NET.Sdk' }, groups);
}

/** `#:project` may name the folder that holds the project. */
function projectFileIn(written: string): string {
  return /\.\w+proj$/i.test(written) ? written : `${written}/*.csproj`;
}
