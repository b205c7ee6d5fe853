/** Whether a name that the table lacks may exist all the same. */
import { gapDeclaring, type Gap, type NameRole } from '../../../../routing/gap';
import type { LinkOutcome } from '../../../../routing/links/link';
import { mayEqual, type Values } from '../../../../routing/links/link-filling';
import { hasUnknown, UNKNOWN_MARKER } from '../../../../text/unknown';
import type { Trial } from '../resolution/trial';

/** The names within which one of each role stands. */
const OUTER: Readonly<Partial<Record<NameRole, readonly NameRole[]>>> = {
  controller: ['area'],
  action: ['area', 'controller'],
  page: ['area'],
};

/**
 * What comes of the link if something out of sight may declare its name of this role. A gap that may declare any name
 * at all does not explain one that `isNear` to a name of the application's own.
 */
export function doubtAbout(
  { catalogue, reading }: Trial,
  role: NameRole,
  names: Values,
  isNear: () => boolean,
): LinkOutcome | undefined {
  const table = catalogue.lookFurther();
  const name = names.get(role) ?? '';
  const gaps = table
    .gaps()
    .filter(
      (gap) => (gapDeclaring([gap], role, name) ?? mayBeSpelt(gap, role, name)) && isWithinReach(gap, role, names),
    );
  const gap = gaps.find((each) => !isOpenEnded(each, role)) ?? (gaps.length > 0 && !isNear() ? gaps[0] : undefined);
  if (gap) return { kind: 'unknown', reason: `${gap.subject}, which cannot be read`, routes: [] };
  return table.isDeclaredElsewhere(role, name, reading.at, isNear) ? ELSEWHERE : undefined;
}

export const ELSEWHERE: LinkOutcome = { kind: 'unknown', reason: 'code outside this application', routes: [] };

/** A name that is known in part may be any that fits it. */
function mayBeSpelt({ reach }: Gap, role: NameRole, name: string): boolean {
  const listed = reach.names?.[role];
  return (listed === 'any' ? [] : (listed ?? [])).filter(hasUnknown).some((pattern) => {
    const [first = '', ...rest] = pattern.toLowerCase().replace(UNKNOWN_MARKER, '\n').split('\n');
    const text = name.toLowerCase();
    return text.startsWith(first) && text.endsWith(rest.at(-1) ?? '') && rest.every((part) => text.includes(part));
  });
}

/** A gap that lists areas or controllers declares nothing outside them, and other controllers add no action to one that exists. */
function isWithinReach({ reach }: Gap, role: NameRole, names: Values): boolean {
  return (OUTER[role] ?? []).every((outer) => {
    const listed = reach.names?.[outer];
    if (listed === 'any') return outer === 'area';
    return !listed || listed.some((name) => mayEqual(name, names.get(outer) ?? ''));
  });
}

/** One that holds all actions, or all pages of an area, is evidence enough. So is code of the application that is missing. */
function isOpenEnded({ kind, reach: { names = {} } }: Gap, role: NameRole): boolean {
  const isScoped = OUTER[role]?.some((outer) => Array.isArray(names[outer]));
  return names[role] === 'any' && role !== 'action' && !isScoped && kind !== 'limit';
}
