/** One way to read a link as written: what it names and what it passes. */
import type { Expression } from '../../../../languages/csharp/syntax';
import { placeOf } from '../../../../languages/csharp/syntax';
import type { Link, LinkFault, LinkName, LinkRole } from '../../../../routing/links/link';
import type { Edit } from '../../../../text/span';
import type { Destination, LinkMethod } from '../dialect';
import { textOf, type Surroundings } from './surroundings';

export interface Reading
  extends
    Pick<Link, 'at' | 'whole' | 'names' | 'values' | 'hasUnreadValues' | 'keys' | 'whenBroken' | 'supply'>,
    Pick<LinkMethod, 'to' | 'isRedirect' | 'isChildAction'> {
  readonly usesAmbient: boolean;
  /** The action itself, where the link names its method and not its values. */
  readonly destination?: Destination;
  /** What is wrong with it whatever the routes are. */
  readonly problem?: LinkFault;
  /** Why a fault in it may do no harm. Completes "it depends on …". */
  readonly excuse?: string;
  /** Whether the request goes to the current URL when there is none, as with a form. */
  readonly fallsBackToSelf?: boolean;
  /** The edit that gives it a name which it lacks, such as an area. */
  add(role: LinkRole, name: string): Edit | undefined;
  /** For a link by a route's name, the edit after which that name is taken for an action's. */
  readonly byAction?: Edit;
}

export function nameOf({ names }: Pick<Reading, 'names'>, role: LinkRole): LinkName | undefined {
  return names.find((name) => name.role === role);
}

/** `nameof(Get)` stays a `nameof` where the new name is that of a method next to it. */
export function nameFrom(around: Surroundings, role: LinkRole, expression: Expression): LinkName {
  const at = placeOf(expression);
  const inner = /^nameof\((?:\w+\.)*(?=\w+\)$)/.exec(around.text.slice(at.start, at.end))?.[0];
  const isMethod = (name: string): boolean => around.scope().type?.methods.some((own) => own.name === name) === true;
  return {
    role,
    text: textOf(around, expression),
    at,
    replace: (name) => ({ at, text: inner === 'nameof(' && isMethod(name) ? `nameof(${name})` : JSON.stringify(name) }),
  };
}
