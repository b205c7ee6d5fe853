/** Which ASP.NET Core a project is written for. */
import type { Project } from '../dotnet/projects/projects';

/** Nothing where the project does not name one framework. Only versions 1 and 2 ran on .NET Framework. */
export function majorVersionOf({ build }: Project): number | undefined {
  const target = build?.properties.get('targetframework') ?? '';
  const major = /^net(?:coreapp)?(\d+)\./.exec(target)?.[1];
  return major ? Number(major) : /^net4\d+$/.test(target) ? 2 : undefined;
}
