/** The client call at a position, and the calls that reach some routes. */
import { callingFiles, callsIn } from '../../languages/calls';
import type { ClientCall } from '../../languages/calls/call';
import { callTargets, withinBase, type CallTarget } from '../../routing/calls/call-targets';
import { align, parseCalledUrl, type CalledUrl } from '../../routing/calls/called-url';
import { shapesOf } from '../../routing/shapes/shapes';
import { touches, type Position } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import type { ServedRoute } from '../templates/template-uses';

/** The innermost, where one URL is built from the answer to another. */
export function callAt(workspace: Workspace, position: Position): ClientCall | undefined {
  if (workspace.applications.all().length === 0) return undefined;
  return callsIn(workspace.sources, position.file, position.offset).findLast(
    ({ at, builtAt }) => touches(at, position) || (builtAt !== undefined && touches(builtAt, position)),
  );
}

export function urlOf(call: ClientCall): CalledUrl {
  return parseCalledUrl(call.url().value, call.mayHaveBase);
}

export function targetsOf(workspace: Workspace, call: ClientCall): CallTarget[] {
  return callTargets(workspace.applications.all(), call.method, urlOf(call));
}

export function callsTo(workspace: Workspace, served: readonly ServedRoute[]): ClientCall[] {
  if (served.length === 0) return [];
  const { sources } = workspace;
  const routes = new Set(served.map(({ route }) => route));
  const mayFit = (url: CalledUrl): boolean =>
    served.some(({ application, route }) =>
      shapesOf(route).some((shape) => align(shape, withinBase(application, url))),
    );
  return callingFiles(sources)
    .flatMap((path) => callsIn(sources, path))
    .filter((call) => mayFit(urlOf(call)) && targetsOf(workspace, call).some(({ shape }) => routes.has(shape.route)));
}
