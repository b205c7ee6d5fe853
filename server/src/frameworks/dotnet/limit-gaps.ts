/** The gaps that limits leave in the reading of an application's C#, and those of project files that cannot be read. */
import type { Machine } from '../../languages/csharp/evaluation/machine';
import { limitGap, type Gap } from '../../routing/gap';
import { LIMITS } from '../../text/limits';
import type { Project } from './projects/projects';

export function limitGaps({ compilation, limitAt }: Machine): Gap[] {
  const tooDeep = `This code is nested more than ${LIMITS.nesting} levels deep or chained too long, so it is not analysed.`;
  const tooMuch =
    'Constants and calls go past a limit of depth, length or work here, so their values are taken as unknown.';
  return [
    ...compilation.parsedFiles().flatMap(({ tooDeep: at }) => (at ? [limitGap(at, tooDeep)] : [])),
    ...(limitAt ? [limitGap(limitAt, tooMuch)] : []),
  ];
}

export function projectGaps(members: readonly Project[]): Gap[] {
  return members.flatMap(({ path, build }) => {
    const message = `This project file is not well-formed XML, so its references and settings are not known: ${build?.problem}`;
    return build?.problem ? [limitGap({ file: path, start: 0, end: 0 }, message)] : [];
  });
}
