/** Reads an MSBuild project and the files that it imports: first all properties, then the items. Nothing is run. */
import type { Sources } from '../../../../languages/sources';
import { addNew } from '../../../../text/keyed';
import { folderOf, foldersUp, resolvePath } from '../../../../text/paths';
import type { Span } from '../../../../text/span';
import { exists, listedFile } from '../any-case';
import { conditionHolds } from './conditions';
import { expand, UNSETTLED, type Scope } from './expansion';
import { globTest, isGlob } from './globs';
import { partsOf } from './items';
import { Properties } from './properties';
import { sdkDefaults, sdkOf } from './sdk';
import { readXml, type Element } from './xml';

export interface MsBuildProject {
  readonly sdk: string;
  /** By name in lower case. Those set under a condition that cannot be decided are left out. */
  readonly properties: ReadonlyMap<string, string>;
  /** The values that properties take in some builds only. */
  readonly conditionalProperties: readonly (readonly [name: string, value: string])[];
  /** In the order in which they apply, with those of the SDK. */
  readonly items: readonly MsBuildItem[];
  /** Why the project file could not be read in full. */
  readonly problem?: string;
}

export interface MsBuildItem {
  readonly type: string;
  /** With properties expanded. */
  readonly attributes: Readonly<Record<string, string>>;
  readonly isConditional: boolean;
  /** A property in its `Include` is set by the build, as `$(SolutionDir)` is, and has been left out. */
  readonly isUnsettled: boolean;
  /** The SDK adds it. */
  readonly isImplicit: boolean;
  readonly at: Span;
}

/** A project file that cannot be read is taken for an SDK's, so that the files of its folder still count. */
export function readMsBuildProject(sources: Sources, path: string): MsBuildProject {
  const { root, problem } = sources.read(path, readXml) ?? {};
  return { ...new Evaluation(sources, path).run(root), problem };
}

export class Evaluation {
  private readonly properties: Properties;
  private readonly imported = new Set<string>();
  private readonly itemGroups: (readonly [group: Element, isConditional: boolean])[] = [];
  /** Whether the last condition read a property that only the command line could set. */
  private hasReadUnset = false;

  constructor(
    private readonly sources: Sources,
    private readonly path: string,
  ) {
    this.properties = new Properties(path);
    this.imported.add(path);
  }

  run(root: Element | undefined): MsBuildProject {
    const sdk = sdkOf(root);
    this.importNearest('Directory.Build.props');
    this.importNearest('Directory.Packages.props');
    if (sdk || !root) this.visit(sdkDefaults(sdk, this.path), false);
    if (root) this.visit(root, false);
    this.importNearest('Directory.Build.targets');
    const items = this.itemGroups.flatMap(([group, isConditional]) => this.itemsOf(group, isConditional));
    return { sdk, properties: this.properties.values, conditionalProperties: this.properties.conditional, items };
  }

  private visit({ children }: Element, isUnder: boolean): void {
    for (const element of children) {
      if (element.name === 'ItemGroup') this.itemGroups.push([element, isUnder]);
      else if (element.name === 'Choose') this.choose(element, isUnder);
      else if (/^(PropertyGroup|ImportGroup|Import)$/.test(element.name)) {
        const holds = this.holds(element, folderOf(element.at.file));
        const isConditional = isUnder || holds === undefined;
        if (holds === false) continue;
        if (element.name === 'PropertyGroup') for (const child of element.children) this.assign(child, isConditional);
        else if (element.name === 'ImportGroup') this.visit(element, isConditional);
        else for (const file of this.importsOf(element)) this.import(file, isConditional);
      }
    }
  }

  private choose({ children }: Element, isUnder: boolean): void {
    let isConditional = isUnder;
    for (const branch of children) {
      const holds = this.holds(branch);
      isConditional ||= holds === undefined;
      if (holds !== false) this.visit(branch, isConditional);
      if (holds) return;
    }
  }

  private assign(element: Element, isUnder: boolean): void {
    const name = element.name.toLowerCase();
    const isDefault = element.attributes.Condition?.replace(/\s/g, '').toLowerCase() === `'$(${name})'==''`;
    const holds = (isDefault && this.properties.isUnset(name)) || this.holds(element);
    if (holds !== false) this.properties.set(name, this.expand(element.text, element), isUnder || holds === undefined);
  }

  private importsOf(element: Element): string[] {
    const folder = folderOf(element.at.file);
    if (element.attributes.Sdk) return [];
    return partsOf(this.expand(element.attributes.Project ?? '', element).replaceAll(UNSETTLED, '')).flatMap((part) =>
      isGlob(part)
        ? ['.props', '.targets'].flatMap((ending) => this.sources.pathsEnding(ending)).filter(globTest(folder, [part]))
        : (listedFile(this.sources, resolvePath(folder, part)) ?? []),
    );
  }

  private importNearest(name: string): void {
    const isOff =
      this.properties.values.get(`import${name.replaceAll('.', '').toLowerCase()}`)?.toLowerCase() === 'false';
    if (!isOff) this.import(this.fileAbove(folderOf(this.path), name), false);
  }

  private import(file: string | undefined, isConditional: boolean): void {
    const root = file && addNew(this.imported, file) ? this.sources.read(file, readXml)?.root : undefined;
    if (root) this.visit(root, isConditional);
  }

  private itemsOf(group: Element, isUnder: boolean): MsBuildItem[] {
    const groupHolds = this.holds(group);
    return (groupHolds === false ? [] : group.children).flatMap((element) => {
      const holds = this.holds(element);
      if (holds === false) return [];
      const written = [
        ...Object.entries(element.attributes),
        ...element.children.map(({ name, text }) => [name, text] as const),
      ];
      const expanded = written.map(
        ([name, text]) => [name, name === 'Condition' ? text : this.expand(text, element)] as const,
      );
      return {
        type: element.name,
        attributes: Object.fromEntries(expanded.map(([name, text]) => [name, text.replaceAll(UNSETTLED, '')])),
        isConditional: isUnder || groupHolds === undefined || holds === undefined,
        isUnsettled: expanded.some(([name, text]) => name === 'Include' && text.includes(UNSETTLED)),
        isImplicit: element.at.end === 0,
        at: element.at,
      };
    });
  }

  private holds(element: Element, folder = folderOf(this.path)): boolean | undefined {
    const { Condition } = element.attributes;
    this.hasReadUnset = false;
    const holds = Condition === undefined || conditionHolds(Condition, this.scopeOf(element), folder);
    if (holds === false && this.hasReadUnset) this.noteOptionalSymbols(element);
    return holds;
  }

  /** Symbols that a switch such as `-p:Enterprise=true` turns on belong to some builds. */
  private noteOptionalSymbols(element: Element): void {
    if (element.name === 'DefineConstants')
      this.properties.conditional.push(['defineconstants', this.expand(element.text, element)]);
    for (const child of element.children) this.noteOptionalSymbols(child);
  }

  private expand(text: string, element: Element): string {
    return text.includes('$(') ? expand(text, this.scopeOf(element)) : text;
  }

  private scopeOf({ at: { file } }: Element): Scope {
    return {
      folder: folderOf(this.path),
      fileFolder: folderOf(file),
      valueOf: (name) => {
        const value = this.properties.valueOf(name, file);
        this.hasReadUnset ||= value === '';
        return value;
      },
      fileAbove: (folder, name) => this.fileAbove(folder, name),
      exists: (path) => exists(this.sources, path),
    };
  }

  private fileAbove(folder: string, name: string): string | undefined {
    const isListed = /\.(props|targets)$/i.test(name);
    for (const above of foldersUp(folder)) {
      const path = `${above}/${name}`;
      const found = isListed ? listedFile(this.sources, path) : exists(this.sources, path) ? path : undefined;
      if (found) return found;
    }
    return undefined;
  }
}
