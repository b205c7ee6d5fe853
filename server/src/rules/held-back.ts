/** Which rules a gap holds back, within its reach. */
import type { Gap, NameRole } from '../routing/gap';
import { RULES } from './registry';

const ON_ROUTES = ['ambiguous-route', 'unreachable-route', 'unmatched-call'];
const ON_TARGETS = ['unknown-link-target', 'unknown-default-target'];

const ON_NAMES: Readonly<Record<NameRole, readonly string[]>> = {
  controller: ON_TARGETS,
  action: ON_TARGETS,
  area: ON_TARGETS,
  page: ['unknown-link-target'],
  route: ['unknown-link-target'],
  constraint: ['unknown-constraint'],
};

export function rulesHeldBackBy({ reach: { paths = [], routes = [], names = {}, faults = [] } }: Gap): string[] {
  const ids = new Set([
    ...(paths.length > 0 ? ['unmatched-call'] : []),
    ...(routes.length > 0 ? ON_ROUTES : []),
    ...Object.entries(ON_NAMES).flatMap(([role, rules]) => (role in names ? rules : [])),
  ]);
  return RULES.flatMap(({ id, reports }) => (ids.has(id) || (reports && faults.includes(reports)) ? [id] : []));
}
