/** The gaps that limits leave in the reading of an application's C#, and those of project files that cannot be read. */
import type { Machine } from '../../languages/csharp/evaluation/machine';
import { stopGap } from '../../languages/evaluation/stops';
import { limitGap, type Gap } from '../../routing/gap';
import type { Project } from './projects/projects';

export function limitGaps(machine: Machine): Gap[] {
  return [
    ...machine.compilation
      .parsedFiles()
      .flatMap(({ tooDeep: at, topLevel }) =>
        at ? [stopGap({ limit: 'nesting', at, losesRoutes: topLevel.statements.length > 0 })] : [],
      ),
    ...machine.gaps(),
  ];
}

export function projectGaps(members: readonly Project[]): Gap[] {
  return members.flatMap(({ path, build }) => {
    const message = `This project file is not well-formed XML, so its references and settings are not known: ${build?.problem}`;
    return build?.problem ? [limitGap({ file: path, start: 0, end: 0 }, message)] : [];
  });
}
