/** What bears on who may call an endpoint, and what all of it comes to. */
import type { Access } from '../../../routing/route';

export interface Mark {
  readonly kind:
    /** Authorization metadata, or a filter that honours `[AllowAnonymous]`. */
    | 'requires'
    /** Such metadata under a condition, or in code that cannot be read. */
    | 'may-require'
    | 'allows'
    | 'may-allow'
    /** A filter or middleware of the application's own, which `[AllowAnonymous]` does not turn off. */
    | 'may-refuse'
    /** The fallback policy, which holds where nothing else is asked. */
    | 'fallback';
  /** Policies and roles, or else the code that is its cause. */
  readonly by: readonly string[];
}

export function accessOf(marks: readonly Mark[]): Access {
  const has = (kind: Mark['kind']): boolean => marks.some((mark) => mark.kind === kind);
  const answer = (kind: Access['kind'], ...causes: readonly Mark['kind'][]): Access => ({
    kind,
    by: [...new Set(marks.flatMap((mark) => (causes.includes(mark.kind) ? mark.by : [])))],
  });
  if (has('allows')) return has('may-refuse') ? answer('unknown', 'may-refuse') : answer('anonymous');
  const ground = has('requires') ? 'requires' : has('fallback') ? 'fallback' : undefined;
  if (ground) return has('may-allow') ? answer('unknown', ground, 'may-allow') : answer('authorized', ground);
  return has('may-require') || has('may-refuse') ? answer('unknown', 'may-require', 'may-refuse') : answer('anonymous');
}

/** What is done under a condition that the route is not itself under may or may not be done. */
export function underConditions(marks: readonly Mark[], own: readonly string[], given: readonly string[]): Mark[] {
  const open = own.filter((condition) => !given.includes(condition));
  return marks.map((mark): Mark => {
    if (open.length === 0 || mark.kind.startsWith('may-')) return mark;
    return { kind: mark.kind === 'allows' ? 'may-allow' : 'may-require', by: mark.by.length > 0 ? mark.by : open };
  });
}
