/** Notices for the limits that reading an application's C# has reached, and for project files that cannot be read. */
import type { Machine } from '../../languages/csharp/evaluation/machine';
import type { Notice } from '../../routing/application';
import { LIMITS } from '../../text/limits';
import type { Project } from './projects/projects';

export function limitNotices({ compilation, limitAt }: Machine): Notice[] {
  const tooDeep = `This code is nested more than ${LIMITS.nesting} levels deep or chained too long, so it is not analysed.`;
  const tooMuch =
    'Constants and calls go past a limit of depth, length or work here, so their values are taken as unknown.';
  return [
    ...compilation.parsedFiles().flatMap(({ tooDeep: at }) => (at ? [{ at, message: tooDeep }] : [])),
    ...(limitAt ? [{ at: limitAt, message: tooMuch }] : []),
  ];
}

export function projectNotices(members: readonly Project[]): Notice[] {
  return members.flatMap(({ path, build }) => {
    const message = `This project file is not well-formed XML, so its references and settings are not known: ${build?.problem}`;
    return build?.problem ? [{ at: { file: path, start: 0, end: 0 }, message }] : [];
  });
}
