/** The route table of each application, for people. */
import type { Application } from '../../../routing/application';
import { statusOf, type Route } from '../../../routing/route';
import { relativePath } from '../../../text/paths';
import { countOf } from '../../../text/prose';
import type { Callers } from '../../commands/routes';
import { gapsOf } from '../../gaps';
import { lineLabel, routeLine } from '../../places';
import type { Report, Session } from '../../session';
import { gapsBlock } from './gaps';
import { brushFor, page, routeCells, table, type Brush, type Cell } from './style';

export function routesText(session: Session, applications: readonly Application[], callers?: Callers): Report {
  const paint = brushFor(session.terminal);
  const summary = applications.length > 0 ? `${extentOf(applications)}.` : 'No application was found.';
  return {
    text: page([
      ...applications.map((each) => blockOf(session, paint, each, callers)),
      [paint('bold', summary)],
      gapsBlock(session, paint, gapsOf(session.service, applications)),
    ]),
  };
}

export function extentOf(applications: readonly Application[]): string {
  const routes = applications.reduce((sum, { routes }) => sum + routes.length, 0);
  return `${countOf(routes, 'route')} of ${countOf(applications.length, 'application')}`;
}

/** What keeps a route from being plainly served. */
export function statusText(route: Route): string {
  const status = statusOf(route);
  if (status === 'conditional') return `if ${route.conditions.join(' and ').replace(/\s+/g, ' ')}`;
  return [status, route.unserved ?? route.unresolved].filter(Boolean).join(': ');
}

function blockOf(session: Session, paint: Brush, application: Application, callers: Callers | undefined): string[] {
  const { name, kind, folder, baseUrl = '', pathBase = '', routes, failure } = application;
  const facts = [kind, relativePath(session.base, folder), baseUrl + pathBase].filter((fact) => fact && fact !== '.');
  const sorted = routes
    .map((route) => ({ route, key: route.path.toLowerCase() }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ route }) => route);
  const rows = sorted.map((route): Cell[] => [
    ...routeCells(route),
    ['dim', routeLine(session, route)],
    ['yellow', statusText(route)],
  ]);
  const lines = table(paint, rows);
  const withCallers = sorted.flatMap((route, index) => [
    lines[index] ?? '',
    ...(callers?.get(route) ?? []).map(
      (at) => `      ${paint('dim', 'called at')} ${paint('plain', lineLabel(session, at))}`,
    ),
  ]);
  return [
    `${paint('bold', name)}  ${paint('dim', facts.join('  '))}`,
    ...(failure ? [`  ${paint('red', failure)}`] : []),
    ...(rows.length > 0 ? withCallers : [`  ${paint('dim', 'No routes.')}`]),
  ];
}
