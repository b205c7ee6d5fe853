/** Builds the applications of one host project: reads its start-up code, then lists its routes. */
import type { Compilation } from '../../languages/csharp/compilation';
import { faultsBy } from '../../routing/fault';
import { linkFaults } from '../../routing/links/link';
import { once } from '../../text/keyed';
import { isReplaced } from '../declared-routes';
import { limitGaps, projectGaps } from '../dotnet/limit-gaps';
import { baseUrlOf } from '../dotnet/projects/launch-settings';
import type { Project } from '../dotnet/projects/projects';
import type { Declarations } from '../framework';
import { applyConventions } from './application-model/apply';
import { coreFaults } from './checks';
import { constraintsOfHost } from './constraints';
import { attributeRoutes } from './controllers/attribute-routes';
import { findControllers } from './controllers/discovery';
import { mountsOf } from './controllers/mounts';
import { patternsOf } from './conventional-routes/patterns';
import { conventionalRoutes } from './conventional-routes/routes';
import { routerOf } from './conventional-routes/use-mvc';
import { declaredRoutes } from './declared-routes';
import { failureOf } from './failure';
import { nameVersionedControllers } from './libraries/versioning/actions';
import { withVersions } from './libraries/versioning/routes';
import { coreLinks } from './links/table';
import { withPolicyGuards } from './matcher-policies';
import { minimalRoutes } from './minimal-routes';
import { ASPNET_CORE, type CoreApplication, type CoreContext, type CoreRoute } from './model';
import { componentRoutes } from './pages/components';
import { pageRoutes } from './pages/pages';
import { readStartUp } from './startup/entry-points';

export function buildApplications(
  compilation: Compilation,
  project: Project,
  members: readonly Project[],
  declarations: Declarations,
): CoreApplication[] {
  return readStartUp(compilation, project, members, declarations)
    .map(({ machine, host }) =>
      buildApplication(
        { machine, host, constraints: constraintsOfHost(machine, host, members, declarations), declarations },
        project,
        members,
      ),
    )
    .filter(
      ({ routes, templates, controllers, context }) =>
        routes.length + templates.length + controllers.length + context.host.mappings.length > 0,
    );
}

function buildApplication(context: CoreContext, project: Project, members: readonly Project[]): CoreApplication {
  const { machine, host } = context;
  const found = findControllers(context);
  nameVersionedControllers(context, found);
  const controllers = applyConventions(context, found);
  const mounts = mountsOf(context);
  const patterns = patternsOf(context, project.style === 'loose' ? controllers : []);
  const pages = pageRoutes(context, members);
  const sets = [
    attributeRoutes(context, controllers, mounts, patterns.length > 0),
    conventionalRoutes(context, controllers, mounts, patterns),
    minimalRoutes(context, controllers),
    declaredRoutes(context),
    pages,
    componentRoutes(context, members),
  ];
  const routes = withPolicyGuards(
    context,
    withVersions(
      context,
      controllers,
      sets.flatMap((set) => set.routes).flatMap((route) => (isReplaced(context, route) ? [] : [withDoubt(route)])),
    ),
  );
  const templates = sets.flatMap((set) => set.templates);
  const router = routerOf(routes, context);
  const links = coreLinks({ context, members, controllers, patterns, pages: pages.pages, routes, router });
  const faults = faultsBy(
    coreFaults({ context, project, controllers, patterns, mounts, routes }, router),
    linkFaults(() => links),
  );
  const failure = once(() => failureOf(routes, templates, faults));
  return {
    kind: ASPNET_CORE,
    name: project.name,
    folder: project.folder,
    routes,
    templates,
    router,
    links,
    baseUrl: baseUrlOf(machine.compilation.sources, project.folder),
    pathBase: host.pathBase,
    isComplete: host.isComplete,
    get failure() {
      return failure();
    },
    gaps: () => [...limitGaps(machine), ...projectGaps(members)],
    controllers,
    patterns,
    faults,
    context,
  };
}

/** A request that fits an unresolved route may or may not reach it. */
function withDoubt(route: CoreRoute): CoreRoute {
  return route.unresolved === undefined ? route : { ...route, guard: route.guard ?? 'code that cannot be followed' };
}
