/** Builds the applications of one host project: reads its start-up code, then joins what the stages after it give. */
import type { Compilation } from '../../languages/csharp/compilation';
import type { Field } from '../../languages/csharp/syntax';
import type { Application } from '../../routing/application';
import { faultsBy } from '../../routing/fault';
import { linkFaults } from '../../routing/links/link';
import { once } from '../../text/keyed';
import { isReplaced } from '../declared-routes';
import { startUpStage } from '../dotnet/kept-start-up';
import { baseUrlOf } from '../dotnet/projects/launch-settings';
import type { Project } from '../dotnet/projects/projects';
import type { Declarations } from '../framework';
import { applyConventions } from './application-model/apply';
import { coreFaults } from './checks';
import type { Controller } from './controllers/controller';
import { findControllers } from './controllers/discovery';
import { controllerRoutes } from './controllers/routes';
import { servedPatterns } from './conventional-routes/patterns';
import { routerOf } from './conventional-routes/use-mvc';
import { declaredRoutes } from './declared-routes';
import { failureOf } from './failure';
import { coreGaps } from './gaps';
import { coreLinks } from './links/table';
import { withPolicyGuards } from './matcher-policies';
import { minimalRoutes } from './minimal-routes';
import { ASPNET_CORE, type CoreContext, type CoreRoute, type StartUp } from './model';
import { componentRoutes } from './pages/components';
import { pageRoutes } from './pages/pages';
import { inStage, laterMachine } from './stages';
import { readStartUp } from './startup/entry-points';

export function buildApplications(
  compilation: Compilation,
  project: Project,
  members: readonly Project[],
  declarations: Declarations,
): Application[] {
  return startUpStage(
    compilation,
    [declarations],
    (own) => readStartUp(own, project, members, declarations),
    recordedBy,
  ).flatMap(
    (startUp) => applicationOf({ ...startUp, machine: laterMachine(compilation, declarations, 'conventions') }) ?? [],
  );
}

/** Nothing for a project that serves nothing, and has no gap that might. */
function applicationOf(context: CoreContext): Application | undefined {
  const { machine, host, project, members, mounts } = context;
  const found = host.libraries.reduce<readonly Controller[]>(
    (left, library) => library.controllers?.(context, left) ?? left,
    findControllers(context),
  );
  const controllers = applyConventions(context, found);
  const patterns = servedPatterns(context, controllers);
  const { pages, ...pageSet } = pageRoutes(context);
  const sets = [
    controllerRoutes(context, controllers, patterns),
    minimalRoutes(context, controllers),
    ...host.libraries.flatMap((library) => library.endpoints?.(context) ?? []),
    declaredRoutes(context),
    pageSet,
    inStage(context, ['components'], [], componentRoutes),
  ];
  const listed = sets.flatMap((set) => set.routes).filter((route) => !isReplaced(context, route));
  const routes = withPolicyGuards(
    context,
    host.libraries.reduce<readonly CoreRoute[]>(
      (left, library) => library.routes?.(context, controllers, left) ?? left,
      listed,
    ),
  );
  const templates = sets.flatMap((set) => set.templates);
  const gaps = once(() => coreGaps(context, controllers, routes));
  const isEmpty = routes.length + templates.length + controllers.length + host.mappings.length === 0;
  if (isEmpty && !gaps().some(({ reach }) => reach.paths?.length)) return undefined;
  const router = routerOf(routes, context);
  const linked = { context, members, controllers, patterns, pages, routes, router, gaps };
  const links = coreLinks(linked);
  const checked = { context, project, controllers, patterns, mounts, routes, pages, gaps };
  const faults = faultsBy(
    coreFaults(checked, router),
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
    notes: host.notes,
    get failure() {
      return failure();
    },
    faults,
    gaps,
  };
}

/** Of the static fields, only those that code can assign may differ from what a later stage would read. */
function recordedBy(startUps: readonly StartUp[]): unknown {
  const isAssignable = ({ modifiers }: Field): boolean =>
    !modifiers.includes('const') && !modifiers.includes('readonly');
  const isInSight = startUps.every(({ host }) => host.libraries.every(({ recorded }) => recorded));
  return isInSight ? startUps.map((startUp) => [startUp, [...startUp.statics.keys()].filter(isAssignable)]) : undefined;
}
