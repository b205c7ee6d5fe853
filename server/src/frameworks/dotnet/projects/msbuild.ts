/** Reads the properties and items of an MSBuild project and of the files that it imports. Nothing is run. */
import { XmlElement, parseXml } from '@rgrove/parse-xml';
import type { Sources } from '../../../languages/sources';
import { folderOf, foldersUp, fileNameOf, resolvePath } from '../../../text/paths';
import type { SourceFile } from '../../../text/span';
import { conditionHolds, operandOf } from './msbuild-conditions';

export interface MsBuildProject {
  readonly sdk: string;
  /** By name in lower case. Those set under a condition are left out, and a function that is not known stays as written. */
  readonly properties: ReadonlyMap<string, string>;
  /** The values that properties take under conditions. */
  readonly conditionalProperties: readonly (readonly [name: string, value: string])[];
  readonly items: readonly MsBuildItem[];
  /** Why the project file could not be read in full. */
  readonly problem?: string;
}

interface MsBuildItem {
  readonly type: string;
  /** With properties expanded. */
  readonly attributes: Readonly<Record<string, string>>;
  readonly isConditional: boolean;
}

interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly text: string;
  readonly children: readonly Element[];
}

export function readMsBuildProject(sources: Sources, path: string): MsBuildProject {
  const folder = folderOf(path);
  const properties = new Map([
    ['msbuildprojectdirectory', folder],
    ['msbuildprojectname', fileNameOf(path).replace(/\.\w+$/, '')],
  ]);
  const conditionalProperties: [string, string][] = [];
  const items: MsBuildItem[] = [];
  const seen = new Set<string>();
  const nearest = (from: string, name: string): string | undefined =>
    [...foldersUp(from)].map((above) => `${above}/${name}`).find((file) => sources.has(file));

  const settledValue = (name: string): string | undefined =>
    conditionalProperties.some(([other]) => other === name) || properties.get(name)?.includes('$(')
      ? undefined
      : properties.get(name);

  const include = (file: string | undefined, isConditional: boolean): void => {
    if (!file || seen.size === seen.add(file).size) return;
    const expand = (text: string): string =>
      text
        .replace(/\$\((\w+)\)/g, (_, name: string) =>
          /^msbuildthisfiledirectory$/i.test(name) ? `${folderOf(file)}/` : (properties.get(name.toLowerCase()) ?? ''),
        )
        .replace(/^\$\(\w+\.\w+\(.*\)\)$/, (call) => operandOf(call, settledValue) ?? call)
        .slice(0, 65_536);
    const visit = (element: Element, group: string, isUnder: boolean): void => {
      const { Condition, Project } = element.attributes;
      const isUnset =
        Condition !== undefined && /^\s*''\s*==\s*''\s*$/.test(expand(Condition)) && Condition.includes(element.name);
      const holds = Condition === undefined || isUnset || conditionHolds(Condition, settledValue);
      if (holds === false) return;
      const conditional = isUnder || holds === undefined || element.name === 'Otherwise';
      if (group === 'PropertyGroup' && conditional)
        conditionalProperties.push([element.name.toLowerCase(), expand(element.text)]);
      else if (group === 'PropertyGroup') properties.set(element.name.toLowerCase(), expand(element.text));
      else if (group === 'ItemGroup') {
        const written = [
          ...Object.entries(element.attributes),
          ...element.children.map(({ name, text }) => [name, text] as const),
        ];
        items.push({
          type: element.name,
          attributes: Object.fromEntries(written.map(([name, value]) => [name, expand(value)])),
          isConditional: conditional,
        });
      } else if (element.name === 'Import' && Project) {
        const above = /Get(?:PathOfFileAbove|DirectoryNameOfFileAbove).*?([\w.]+\.(?:props|targets))/.exec(
          Project,
        )?.[1];
        include(
          above ? nearest(folderOf(folderOf(file)), above) : resolvePath(folderOf(file), expand(Project)),
          conditional,
        );
      } else if (element.name !== 'Target')
        for (const child of element.children) visit(child, element.name, conditional);
    };
    const root = sources.read(file, readXml)?.root;
    if (root) visit(root, '', isConditional);
  };

  include(nearest(folder, 'Directory.Build.props'), false);
  include(path, false);
  include(nearest(folder, 'Directory.Build.targets'), false);
  const { root, problem } = sources.read(path, readXml) ?? {};
  const sdks = [
    root?.attributes.Sdk,
    ...(root?.children ?? []).map(({ name, attributes }) => (name === 'Sdk' ? attributes.Name : attributes.Sdk)),
  ];
  return { sdk: sdks.filter(Boolean).join(';'), properties, conditionalProperties, items, problem };
}

function readXml({ text }: SourceFile): { root?: Element; problem?: string } {
  try {
    const { root } = parseXml(text.trimStart(), { ignoreUndefinedEntities: true });
    return { root: root ? plainElement(root) : undefined };
  } catch (error) {
    return { problem: error instanceof Error ? error.message.split('\n')[0] : undefined };
  }
}

function plainElement(element: XmlElement): Element {
  const children = element.children.filter((child) => child instanceof XmlElement).map(plainElement);
  return {
    name: element.name,
    attributes: element.attributes,
    text: children.length > 0 ? '' : element.text.trim(),
    children,
  };
}
