/** Builds the application of one host project: reads its start-up code, then makes its route table. */
import type { Compilation } from '../../languages/csharp/compilation';
import { textOf } from '../../languages/sources';
import { nameClashes } from '../../routing/conflicts/name-clashes';
import { faultsBy } from '../../routing/fault';
import { templateFailure } from '../../routing/inline-constraints';
import { linkFaults } from '../../routing/links/link';
import { once } from '../../text/keyed';
import { limitGaps } from '../dotnet/limit-gaps';
import type { Project } from '../dotnet/projects/projects';
import type { Declarations } from '../framework';
import { failingCalls } from './checks/failing-calls';
import { findHiddenRoutes } from './checks/hidden-routes';
import { ignoredAttributes } from './checks/ignored-attributes';
import { lostPosts } from './checks/lost-posts';
import { missingCalls } from './checks/missing-calls';
import { missingTargets } from './checks/missing-targets';
import { findTies } from './checks/ties';
import { unreachedActions } from './checks/unreached-actions';
import { findControllers } from './controllers/discovery';
import { customSelectors } from './controllers/extensions';
import { classicLinks } from './links/table';
import { CLASSIC, type ClassicApplication, type ClassicContext, type Entry, type Projects } from './model';
import { ClassicRouter } from './router/router';
import { readStartUp } from './startup/entry-points';
import { buildTable, namedRoutes } from './table/table';

export function buildApplication(
  compilation: Compilation,
  projects: Projects,
  declarations: Declarations,
): ClassicApplication[] {
  const { project, isOwn } = projects;
  const { machine, startUp } = readStartUp(compilation, project, isOwn, declarations);
  const controllers = findControllers(machine, isOwn);
  const selectors = customSelectors(compilation, startUp);
  const context: ClassicContext = { machine, startUp, controllers, declarations, selectors };
  const { entries, routes, templates } = buildTable(context);
  if (entries.length + context.controllers.length === 0) return [];
  const sure = entries.filter(({ route }) => route.unserved === undefined && route.conditions.length === 0);
  const served = new Set(sure.map(({ route }) => route.template));
  const links = once(() => classicLinks(application, projects));
  const application: ClassicApplication = {
    kind: CLASSIC,
    name: project.name,
    folder: project.folder,
    routes,
    entries,
    templates,
    router: new ClassicRouter(context, entries),
    baseUrl: baseUrlOf(compilation, project),
    isComplete: startUp.isComplete && !entries.some(leadsOutOfSight),
    failure: templates.flatMap((checked) => (served.has(checked.template) ? (templateFailure(checked) ?? []) : []))[0],
    gaps: () => limitGaps(machine),
    context,
    get links() {
      return links();
    },
    faults: faultsBy(
      {
        tie: () => findTies(application),
        'hidden-route': () => findHiddenRoutes(application).map((hidden) => ({ ...hidden, at: hidden.route.at })),
        'name-clash': () => namedRoutes(entries).flatMap(nameClashes),
        'missing-call': () => missingCalls(application),
        'missing-target': () => missingTargets(application),
        'unreached-action': () => [...unreachedActions(application), ...lostPosts(application)],
        'ignored-attribute': () => ignoredAttributes(application, isOwn),
        'failing-call': () => failingCalls(application),
      },
      linkFaults(links),
    ),
  };
  return [application];
}

/** As with routes that are made by reflection, not even its actions can be listed. */
function leadsOutOfSight({ registration, route, targets }: Entry): boolean {
  return registration.kind === 'pattern' && route.guard !== undefined && targets.size === 0;
}

/** Visual Studio keeps the address of IIS Express in the project file. */
function baseUrlOf({ sources }: Compilation, { path }: Project): string | undefined {
  return /<IISUrl>\s*(https?:\/\/[^\s<]+?)\/?\s*</.exec(sources.read(path, textOf) ?? '')?.[1];
}
