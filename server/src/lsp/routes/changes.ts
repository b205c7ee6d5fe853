/** Answers `routesense/routeChanges` and `routesense/baseText`. */
import { CannotRun } from '../../cli/exit';
import { BranchBase, type Base } from '../../cli/git/branch-base';
import type { RouteChange } from '../../features/diff/change';
import { summaryOfChanges, titleOfChange, weightOf } from '../../features/diff/wording';
import { remember } from '../../text/keyed';
import { isWithin } from '../../text/paths';
import { Places } from '../places';
import type { ChangeSummary, FolderChanges, Requests, RouteChangesParams } from '../protocol';
import type { Session } from '../session';

type Comparison = readonly [folder: string, base: Base | CannotRun];

export function registerChanges(session: Session): void {
  const { connection, uris } = session;
  const bases = new Map<string, BranchBase>();
  let latest: readonly Comparison[] = [];
  const baseOf = async (folder: string, branch: string | undefined): Promise<Comparison> => {
    const base = remember(bases, folder, () => new BranchBase(folder, process.env, session.logFailure.bind(session)));
    try {
      return [folder, await base.current(branch)];
    } catch (error) {
      if (error instanceof CannotRun) return [folder, error];
      throw error;
    }
  };
  const listFolders = session.answer(() => session.folders);
  const compare = session.answer((all: readonly Comparison[]) =>
    Promise.all(all.map((one) => changesIn(session, one))),
  );

  // Git is asked between the two turns, so that checking does not wait for it.
  connection.onRequest(
    'routesense/routeChanges' satisfies keyof Requests,
    async ({ branch }: RouteChangesParams, token) => {
      const folders = await listFolders(undefined, token);
      for (const known of bases.keys()) if (!folders.includes(known)) bases.delete(known);
      latest = await Promise.all(folders.map((folder) => baseOf(folder, branch)));
      return compare(latest, token);
    },
  );
  connection.onRequest(
    'routesense/baseText' satisfies keyof Requests,
    session.answer(({ textDocument }: Requests['routesense/baseText']['params']) => {
      const path = uris.pathOf(textDocument.uri) ?? '';
      const [, base] = latest.find(([folder]) => isWithin(folder, path)) ?? [];
      return !base || base instanceof CannotRun ? null : base.service.lines(path).text;
    }),
  );
}

async function changesIn(session: Session, [path, base]: Comparison): Promise<FolderChanges> {
  const { service, places, uris } = session;
  const folder = places.uri(path);
  if (base instanceof CannotRun) return { folder, summary: base.message, changes: [] };
  const changes = await service.changesSince(base.service);
  const hasGaps = service.gaps().some(({ application }) => isWithin(path, application.folder));
  const older = new Places(uris, (file) => base.service.lines(file));
  return {
    folder,
    base: { name: base.name, commit: base.commit },
    summary: summaryOfChanges(changes, hasGaps),
    changes: changes.flatMap((change) => summaryOf(change, older, places) ?? []),
  };
}

function summaryOf(change: RouteChange, older: Places, places: Places): ChangeSummary | undefined {
  const { kind, before, after, message, doubt, callers } = change;
  const location = after ? places.location(after.route.handler.at) : before && older.location(before.route.handler.at);
  return (
    location && {
      kind,
      weight: weightOf(change),
      title: titleOfChange(change),
      notes: doubt === undefined ? [message] : [message, doubt],
      location,
      isInBase: !after,
      callers: callers.map((at) => places.location(at)),
    }
  );
}
