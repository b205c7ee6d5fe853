/** The C# projects of a workspace: what each references and which files it compiles. */
import picomatch from 'picomatch';
import type { Assembly } from '../../../languages/csharp/compilation';
import { DEFAULT_SYMBOLS, csharpReader, type Symbols } from '../../../languages/csharp/reader';
import type { Using } from '../../../languages/csharp/syntax';
import type { Sources } from '../../../languages/sources';
import { groupBy, remember } from '../../../text/keyed';
import { fileNameOf, folderOf, isWithin, relativePath, resolvePath } from '../../../text/paths';
import { readMsBuildProject, type MsBuildProject } from './msbuild';

export interface Project extends Assembly {
  readonly name: string;
  readonly folder: string;
  /** `loose` stands for the files of a workspace folder that belong to no project. */
  readonly style: 'sdk' | 'legacy' | 'loose';
  readonly build?: MsBuildProject;
  readonly isWebSdk: boolean;
  readonly isTest: boolean;
  /** The names of its packages, frameworks and referenced assemblies. */
  readonly dependencies: readonly string[];
  /** Paths of project files. */
  readonly references: readonly string[];
  compiles(path: string): boolean;
}

const TEST_PACKAGE =
  /^(Microsoft\.NET\.Test\.Sdk|xunit(\.v3(\.(core\.)?mtp-.*)?)?|nunit(\.framework)?|MSTest(\..*)?|TUnit|Microsoft\.VisualStudio\.QualityTools\..*)$/i;

export function readProjects(sources: Sources): Project[] {
  const paths = sources.pathsEnding('.csproj');
  const byFolder = groupBy(paths, folderOf);
  const owners = new Map<string, string | undefined>();
  const projectFolderOf = (file: string): string | undefined =>
    remember(owners, file, () => {
      const folder = folderOf(file);
      return byFolder.has(folder) ? folder : folder === '' ? undefined : projectFolderOf(folder);
    });
  const projects = paths.map((path) => readProject(sources, path, projectFolderOf));
  const loose = sources.roots.map((folder): Project => ({
    path: folder,
    name: fileNameOf(folder),
    folder,
    style: 'loose',
    reader: csharpReader(),
    usings: [],
    isWebSdk: false,
    isTest: false,
    dependencies: [],
    references: [],
    compiles: (file) =>
      file.endsWith('.cs') &&
      isWithin(folder, file) &&
      projectFolderOf(file) === undefined &&
      !projects.some((project) => project.compiles(file)),
  }));
  return [...projects, ...loose];
}

/** The project, then those that it references, directly or not. */
export function withReferences(project: Project, projects: readonly Project[]): Project[] {
  const byPath = projects.map((other) => [other.path.toLowerCase(), other] as const);
  const reached = new Set([project]);
  for (const { references } of reached) {
    // Project files written on Windows often get the case of a path wrong.
    const wanted = new Set(references.map((path) => path.toLowerCase()));
    for (const [path, other] of byPath) if (wanted.has(path)) reached.add(other);
  }
  return [...reached];
}

/** Whether a project file cannot be read, or references a C# project that is not in the workspace. */
export function hasMissingProjects(members: readonly Project[]): boolean {
  const paths = new Set(members.map(({ path }) => path.toLowerCase()));
  const isMissing = (reference: string): boolean =>
    !paths.has(reference.toLowerCase()) && !/\.(es|dc|sql)proj$/i.test(reference);
  return members.some(({ build, references }) => build?.problem !== undefined || references.some(isMissing));
}

/** Finds the project of a file among these, and remembers it. */
export function projectFinder(projects: readonly Project[]): (path: string) => Project | undefined {
  const found = new Map<string, Project | undefined>();
  return (path) => remember(found, path, () => projects.find((project) => project.compiles(path)));
}

function readProject(sources: Sources, path: string, projectFolderOf: (file: string) => string | undefined): Project {
  const build = readMsBuildProject(sources, path);
  const folder = folderOf(path);
  const valuesOf = (types: RegExp, attribute: string): string[] =>
    build.items
      .filter((item) => types.test(item.type) && !(attribute === 'Remove' && item.isConditional))
      // A source generator or a build step is referenced so, and is no part of the application.
      .filter((item) => item.attributes.ReferenceOutputAssembly?.toLowerCase() !== 'false')
      .flatMap(
        (item) =>
          item.attributes[attribute]
            ?.split(';')
            .map((value) => value.trim())
            .filter(Boolean) ?? [],
      );
  const dependencies = valuesOf(/^(Package|Framework)?Reference$/, 'Include').map((name) => name.replace(/,.*/s, ''));
  const style = build.sdk || build.problem ? 'sdk' : 'legacy';
  const takesFolder =
    style === 'sdk' &&
    ['enabledefaultcompileitems', 'enabledefaultitems'].every(
      (name) => build.properties.get(name)?.toLowerCase() !== 'false',
    );
  const isIncluded = fileMatcher(folder, valuesOf(/^Compile$/, 'Include'));
  const isRemoved = fileMatcher(folder, valuesOf(/^Compile$/, 'Remove'));
  return {
    path,
    name: fileNameOf(path).replace(/\.csproj$/i, ''),
    folder,
    style,
    build,
    reader: csharpReader(symbolsOf(build)),
    usings: build.items.flatMap(({ type, attributes }) =>
      type === 'Using' && attributes.Include ? [usingOf(path, attributes.Include, attributes)] : [],
    ),
    isWebSdk: /\.Sdk\.Web\b/i.test(build.sdk),
    isTest:
      build.properties.get('istestproject')?.toLowerCase() === 'true' ||
      /MSTest/i.test(build.sdk) ||
      build.items.some(
        (item) => !item.isConditional && TEST_PACKAGE.test(item.attributes.Include?.split(',')[0] ?? ''),
      ),
    dependencies,
    references: valuesOf(/^ProjectReference$/, 'Include').map((reference) => resolvePath(folder, reference)),
    compiles: (file) =>
      ((takesFolder && projectFolderOf(file) === folder && !isRemoved(file)) || isIncluded(file)) &&
      file.endsWith('.cs'),
  };
}

function fileMatcher(folder: string, patterns: readonly string[]): (file: string) => boolean {
  if (patterns.length === 0) return () => false;
  const resolved = patterns.map((pattern) =>
    resolvePath(
      folder,
      pattern.replace(/%([0-9a-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
    ),
  );
  const exact = new Set(resolved.map((path) => path.toLowerCase()));
  const globs = resolved
    .filter((path) => path.includes('*'))
    .map((path) => {
      const base = folderOf(path.slice(0, path.indexOf('*')));
      const matches = picomatch(relativePath(base, path), {
        dot: true,
        nocase: true,
        nobracket: true,
        nobrace: true,
        noextglob: true,
      });
      return (file: string): boolean => isWithin(base, file) && matches(relativePath(base, file));
    });
  return (file) => exact.has(file.toLowerCase()) || globs.some((matches) => matches(file));
}

function symbolsOf({ properties, conditionalProperties }: MsBuildProject): Symbols {
  const split = (text: string | undefined): string[] => text?.match(/\w+/g) ?? [];
  const targets = (properties.get('targetframework') ?? properties.get('targetframeworks') ?? '')
    .split(';')
    .map(targetSymbols);
  const inEveryTarget = (targets[0] ?? []).filter((symbol) => targets.every((symbols) => symbols.includes(symbol)));
  const conditional = conditionalProperties.flatMap(([name, value]) =>
    name === 'defineconstants' ? split(value) : [],
  );
  return {
    defined: [...DEFAULT_SYMBOLS.defined, ...inEveryTarget, ...split(properties.get('defineconstants'))],
    varying: [...new Set([...DEFAULT_SYMBOLS.varying, ...targets.flat(), ...conditional])],
  };
}

function targetSymbols(target: string): string[] {
  const major = Number(/^net(?:coreapp)?(\d{1,2})\.\d/.exec(target.trim())?.[1] ?? 0);
  if (major === 0) return /standard/.test(target) ? ['NETSTANDARD', 'NETSTANDARD2_0_OR_GREATER'] : ['NETFRAMEWORK'];
  const atLeast = Array.from({ length: Math.max(major - 4, 0) }, (_, index) => `NET${index + 5}_0_OR_GREATER`);
  return [
    'NETCOREAPP',
    'NETCOREAPP3_0_OR_GREATER',
    'NETCOREAPP3_1_OR_GREATER',
    ...(major >= 5 ? ['NET', `NET${major}_0`] : []),
    ...atLeast,
  ];
}

function usingOf(file: string, name: string, { Alias, Static }: Readonly<Record<string, string>>): Using {
  return {
    target: { file, start: 0, end: 0, name, typeArguments: [], isNullable: false, isArray: false },
    alias: Alias,
    isStatic: Static?.toLowerCase() === 'true',
  };
}
