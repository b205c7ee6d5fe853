/** The properties of one project, as they are set in turn. One that nothing sets is empty, as in a plain build. */
import { fileNameOf, folderOf } from '../../../../text/paths';
import { UNSETTLED } from './expansion';

/** The build sets these whatever default the project gives. */
const CHOSEN_BY_BUILD = /^(configuration|platform|os|runtimeidentifier)$/;
/** The SDK, the solution or the machine sets these, unless the project does. */
const SET_ELSEWHERE =
  /^(_|msbuild|netcore|nuget|solution|visualstudio|vstools|target(?!frameworks$)|pkg|usingmicrosoft|(base)?(intermediate)?outputpath$|outdir$|(ci|tf_build|github_actions|home|userprofile|designtimebuild|buildinginsidevisualstudio|continuousintegrationbuild)$)/;

export class Properties {
  /** By name in lower case, without what is set under a condition that cannot be decided. */
  readonly values = new Map<string, string>();
  /** The values that they take in some builds only. */
  readonly conditional: (readonly [name: string, value: string])[] = [];
  private readonly varying = new Set<string>();

  constructor(private readonly project: string) {}

  /** As the text of `file` sees it. */
  valueOf(name: string, file: string): string {
    const reserved = this.reserved(name, file);
    if (reserved !== undefined) return reserved;
    const value = this.values.get(name);
    const varies =
      this.varying.has(name) || CHOSEN_BY_BUILD.test(name) || (value === undefined && SET_ELSEWHERE.test(name));
    return (varies ? UNSETTLED : '') + (value ?? '');
  }

  isUnset(name: string): boolean {
    return !this.values.has(name) && !this.varying.has(name);
  }

  set(name: string, value: string, isConditional: boolean): void {
    if (isConditional) this.conditional.push([name, value]);
    else this.values.set(name, value.replaceAll(UNSETTLED, ''));
    if (isConditional || value.includes(UNSETTLED)) this.varying.add(name);
    else this.varying.delete(name);
  }

  private reserved(name: string, file: string): string | undefined {
    const [, subject, part] = /^msbuild(project|thisfile)(\w*)$/.exec(name) ?? [];
    const path = subject === 'project' ? this.project : file;
    if (part === 'directory') return folderOf(path) + (subject === 'project' ? '' : '/');
    if (part === 'fullpath') return path;
    if (part === 'file' || part === '') return fileNameOf(path);
    if (part === 'name') return fileNameOf(path).replace(/\.\w+$/, '');
    if (part === 'extension') return path.slice(path.lastIndexOf('.'));
    return name === 'projectdir' ? `${folderOf(this.project)}/` : undefined;
  }
}
