/** What the links of Web API 2 and MVC 5 can lead to. Web API makes URLs only from routes that it is given the name of. */
import type { Compilation } from '../../../languages/csharp/compilation';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { methodsOf, typesDerivedFrom } from '../../../languages/csharp/hierarchy';
import type { Links } from '../../../routing/links/link';
import { mayEqual, type OutboundEntry, type Values } from '../../../routing/links/link-filling';
import { isRoutable } from '../../../routing/shapes/shapes';
import { groupBy, once } from '../../../text/keyed';
import type { Dialect } from '../../dotnet/links/dialect';
import type { Destination, LinkTable } from '../../dotnet/links/link-table';
import { DotNetLinks } from '../../dotnet/links/links';
import { meantRoutes } from '../checks/attempts';
import type { Action } from '../controllers/actions';
import { areaOf } from '../controllers/lookup';
import type { ClassicApplication, ClassicRoute, Entry, Flavor, Projects } from '../model';
import { tablesOf } from '../startup/registrations';
import { hasParameter } from '../table/targets';
import { MVC_METHODS, WEB_API_METHODS } from './methods';

interface ClassicEntry extends OutboundEntry {
  /** Present where it is tried for links by values; empty outside areas. */
  readonly area?: string;
}

const WEB_API: Dialect = { methods: WEB_API_METHODS };
const DIALECTS: readonly Dialect[] = [WEB_API, { methods: MVC_METHODS }];
const BY_NAME_ONLY: Values = new Map();
/** Packages that bring controllers of their own. */
const HAS_CONTROLLERS =
  /Elmah|Umbraco|Sitecore|EPiServer|Orchard|DotNetNuke|Abp|Kentico|Sitefinity|MvcSiteMap|CaptchaMvc|Saml|Kentor|Glimpse/i;

export function classicLinks(application: ClassicApplication, projects: Projects): Links {
  const { machine, startUp } = application.context;
  return new DotNetLinks(machine.compilation, {
    id: '',
    projects: projects.own,
    dialects: DIALECTS,
    tableOf: (dialect, compilation) =>
      tableOf(application, dialect === WEB_API ? 'webapi' : 'mvc5', projects, compilation),
    isTableForeign: startUp.entryPoints.length === 0,
  });
}

function tableOf(
  application: ClassicApplication,
  framework: Flavor,
  { own, plugIns }: Projects,
  compilation: Compilation,
): LinkTable {
  const { context, router } = application;
  const { startUp, selectors } = context;
  const controllers = context.controllers.filter((controller) => controller.framework === framework);
  const entries = application.entries.filter(
    ({ registration }) => registration.framework === framework && registration.kind !== 'ignore',
  );
  const outbound = inOrderOfTrial(entries).flatMap(outboundEntriesOf);
  const usesAreas = outbound.some(({ area }) => area);
  const registrations = tablesOf(startUp).flatMap((table) => table.registrations);
  const hasUnreadNames = registrations.some(
    ({ name }) => name && name.value.kind !== 'primitive' && knownString(name.value) === undefined,
  );
  const isWhole = startUp.isInSight && !selectors[framework];
  const hasOwnGenerator = once(() =>
    typesDerivedFrom(compilation, ['Route', 'RouteBase']).some(
      (type) => methodsOf(compilation, type, 'GetVirtualPath').length > 0,
    ),
  );
  return {
    destinations: controllers.flatMap(({ actions }) =>
      actions.flatMap((action) => destinationsOf(application, action)),
    ),
    outbound,
    routes: context.controllers.flatMap(({ actions }) => actions.flatMap((action) => meantRoutes(application, action))),
    router,
    wrongMethod: framework === 'mvc5' ? 'not-found' : 'method-not-allowed',
    gaps: application.gaps,
    keepsAmbientValues: true,
    admits: ({ area }: ClassicEntry, values, ambient) =>
      area === undefined || !usesAreas || mayEqual(area, values.get('area') ?? ambient.get('area') ?? ''),
    isDeclaredElsewhere(role, name) {
      if (!isWhole || !startUp.isComplete) return true;
      if (role === 'action') return false;
      const paths =
        role === 'controller'
          ? compilation.sources.declaring(`${name}Controller`)
          : compilation.sources.mentioning(name);
      if (paths.some((path) => plugIns.some((plugIn) => plugIn.compiles(path)))) return true;
      return role === 'route'
        ? hasUnreadNames ||
            application.entries.some(({ route }) => route.unresolved ?? mayEqual(route.name?.text ?? '', name))
        : own.some(({ dependencies }) => dependencies.some((each) => HAS_CONTROLLERS.test(each)));
    },
    mayInherit: (type) =>
      methodsOf(compilation, type, 'HandleUnknownAction').length > 0 ||
      controllers.some(
        (each) =>
          each.type === type && (each.isOpen || each.actions.some(({ nameSelectors }) => nameSelectors.length > 0)),
      ),
    maySupply: () =>
      hasOwnGenerator() ||
      entries.some(hasUnreadUrls) ||
      entries.some(({ route }) => route.guard && !route.conventional && route.name),
    restyle:
      startUp.hasLowercaseUrls && framework === 'mvc5'
        ? (path) => path.replace(/(\{[^}]*\}|%..)|[A-Z]/g, (text, kept?: string) => kept ?? text.toLowerCase())
        : undefined,
  };
}

/** A request that an attribute route of Web API serves has no `controller` value for a link to reuse. */
function destinationsOf(application: ClassicApplication, action: Action): Destination[] {
  const { controller, handler } = action;
  const all = meantRoutes(application, action);
  const byArea = all.length > 0 ? [...groupBy(all, ({ entry }) => areaIn(entry))] : [['', []] as const];
  return byArea.map(([area, routes]) => {
    const isNameless =
      controller.framework === 'webapi' && routes.length > 0 && routes.every(({ conventional }) => !conventional);
    return {
      values: isNameless ? new Map() : namingOf(action, area),
      handler,
      routes,
      owner: controller.type,
      methodName: action.method.declaration.name,
    };
  });
}

function namingOf({ controller, name }: Action, area: string): Map<string, string> {
  return new Map(Object.entries({ ...(area && { area }), controller: controller.name, action: name }));
}

function areaIn({ direct, registration }: Entry): string {
  return direct?.area ?? areaOf(registration) ?? '';
}

/** Attribute routes come by Order, those of actions before those of classes, and then by precedence. */
function inOrderOfTrial(entries: readonly Entry[]): Entry[] {
  const rankOf = ({ direct }: Entry): string => `${Number(direct?.isOfController)}${direct?.precedence}`;
  return [...groupBy(entries, ({ registration }) => registration).values()].flatMap((peers) =>
    peers.sort((a, b) => (a.direct?.order ?? 0) - (b.direct?.order ?? 0) || rankOf(a).localeCompare(rankOf(b))),
  );
}

/** Its template would fit every link, though code or defaults that cannot be read turn most away. */
function hasUnreadUrls(entry: Entry): boolean {
  const { registration, route, direct, defaults } = entry;
  const isNameless =
    !direct && route.guard !== undefined && !hasParameter(entry, 'controller') && !defaults.has('controller');
  return registration.kind === 'pattern' && (isNameless || registration.makesOwnUrls === true);
}

/** A link by name takes its route whatever the area, so a named entry stands twice. */
function outboundEntriesOf(entry: Entry): ClassicEntry[] {
  const { route, registration, direct, targets } = entry;
  const area = areaIn(entry);
  const template = isRoutable({ ...route, unserved: undefined }) ? route.template : { ...route.template, segments: [] };
  const defaults = new Map([
    ...(area ? [['area', area] as const] : []),
    ...[...entry.defaults].map(([key, { text }]) => [key, text ?? ''] as const),
  ]);
  const shared = { template, defaults, constraints: route.constraints };
  const routes = direct ? (targets.get(direct.controller) ?? []) : [];
  const named = route.name ? [{ name: route.name, required: BY_NAME_ONLY, route: routes[0], ...shared }] : [];
  if (
    registration.framework === 'webapi' ||
    registration.kind === 'handler' ||
    (!direct && route.unserved) ||
    hasUnreadUrls(entry)
  )
    return named;
  const ofAction = (target: ClassicRoute): ClassicEntry => {
    const naming = namingOf(target.action, area);
    const fixed = [...naming].filter(([key]) => !hasParameter(entry, key));
    return {
      ...shared,
      area,
      route: target,
      required: new Map([['area', ''], ...naming]),
      defaults: new Map([...defaults, ...fixed]),
    };
  };
  return [...named, ...(direct ? routes.map(ofAction) : [{ area, ...shared }])];
}
