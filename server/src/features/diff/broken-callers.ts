/** The calls and links of the newer revision that worked with the base's routes, and no longer do. */
import type { Application } from '../../routing/application';
import { isFault, type Link } from '../../routing/links/link';
import type { Route } from '../../routing/route';
import { groupBy, uniqueBy } from '../../text/keyed';
import { compareSpans, spanKey, type Span } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { routedCalls } from '../calls/callers';
import type { ChangeKind, Difference, Pair } from './change';

export interface BrokenCaller {
  readonly at: Span;
  /** The route of the base that it reached. */
  readonly route: Route;
  /** What it reaches now. */
  readonly reached: readonly Route[];
}

const LOSSES: readonly ChangeKind[] = ['removed', 'moved', 'narrowed', 'rerouted'];

export function brokenCallers(
  workspaces: Pair<Workspace>,
  applications: readonly Pair<Application>[],
  isSameHandler: (routes: Pair<Route>) => boolean,
): Map<Route, BrokenCaller[]> {
  const earlier = routedCalls(workspaces.after, workspaces.before.applications.all());
  const calls = routedCalls(workspaces.after).flatMap(({ at, targets }, index) => {
    const reached = targets.map(({ route }) => route);
    const befores = (earlier[index]?.targets ?? []).map(({ route }) => route);
    const isKept = befores.some((before) => reached.some((after) => isSameHandler({ before, after })));
    // A call that was written along with the handler that it reaches is meant for that one.
    const isNew = (): boolean =>
      !workspaces.before.lines(at.file).text.includes(workspaces.after.lines(at.file).text.slice(at.start, at.end));
    return isKept || (reached.length > 0 && isNew()) ? [] : befores.map((route) => ({ at, route, reached }));
  });
  const links = applications.flatMap((pair) => brokenLinks(workspaces, pair));
  return groupBy([...calls, ...links], ({ route }) => route);
}

/** Source does not tell which calls lack credentials or an input. */
export function mayBreakCallers({ kind, isBreaking, doubt }: Difference): boolean {
  return LOSSES.includes(kind) && (isBreaking || doubt !== undefined);
}

export function placesBrokenBy(
  { kind, before, after }: Difference,
  broken: ReadonlyMap<Route, readonly BrokenCaller[]>,
): Span[] {
  const isTaken = ({ reached }: BrokenCaller): boolean =>
    reached.length === 0 || reached.some((route) => route === after?.route);
  const callers = ((before && broken.get(before.route)) ?? []).filter(
    (caller) => kind !== 'rerouted' || isTaken(caller),
  );
  return uniqueBy(
    callers.map(({ at }) => at),
    spanKey,
  ).sort(compareSpans);
}

/** A link is the same link if its code is, in the same file or, where files have moved, in any. */
function brokenLinks(workspaces: Pair<Workspace>, { before, after }: Pair<Application>): BrokenCaller[] {
  const broken = (after.links?.all() ?? []).filter((link) => isFault(link.outcome()));
  if (broken.length === 0) return [];
  const codeOf = (workspace: Workspace, { whole: { file, start, end } }: Link): string =>
    workspace.lines(file).text.slice(start, end).replace(/\s+/g, '');
  const known = groupBy(before.links?.all() ?? [], (link) => codeOf(workspaces.before, link));
  return broken.flatMap((link) => {
    const same = known.get(codeOf(workspaces.after, link)) ?? [];
    const [first] = workspaces.before.files.has(link.at.file)
      ? same.filter(({ at }) => at.file === link.at.file)
      : same;
    const outcome = first?.outcome();
    const routes = outcome?.kind === 'resolved' ? outcome.routes : [];
    return routes.map((route) => ({ at: link.at, route, reached: [] }));
  });
}
