/** Makes one application of a host and its controllers: routes, router, faults and gaps. */
import { pathsUnder, type Gap } from '../../../routing/gap';
import { ANY_METHOD } from '../../../routing/route';
import { isRejected } from '../../../templates/tree';
import { uniqueBy } from '../../../text/keyed';
import { spanKey } from '../../../text/span';
import { expressRoutes } from '../../express/routes';
import { withAddedValues } from '../added-values';
import { applicationOf } from '../application';
import { withDeclaredRoutes } from '../declared-routes';
import type { NodeApplication } from '../model';
import { impliedPath } from '../paths';
import { ExpressRouter } from '../router/express';
import { reachTemplate } from '../server/reach';
import { withAccess } from './details';
import type { Absence, Action, Controller, Host, Mounting, Table } from './model';
import type { Reading } from './reading';

export interface Mounted<C> {
  readonly controller: C;
  readonly mounting: Mounting;
  /** Present where the host is not seen to register it. */
  readonly absence?: Absence;
}

/** `key` tells the host from the others of its project. */
export function assemble<C extends Controller, H extends Host>(
  reading: Reading<C, H>,
  key: string,
  host: H,
  mounted: readonly Mounted<C>[],
  startUpGaps: readonly Gap[],
): NodeApplication {
  const { framework, project } = reading;
  const { folder, dialect, server, alternative } = host;
  const joined = mounted.map(({ controller, mounting }, index) =>
    reading.stage(`routes ${key} ${index}`, [host, controller, mounting], (sources) => ({
      routes: framework
        .routesOf(controller, mounting, host, project.declarations)
        .map((route) => withAccess(framework, sources, key, host, { controller, mounting }, route)),
      gaps: gapsUnder(reading, host, controller, mounting),
    })),
  );
  const controllers = [...new Set(mounted.map(({ controller }) => controller))];
  const files = new Set(controllers.flatMap(({ ref }) => (ref.type ? [] : ref.file)));
  const gaps = uniqueBy(
    [
      ...startUpGaps,
      ...(host.gaps ?? []),
      ...(server?.gaps ?? []),
      ...[...files].flatMap((file) => reading.unitOf(file).gaps),
      ...joined.flatMap((one) => one.gaps),
      ...mounted.flatMap(({ absence }) => (absence?.kind === 'unsure' && absence.gap) || []),
    ],
    ({ at, message, reach }) => `${spanKey(at)} ${message} ${reach.paths?.join()}`,
  );
  const [early, late] = [expressRoutes(server?.early ?? [], dialect), expressRoutes(server?.late ?? [], dialect)];
  const own = withAddedValues(project, [...early.routes, ...joined.flatMap(({ routes }) => routes), ...late.routes]);
  const routes = withDeclaredRoutes(project, framework.id, folder, dialect, own);
  const table: Table = framework.tableOf?.(host, routes, controllers, gaps) ?? {
    routes,
    router: new ExpressRouter(routes, dialect, host.express),
  };
  const isDeclared = ({ name }: C): boolean =>
    project.declarations.routes.some(({ handler }) => handler?.startsWith(`${name}.`));
  const application = applicationOf(project, {
    ...table,
    kind: framework.id,
    folder,
    dialect,
    baseUrl: server?.baseUrl,
    gaps,
    faults: [
      ...(host.faults ?? []),
      ...early.faults,
      ...late.faults,
      ...(table.faults ?? []),
      ...controllers.flatMap(({ faults }) => faults),
      ...mounted.flatMap(
        ({ controller, absence }) => (absence?.kind === 'unserved' && !isDeclared(controller) && absence.fault) || [],
      ),
    ],
  });
  if (!alternative || isSound(application)) return application;
  const other = assemble(reading, `${key}'`, alternative, mounted, startUpGaps);
  return isSound(other) ? other : application;
}

/** The controller's own path is that of a route with no path of its own. */
function gapsUnder<C extends Controller, H extends Host>(
  { framework, project }: Reading<C, H>,
  host: H,
  controller: C,
  mounting: Mounting,
): Gap[] {
  const { at, name, gaps } = controller;
  if (gaps.length === 0 || mounting.unserved !== undefined) return [];
  const blank: Action = {
    method: ANY_METHOD,
    path: impliedPath(at),
    handler: { name, at, declaration: at, parameters: [] },
  };
  const routes = framework.routesOf({ ...controller, actions: [blank] }, mounting, host, project.declarations);
  const paths = routes.map(({ path }) => pathsUnder(reachTemplate(path)));
  return gaps.map((gap) => ({ ...gap, reach: { paths } }));
}

function isSound({ templates }: NodeApplication): boolean {
  return templates.every(({ template }) => !isRejected(template));
}
