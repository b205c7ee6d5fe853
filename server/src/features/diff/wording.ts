/** Changes in words, for every front end. */
import { countOf } from '../../text/prose';
import { titleOf } from '../overview/route-title';
import type { RouteChange } from './change';

/** `notable` is what a reviewer should look at although it breaks no caller: a change of access, or a doubt. */
export type Weight = 'breaking' | 'notable' | 'plain';

export function weightOf({ kind, isBreaking, doubt }: RouteChange): Weight {
  if (isBreaking) return 'breaking';
  if (kind === 'added' || kind === 'widened') return 'plain';
  return doubt !== undefined || kind === 'access' ? 'notable' : 'plain';
}

/** `GET /orders`, or `GET /orders → GET /v2/orders`. */
export function titleOfChange({ before, after }: RouteChange): string {
  const titles = [before, after].flatMap((served) => (served ? titleOf(served.route) : []));
  return [...new Set(titles)].join(' → ');
}

/** "5 changes: 2 breaking, 1 uncertain." */
export function summaryOfChanges(changes: readonly RouteChange[], hasGaps: boolean): string {
  if (changes.length === 0)
    return hasGaps ? 'No change was found, but not everything could be compared.' : 'No route has changed.';
  const breaking = changes.filter(({ isBreaking }) => isBreaking).length;
  const uncertain = changes.filter(({ doubt }) => doubt !== undefined).length;
  return `${countOf(changes.length, 'change')}: ${breaking || 'none'} breaking${uncertain > 0 ? `, ${uncertain} uncertain` : ''}.`;
}
