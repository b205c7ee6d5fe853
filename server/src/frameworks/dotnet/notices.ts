/** Notices for the limits that reading an application's C# has reached. */
import type { Machine } from '../../languages/csharp/evaluation/machine';
import type { Notice } from '../../routing/application';
import { LIMITS } from '../../text/limits';

export function limitNotices({ compilation, limitAt }: Machine): Notice[] {
  const tooDeep = `This code is nested more than ${LIMITS.nesting} levels deep, so it is not analysed.`;
  const tooMuch =
    'Constants and calls go past a limit of depth, length or work here, so their values are taken as unknown.';
  return [
    ...compilation.parsedFiles().flatMap(({ tooDeep: at }) => (at ? [{ at, message: tooDeep }] : [])),
    ...(limitAt ? [{ at: limitAt, message: tooMuch }] : []),
  ];
}
