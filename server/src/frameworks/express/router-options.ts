/** How one application or router is set to match. A router takes none of this from the application that mounts it. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../languages/typescript/evaluation/members';
import { truthOf } from '../../languages/typescript/evaluation/operators';
import { force, isNothing, type Call } from '../../languages/typescript/evaluation/values';
import type { Edit } from '../../text/span';
import { matchOptionsOf } from '../node/express-settings';
import type { RouterOptions } from './model';
import { makesApplication } from './stacks';

export function routerOptionsOf(machine: Machine, origin: Call, calls: readonly Call[]): RouterOptions {
  const { at } = origin;
  if (makesApplication(origin)) return { at, mergesParams: false, ...matchOptionsOf(calls) };
  const given = force(origin.arguments[0]);
  const flag = (name: string): boolean | undefined => !isNothing(given) && truthOf(propertyOf(machine, given, name));
  return {
    at,
    mergesParams: flag('mergeParams'),
    isCaseSensitive: flag('caseSensitive'),
    isStrict: flag('strict'),
    merging: mergingEdit(machine, origin),
  };
}

function mergingEdit(machine: Machine, { at, argumentSpans: [options] }: Call): Edit | undefined {
  const text = machine.modules.scopeOf(at.file)?.file.text ?? '';
  const insertion = (offset: number, added: string): Edit => ({
    at: { ...at, start: offset, end: offset },
    text: added,
  });
  if (!options) return text.endsWith('()', at.end) ? insertion(at.end - 1, '{ mergeParams: true }') : undefined;
  const written = text.slice(options.start, options.end);
  return /^\{(?![^]*(mergeParams|\.\.\.))/.test(written)
    ? insertion(options.start + 1, ' mergeParams: true,')
    : undefined;
}
