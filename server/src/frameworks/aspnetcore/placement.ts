/** Puts a template under the groups and the branches of the pipeline that it is mapped in. */
import type { WrittenTemplate } from '../../routing/route';
import { parseAspNetTemplate } from '../../templates/aspnet/parser';
import { repeatedNames } from '../../templates/aspnet/shape';
import { isRejected, soleParameter, type Template, type TemplateError } from '../../templates/tree';
import { concat, trim, type Traced } from '../../text/traced';
import type { Placement } from './model';
import { groupsOf, type Branch, type Group } from './startup/host';

/** The path that is shown leaves out the prefix of a branch, which the framework strips before it routes. */
export function place(group: Group, own: Template, written: readonly WrittenTemplate[]): Placement {
  const groups = groupsOf(group);
  const prefixes = groups.flatMap(({ prefix }) => prefix ?? []);
  const { branch, unserved, unresolved } = groups[0] ?? group;
  const inner = underPrefixes(
    prefixes.map(({ text }) => text),
    own,
  );
  return {
    template: branch?.base ? underPrefixes([branch.base], inner) : inner,
    path: pathOf(inner.text.value),
    written: [...prefixes, ...written],
    unserved,
    unresolved,
    branch,
    guard: branchGuard(branch) ?? guardOf(unresolved),
    notes: branch?.base && [`It is served under ${branch.base.value}, where the pipeline branches.`],
  };
}

export function pathOf(template: string): string {
  return `/${template.replace(/^~?\/+/, '')}`;
}

/** Each part is parsed alone and the results are joined, so only a repeated name is an error of the whole. */
function underPrefixes(prefixes: readonly Traced[], own: Template): Template {
  const texts = prefixes.filter(({ value }) => value !== '');
  if (texts.length === 0) return own;
  const template = parseAspNetTemplate(
    [...texts, own.text].reduce((left, right) =>
      right.value === '' ? left : concat(trim(left, /\/$/), '/', trim(right, /^~?\//)),
    ),
  );
  if (isRejected(own) && !isRejected(template)) return own;
  if ([own, ...texts.map(parseAspNetTemplate)].some(({ errors }) => errors.length > 0)) return template;
  const swallowing = template.segments.slice(0, -1).flatMap((segment): TemplateError[] => {
    const message =
      "This catch-all takes the whole rest of the URL, so the segments of the group's endpoints are never compared.";
    return soleParameter(segment)?.isCatchAll
      ? [{ kind: 'misleading', start: segment.start, end: segment.end, message }]
      : [];
  });
  return { ...template, errors: [...repeatedNames(template.segments), ...swallowing] };
}

/** Completes "depends on …". */
export const UNFOLLOWED = 'code that cannot be followed';

/** A request that fits an unresolved route may or may not reach it. */
export function guardOf(unresolved: string | undefined): string | undefined {
  return unresolved === undefined ? undefined : UNFOLLOWED;
}

export function branchGuard(branch: Branch | undefined): string | undefined {
  return branch?.predicate && `whether the request takes the branch '${branch.predicate}'`;
}
