/** Answers `routesense/routeTree`. */
import { hasWords } from '../../features/lookup/route-search';
import { faultFinder, routeTreeOf, type RouteGroup, type RouteLeaf } from '../../features/overview/route-tree';
import { statusNotes } from '../../features/hover/status-notes';
import type { Application } from '../../routing/application';
import { remember } from '../../text/keyed';
import type { Fault, RouteTreeParams, TreeGroup, TreeRoute } from '../protocol';
import type { Session } from '../session';
import { summaryOf } from './summary';

export function routeTree(session: Session, { groupBy, filter = '' }: RouteTreeParams): TreeGroup[] {
  const { service } = session;
  const faultsOf = faultFinder(service.diagnostics());
  const idOf = idMaker();
  const isNamed = hasWords(filter);
  const reached = filter.includes('/')
    ? service.answers({ text: filter }).flatMap(({ outcome }) => outcome.routes)
    : [];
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
    notes: statusNotes(route),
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

  return service
    .applications()
    .toSorted((a, b) => a.name.localeCompare(b.name, 'en'))
    .flatMap((application) => {
      const routes = application.routes.filter((route) => isNamed(route) || reached.includes(route));
      return routes.length > 0 ? groupOf(application, routeTreeOf(application, routes, groupBy), groupBy) : [];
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

function applicationNotes({ folder, baseUrl, failure, isComplete }: Application): string[] {
  return [
    folder,
    baseUrl && `It listens on ${baseUrl}.`,
    failure && `For now it serves no request. ${failure}`,
    !isComplete && 'Code that cannot be read may add routes.',
  ].filter((note) => typeof note === 'string');
}
