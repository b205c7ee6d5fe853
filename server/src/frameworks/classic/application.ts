/** Builds the application of one host project: reads its start-up code, then joins what the stages after it give. */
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
import { classicGaps } from './gaps';
import { classicLinks } from './links/table';
import { CLASSIC, type ClassicApplication, type ClassicContext, type Projects } from './model';
import { ClassicRouter } from './router/router';
import { laterMachine } from './stages';
import { readStartUp } from './startup/entry-points';
import { placesOf } from './table/mappings';
import { buildTable, namedRoutes } from './table/table';

export function buildApplication(
  compilation: Compilation,
  projects: Projects,
  declarations: Declarations,
): ClassicApplication[] {
  const { project, isOwn } = projects;
  const { startUp, places, limits } = compilation.stage('start-up', [declarations], (own) => {
    const read = readStartUp(own, project, isOwn, declarations);
    return {
      ...read,
      places: placesOf(read.machine, read.startUp, declarations),
      limits: () => limitGaps(read.machine),
    };
  });
  const machine = laterMachine(compilation, declarations, 'application');
  const controllers = findControllers(compilation, isOwn, declarations);
  const context: ClassicContext = {
    machine,
    startUp,
    controllers,
    declarations,
    selectors: customSelectors(machine, startUp),
  };
  const { entries, routes, templates } = buildTable(context, places);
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
    failure: templates.flatMap((checked) => (served.has(checked.template) ? (templateFailure(checked) ?? []) : []))[0],
    gaps: once(() => classicGaps(context, entries, projects, limits())),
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

/** Visual Studio keeps the address of IIS Express in the project file. */
function baseUrlOf({ sources }: Compilation, { path }: Project): string | undefined {
  return /<IISUrl>\s*(https?:\/\/[^\s<]+?)\/?\s*</.exec(sources.read(path, textOf) ?? '')?.[1];
}
