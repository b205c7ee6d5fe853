/** Finds the link at a position. */
import type { Application } from '../../routing/application';
import type { Link, LinkName } from '../../routing/links/link';
import { touches, type Position } from '../../text/span';
import { valueOffsetAt } from '../../text/traced';
import type { Workspace } from '../../workspace/workspace';

export interface PlacedLink {
  readonly application: Application;
  readonly link: Link;
}

/** The innermost, once for each application that has the file. Its values may stand in a variable before it. */
export function linksAt(workspace: Workspace, position: Position): PlacedLink[] {
  const size = ({ whole }: Link): number => whole.end - whole.start;
  return workspace.applications.all().flatMap((application) =>
    (application.links?.inFile(position.file) ?? [])
      .filter(({ whole, keys }) => touches(whole, position) || (keys && touches(keys.at, position)))
      .sort((a, b) => size(a) - size(b))
      .slice(0, 1)
      .map((link) => ({ application, link })),
  );
}

/** Only in a string: `nameof(…)` and constants are the language's own business. */
export function nameAt({ names }: Link, position: Position): LinkName | undefined {
  return names.find(({ at, text }) => touches(at, position) && valueOffsetAt(text, position) !== undefined);
}
