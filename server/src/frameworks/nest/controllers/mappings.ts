/** The routes that a method's decorators declare. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import { isNothing } from '../../../languages/typescript/evaluation/values';
import { ANY_METHOD } from '../../../routing/route';
import type { Applied } from '../../node/decorators';
import { pathsIn } from '../../node/driver/controllers';
import type { PathPart } from '../../node/paths';
import { enumMember, METHODS } from '../model';

export interface NestMapping {
  readonly decorator: Applied;
  /** Absent when it cannot be read. */
  readonly method?: string;
  readonly paths: readonly PathPart[];
}

const OTHER_NAMES = new Map([
  ['All', ANY_METHOD],
  ['Sse', 'GET'],
  ['QueryMethod', 'QUERY'],
]);

export function mappingsOf(machine: Machine, decorators: readonly Applied[]): NestMapping[] {
  return decorators.flatMap((decorator): NestMapping | [] => {
    const { name, call } = decorator;
    if (name === 'RequestMapping') {
      const given = propertyOf(machine, call.arguments[0], 'method');
      const method = isNothing(given) ? 'GET' : enumMember(given, 'RequestMethod');
      return {
        decorator,
        method: method === 'ALL' ? ANY_METHOD : method,
        paths: pathsIn(machine, decorator, 0, false),
      };
    }
    const method = OTHER_NAMES.get(name) ?? METHODS.find((known) => known === name.toUpperCase() && name !== 'Query');
    return method === undefined ? [] : { decorator, method, paths: pathsIn(machine, decorator, 0, false) };
  });
}
