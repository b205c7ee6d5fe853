/** The C# projects of a workspace: what each references and which files it compiles. */
import type { Assembly } from '../../../languages/csharp/compilation';
import { csharpReader } from '../../../languages/csharp/reader';
import type { Using } from '../../../languages/csharp/syntax';
import type { Sources } from '../../../languages/sources';
import { groupBy, once, remember, uniqueBy } from '../../../text/keyed';
import { fileNameOf, folderOf, isWithin } from '../../../text/paths';
import { fileBasedApps } from './file-based-apps';
import { readMsBuildProject, type MsBuildItem, type MsBuildProject } from './msbuild/evaluation';
import { isOfType, itemTest, partsOf } from './msbuild/items';
import { isWebSdk } from './msbuild/sdk';
import { referencesOf, type Reference } from './references';
import { symbolsOf } from './symbols';

export interface Project extends Assembly {
  readonly name: string;
  readonly folder: string;
  /** `loose` stands for the files of a workspace folder that belong to no project. */
  readonly style: 'sdk' | 'legacy' | 'loose';
  readonly build?: MsBuildProject;
  readonly isWebSdk: boolean;
  /** It is built to be started. A library may use the Web SDK too. */
  readonly isProgram: boolean;
  readonly isTest: boolean;
  /** The names of its packages, frameworks and referenced assemblies. */
  readonly dependencies: readonly string[];
  readonly references: readonly Reference[];
  compiles(path: string): boolean;
}

const TEST_PACKAGE =
  /^(Microsoft\.NET\.Test\.Sdk|xunit(\.v3(\.(core\.)?mtp-.*)?)?|nunit(\.framework)?|MSTest(\..*)?|TUnit|Microsoft\.VisualStudio\.QualityTools\..*)$/i;

export function readProjects(sources: Sources): readonly Project[] {
  return sources.stage('projects', [], findProjects);
}

function findProjects(sources: Sources): Project[] {
  const paths = sources.pathsEnding('.csproj');
  const byFolder = groupBy(paths, folderOf);
  const owners = new Map<string, string | undefined>();
  const projectFolderOf = (file: string): string | undefined =>
    remember(owners, file, () => {
      const folder = folderOf(file);
      return byFolder.has(folder) ? folder : folder === '' ? undefined : projectFolderOf(folder);
    });
  const projects = paths.map((path) => projectOf(path, readMsBuildProject(sources, path), paths, projectFolderOf));
  const isLoose = (file: string): boolean =>
    file.endsWith('.cs') && projectFolderOf(file) === undefined && !projects.some((project) => project.compiles(file));
  for (const [path, build] of fileBasedApps(sources, isLoose))
    projects.push(projectOf(path, build, paths, () => undefined));
  const loose = sources.roots.map((folder): Project => ({
    path: folder,
    name: fileNameOf(folder),
    folder,
    style: 'loose',
    reader: csharpReader(),
    usings: [],
    isWebSdk: false,
    isProgram: false,
    isTest: false,
    dependencies: [],
    references: [],
    compiles: (file) => isWithin(folder, file) && isLoose(file),
  }));
  return [...projects, ...loose];
}

/** The project, then those that it references, directly or not. */
export function withReferences(project: Project, projects: readonly Project[]): Project[] {
  const byPath = projects.map((other) => [other.path.toLowerCase(), other] as const);
  const reached = new Set([project]);
  for (const { references } of reached) {
    // Project files written on Windows often get the case of a path wrong.
    const wanted = new Set(references.map(({ path }) => path.toLowerCase()));
    for (const [path, other] of byPath) if (wanted.has(path)) reached.add(other);
  }
  return [...reached];
}

/** Whether a project file cannot be read, or references a project that is not among these. */
export function hasMissingProjects(members: readonly Project[]): boolean {
  return members.some(({ build }) => build?.problem !== undefined) || missingReferences(members).length > 0;
}

export function missingReferences(members: readonly Project[]): Reference[] {
  const paths = new Set(members.map(({ path }) => path.toLowerCase()));
  const missing = members.flatMap(({ references }) => references.filter(({ path }) => !paths.has(path.toLowerCase())));
  return uniqueBy(missing, ({ path }) => path.toLowerCase());
}

/** Finds the project of a file among these, and remembers it. */
export function projectFinder(projects: readonly Project[]): (path: string) => Project | undefined {
  const found = new Map<string, Project | undefined>();
  return (path) => remember(found, path, () => projects.find((project) => project.compiles(path)));
}

function projectOf(
  path: string,
  build: MsBuildProject,
  projectFiles: readonly string[],
  projectFolderOf: (file: string) => string | undefined,
): Project {
  const { properties, items, sdk } = build;
  const folder = folderOf(path);
  const packages = dependenciesAmong(items, folder);
  const isCompiled = itemTest(items, 'Compile', folder);
  const namedTest = once(() =>
    itemTest(
      items.filter(({ isImplicit }) => !isImplicit),
      'Compile',
      folder,
    ),
  );
  const isProgram = /exe/i.test(properties.get('outputtype') ?? '');
  const saysTest = properties.get('istestproject')?.toLowerCase();
  const hasTestPackage = packages.some(({ name, isConditional }) => !isConditional && TEST_PACKAGE.test(name));
  return {
    path,
    name: fileNameOf(path).replace(/\.cs(proj)?$/i, ''),
    folder,
    style: sdk || items.some(({ isImplicit }) => isImplicit) ? 'sdk' : 'legacy',
    build,
    reader: csharpReader(symbolsOf(build)),
    usings: items.flatMap(({ type, attributes }) =>
      type === 'Using' && attributes.Include ? [usingOf(path, attributes.Include, attributes)] : [],
    ),
    isWebSdk: isWebSdk(sdk),
    isProgram,
    isTest: saysTest === 'true' || /MSTest/i.test(sdk) || (hasTestPackage && !(saysTest === 'false' && isWebSdk(sdk))),
    dependencies: packages.map(({ name }) => name),
    references: referencesOf(items, folder, projectFiles),
    // The SDK would also take the files of a project in a folder below, but no such project builds.
    compiles: (file) =>
      file.endsWith('.cs') && (projectFolderOf(file) === folder || namedTest()(file)) && isCompiled(file),
  };
}

function dependenciesAmong(items: readonly MsBuildItem[], folder: string): { name: string; isConditional: boolean }[] {
  return ['PackageReference', 'FrameworkReference', 'Reference'].flatMap((type) => {
    const own = items.filter((item) => isOfType(item, type));
    const isKept = own.some(({ attributes }) => attributes.Remove) ? itemTest(own, type, folder) : () => true;
    return own.flatMap(({ attributes, isConditional }) =>
      partsOf(attributes.Include)
        .filter((name) => isKept(`${folder}/${name}`))
        .map((name) => ({ name: name.replace(/,.*/s, ''), isConditional })),
    );
  });
}

function usingOf(file: string, name: string, { Alias, Static }: Readonly<Record<string, string>>): Using {
  return {
    target: { file, start: 0, end: 0, name, typeArguments: [], isNullable: false, isArray: false },
    alias: Alias,
    isStatic: Static?.toLowerCase() === 'true',
  };
}
