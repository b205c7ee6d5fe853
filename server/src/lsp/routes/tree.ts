/** Answers `routesense/routeTree`. */
import { effectsOf } from '../../features/diagnostics/gap-hints';
import { gapFilter, routeFilter } from '../../features/overview/route-filter';
import { faultFinder, routeTreeOf, type RouteGroup, type RouteLeaf } from '../../features/overview/route-tree';
import { accessNotes, statusNotes } from '../../features/hover/status-notes';
import type { Application } from '../../routing/application';
import type { Gap } from '../../routing/gap';
import { groupBy, remember } from '../../text/keyed';
import type { Fault, RouteTreeParams, TreeGap, TreeGroup, TreeRoute } from '../protocol';
import type { Session } from '../session';
import { summaryOf } from './summary';

export function routeTree(session: Session, { groupBy: by, filter = '' }: RouteTreeParams): TreeGroup[] {
  const { service } = session;
  const faultsOf = faultFinder(service.diagnostics());
  const idOf = idMaker();
  const isNamed = routeFilter(filter);
  const reached = filter.includes('/')
    ? service.answers({ text: filter }).flatMap(({ outcome }) => outcome.routes)
    : [];
  const gaps = groupBy(service.gaps(), ({ application }) => application);
  const faults = new Map<object, Fault>();

  const leafOf = (application: Application, { label, route }: RouteLeaf, parent: string): TreeRoute => ({
    kind: 'route',
    id: idOf(parent, label),
    label,
    route: summaryOf(session, { application, route }),
    // One object for each diagnostic, so that a fault in a prefix counts once in the groups above its routes.
    faults: faultsOf(route).map((found) =>
      remember(faults, found, () => ({
        severity: found.severity === 'error' ? 'error' : 'warning',
        message: found.message,
      })),
    ),
    notes: [...statusNotes(route), ...accessNotes(route)],
  });
  const groupOf = (application: Application, { kind, label, children }: RouteGroup, parent: string): TreeGroup => {
    const id = idOf(parent, label);
    const nodes = children.map((child) =>
      child.kind === 'route' ? leafOf(application, child, id) : groupOf(application, child, id),
    );
    return {
      kind,
      id,
      label,
      routeCount: nodes.reduce((sum, node) => sum + (node.kind === 'route' ? 1 : node.routeCount), 0),
      faults: [...new Set(nodes.flatMap((node) => node.faults))],
      notes: kind === 'application' ? applicationNotes(application) : [],
      children: nodes,
    };
  };
  const gapOf = (gap: Gap, parent: string): TreeGap => ({
    kind: 'gap',
    id: idOf(`${parent} gap`, gap.subject),
    label: gap.subject,
    notes: [gap.message, ...effectsOf(gap)],
    location: session.places.location(gap.at),
  });

  return service
    .applications()
    .toSorted((a, b) => a.name.localeCompare(b.name, 'en'))
    .flatMap((application) => {
      const routes = application.routes.filter((route) => isNamed(route) || reached.includes(route));
      const own = (gaps.get(application) ?? []).filter(gapFilter(filter));
      if (routes.length + own.length === 0) return [];
      const group = groupOf(application, routeTreeOf(application, routes, by), by);
      return { ...group, gaps: own.map((gap) => gapOf(gap, group.id)) };
    });
}

/** Ids hold no positions, so that a view keeps what is open and selected while lines move. */
function idMaker(): (parent: string, label: string) => string {
  const uses = new Map<string, number>();
  return (parent, label) => {
    const id = `${parent}\n${label}`;
    const count = uses.get(id) ?? 0;
    uses.set(id, count + 1);
    return `${id}\n${count}`;
  };
}

function applicationNotes({ folder, baseUrl, failure }: Application): string[] {
  return [folder, baseUrl && `It listens on ${baseUrl}.`, failure && `For now it serves no request. ${failure}`].filter(
    (note) => typeof note === 'string',
  );
}
