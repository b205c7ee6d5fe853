/** From the route's side: the calls and links that reach it, and how the workspace's calls fare against a table. */
import { callingFiles, callsIn } from '../../languages/calls';
import type { Application } from '../../routing/application';
import { callTargets } from '../../routing/calls/call-targets';
import { uniqueBy } from '../../text/keyed';
import { compareSpans, spanKey, type Span } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { linkUses } from '../links/navigation';
import type { ServedRoute } from '../templates/template-uses';
import { callsTo, urlOf } from './call-at';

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
export function routedCalls(
  workspace: Workspace,
  applications: readonly Application[] = workspace.applications.all(),
): RoutedCall[] {
  return callingFiles(workspace.sources)
    .flatMap((path) => callsIn(workspace.sources, path))
    .map((call) => ({
      at: call.at,
      targets: callTargets(applications, call.method, urlOf(call)).map(({ application, shape }) => ({
        application,
        route: shape.route,
      })),
    }));
}

export function callCounts(workspace: Workspace): { readonly read: number; readonly reaching: number } {
  const calls = routedCalls(workspace);
  return { read: calls.length, reaching: calls.filter(({ targets }) => targets.length > 0).length };
}
