/** From the route's side: the calls and links that reach it, and how the workspace's calls fare against a table. */
import type { Application } from '../../routing/application';
import { urlOf } from '../../routing/calls/addressees';
import type { ClientCall } from '../../routing/calls/call';
import type { CallTable } from '../../routing/calls/call-table';
import { resourceOf } from '../../routing/calls/called-url';
import { groupBy, uniqueBy } from '../../text/keyed';
import { compareSpans, spanKey, type Span } from '../../text/span';
import { hasUnknown } from '../../text/unknown';
import type { Workspace } from '../../workspace/workspace';
import { linkUses } from '../links/navigation';
import type { ServedRoute } from '../templates/template-uses';
import { callsTo } from './call-at';

export interface RoutedCall {
  readonly at: Span;
  /** Empty when it reaches no handler of the table. */
  readonly targets: readonly ServedRoute[];
}

/** The calls and links that reach one of these routes, in the order of the source. */
export function callersOf(workspace: Workspace, served: readonly ServedRoute[]): Span[] {
  const places = [...callsTo(workspace, served).map(({ at }) => at), ...linkUses(served)];
  return uniqueBy(places, spanKey).sort(compareSpans);
}

/** Every call of the workspace, in an order that does not depend on the table. The table may be that of another revision. */
export function routedCalls(workspace: Workspace, applications?: readonly Application[]): RoutedCall[] {
  const table = workspace.applications.calls.table(applications);
  return placesOf(table).map((calls) => ({
    at: calls[0].at,
    targets: calls
      .flatMap((call) => table.handlersOf(call))
      .map(({ application, shape }) => ({ application, route: shape.route })),
  }));
}

export function callCounts(workspace: Workspace): { readonly read: number; readonly reaching: number } {
  const table = workspace.applications.calls.table();
  const places = placesOf(table);
  return {
    read: places.length,
    reaching: places.filter((calls) => calls.some((call) => table.reachesHandler(call))).length,
  };
}

/** A wrapper may make several requests of the URL that one place spells. */
function placesOf({ calls }: CallTable): [ClientCall, ...ClientCall[]][] {
  return [...groupBy(calls.filter(isSpelt), ({ at, spelling }) => `${spanKey(at)} ${spelling.join()}`).values()];
}

/** `/api${path}` in a wrapper is no call of its own. */
function isSpelt(call: ClientCall): boolean {
  const url = urlOf(call);
  return !/^(api|v\d+)?⟨/.test(resourceOf(url).at(-1) ?? (hasUnknown(call.url.value) ? '⟨' : ''));
}
