/** The client call at a position, and the calls that reach some routes. */
import type { ClientCall } from '../../routing/calls/call';
import type { Fit } from '../../routing/calls/fits';
import { touches, type Position } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import type { ServedRoute } from '../templates/template-uses';

/** The innermost, where one URL is built from the answer to another. Of the URLs of one place, that under the cursor. */
export function callAt(workspace: Workspace, position: Position): ClientCall | undefined {
  const touched = workspace.applications.calls
    .inFile(position.file)
    .filter(({ at, builtAt }) => touches(at, position) || (builtAt !== undefined && touches(builtAt, position)));
  if (touched.length === 0 || workspace.applications.all().length === 0) return undefined;
  const spelt = touched.filter(({ url }) => url.pieces.some(({ literal }) => literal && touches(literal.at, position)));
  const choices = spelt.length > 0 ? spelt : touched;
  return choices.findLast((call) => targetsOf(workspace, call).length > 0) ?? choices.at(-1);
}

export function targetsOf(workspace: Workspace, call: ClientCall): readonly Fit[] {
  return workspace.applications.calls.table().targetsOf(call);
}

export function callsTo(workspace: Workspace, served: readonly ServedRoute[]): ClientCall[] {
  return served.flatMap(({ route }) => workspace.applications.calls.table().callsTo(route));
}
