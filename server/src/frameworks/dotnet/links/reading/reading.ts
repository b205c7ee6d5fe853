/** One way to read a link as written: what it names and what it passes. */
import type { TypeSymbol } from '../../../../languages/csharp/compilation';
import type { Member } from '../../../../languages/csharp/hierarchy';
import { placeOf, type Expression, type Method } from '../../../../languages/csharp/syntax';
import type { Link, LinkFault, LinkName, LinkRole } from '../../../../routing/links/link';
import type { Edit, Span } from '../../../../text/span';
import { hasUnknown } from '../../../../text/unknown';
import type { LinkMethod } from '../link-method';
import type { Destination } from '../link-table';
import { onlyValueOf, textOf, type Surroundings } from './surroundings';

export interface Reading
  extends
    Pick<Link, 'at' | 'whole' | 'values' | 'hasUnreadValues' | 'keys' | 'whenBroken' | 'supply'>,
    Pick<LinkMethod, 'to' | 'isRedirect' | 'isChildAction' | 'hasFields'> {
  readonly names: readonly WrittenName[];
  readonly usesAmbient: boolean;
  /** The method, where the link names it by a call. `by` is the link method. */
  readonly called?: {
    readonly controller: TypeSymbol;
    readonly member: Member<Method>;
    readonly at: Span;
    readonly by: string;
  };
  /** The action itself, where the link names its method and not its values. */
  readonly destination?: Destination;
  /** What is wrong with it whatever the routes are. */
  readonly problem?: LinkFault;
  /** Why a fault in it may do no harm. Completes "it depends on …". */
  readonly excuse?: string;
  /** Whether code that is not read chooses its target, as a tag helper of the application's own may. */
  readonly isAimless?: boolean;
  /** Whether the request goes to the current URL when there is none, as with a form. */
  readonly fallsBackToSelf?: boolean;
  /** The edit that gives it a name which it lacks, such as an area. */
  add(role: LinkRole, name: string): Edit | undefined;
  /** For a link by a route's name, the edit after which that name is taken for an action's. */
  readonly byAction?: Edit;
}

export interface WrittenName extends LinkName {
  /** What it is in each case, if it is a conditional expression. `when` is made of the conditions as they are written. */
  readonly branches?: readonly { readonly when: string; readonly name: LinkName }[];
}

const MOST_CONDITIONS = 4;

/** One for each case of its first conditional name. Other names follow if they have the same conditions, or stay unknown. */
export function branchesOf(reading: Reading): Reading[] | undefined {
  return reading.names
    .find(({ branches }) => branches)
    ?.branches?.map(({ when }) => ({
      ...reading,
      names: reading.names.map((name) => name.branches?.find((branch) => branch.when === when)?.name ?? name),
    }));
}

export function nameOf({ names }: Pick<Reading, 'names'>, role: LinkRole): LinkName | undefined {
  return names.find((name) => name.role === role);
}

export function nameFrom(around: Surroundings, role: LinkRole, expression: Expression): WrittenName {
  const name = plainName(around, role, expression);
  const value = hasUnknown(name.text.value) ? (onlyValueOf(around, expression) ?? expression) : undefined;
  const casesOf = (each: Expression, when: string, depth: number): NonNullable<WrittenName['branches']> => {
    // A null stands for the current request's name.
    if (each.kind === 'constant') return [{ when, name: { ...name, at: placeOf(each) } }];
    if (each.kind !== 'conditional' || depth >= MOST_CONDITIONS) return [{ when, name: plainName(around, role, each) }];
    const condition = around.text.slice(each.condition.start, each.condition.end);
    return [
      ...casesOf(each.whenTrue, `${when}(${condition})`, depth + 1),
      ...casesOf(each.whenFalse, `${when}!(${condition})`, depth + 1),
    ];
  };
  return value?.kind === 'conditional' ? { branches: casesOf(value, '', 0), ...name } : name;
}

/** `nameof(Get)` stays a `nameof` where the new name is that of a method next to it. */
function plainName(around: Surroundings, role: LinkRole, expression: Expression): LinkName {
  const at = placeOf(expression);
  const staysNameOf = (name: string): boolean =>
    /^nameof\(\w+\)$/.test(around.text.slice(at.start, at.end)) &&
    around.scope().type?.methods.some((own) => own.name === name) === true;
  return {
    role,
    text: textOf(around, expression),
    at,
    replace: (name) => ({ at, text: staysNameOf(name) ? `nameof(${name})` : JSON.stringify(name) }),
  };
}
