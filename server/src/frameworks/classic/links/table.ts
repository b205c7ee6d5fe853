/** What the links of Web API 2 and MVC 5 can lead to. Web API makes URLs only from routes that it is given the name of. */
import type { Compilation } from '../../../languages/csharp/compilation';
import { methodsOf } from '../../../languages/csharp/hierarchy';
import { gapHolding } from '../../../routing/gap';
import type { Links } from '../../../routing/links/link';
import { mayEqual, type OutboundEntry, type Values } from '../../../routing/links/link-filling';
import { isRoutable } from '../../../routing/shapes/shapes';
import { groupBy } from '../../../text/keyed';
import type { Dialect } from '../../dotnet/links/dialect';
import type { Destination, LinkTable } from '../../dotnet/links/link-table';
import { DotNetLinks } from '../../dotnet/links/links';
import { meantRoutes } from '../checks/attempts';
import type { Action } from '../controllers/controller';
import { areaOf } from '../controllers/lookup';
import { hasUnreadUrls } from '../gaps/table-gaps';
import { gapsOf, type ClassicApplication, type ClassicRoute, type Entry, type Flavor, type Projects } from '../model';
import { hasParameter } from '../table/targets';
import { MVC_METHODS, WEB_API_METHODS } from './methods';

interface ClassicEntry extends OutboundEntry {
  /** Present where it is tried for links by values; empty outside areas. */
  readonly area?: string;
  readonly entry?: Entry;
}

const WEB_API: Dialect = { methods: WEB_API_METHODS };
const DIALECTS: readonly Dialect[] = [WEB_API, { methods: MVC_METHODS }];
const BY_NAME_ONLY: Values = new Map();

export function classicLinks(application: ClassicApplication, projects: Projects): Links {
  const { machine, startUp } = application.context;
  return new DotNetLinks(machine.compilation, {
    id: '',
    startUp,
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
  { plugIns }: Projects,
  compilation: Compilation,
): LinkTable {
  const { context, router } = application;
  const { startUp } = context;
  const controllers = context.controllers.filter((controller) => controller.framework === framework);
  const entries = application.entries.filter(
    ({ registration }) => registration.framework === framework && registration.kind !== 'ignore',
  );
  const outbound = inOrderOfTrial(entries).flatMap(outboundEntriesOf);
  const usesAreas = outbound.some(({ area }) => area);
  const gaps = gapsOf(application, framework);
  const isOwnGenerator = ({ registration }: Entry): boolean => registration.addsValues === true;
  return {
    destinations: controllers.flatMap(({ actions }) =>
      actions.flatMap((action) => destinationsOf(application, action)),
    ),
    outbound,
    routes: context.controllers.flatMap(({ actions }) => actions.flatMap((action) => meantRoutes(application, action))),
    router,
    wrongMethod: framework === 'mvc5' ? 'not-found' : 'method-not-allowed',
    gaps: () => gaps,
    keepsAmbientValues: true,
    admits: ({ area }: ClassicEntry, values, ambient) =>
      area === undefined || !usesAreas || mayEqual(area, values.get('area') ?? ambient.get('area') ?? ''),
    isDeclaredElsewhere(role, name) {
      // A name that the other framework's route has is in the same table.
      if (
        role === 'route' &&
        application.entries.some(({ route }) => route.unresolved ?? mayEqual(route.name?.text ?? '', name))
      )
        return true;
      const { sources } = compilation;
      const paths = role === 'controller' ? sources.declaring(`${name}Controller`) : sources.mentioning(name);
      return role !== 'action' && paths.some((path) => plugIns.some((plugIn) => plugIn.compiles(path)));
    },
    mayInherit: (type) =>
      methodsOf(compilation, type, 'HandleUnknownAction').length > 0 ||
      controllers.some(
        (each) => each.type === type && each.actions.some(({ nameSelectors }) => nameSelectors.length > 0),
      ),
    // A link by name asks its route alone. Any other may get its URL from a route that cannot be read.
    maySupply: ({ entry, required }: ClassicEntry) =>
      (entry !== undefined &&
        (isOwnGenerator(entry) || hasUnreadUrls(entry) || (entry.direct && entry.route.guard) !== undefined)) ||
      (required !== BY_NAME_ONLY && gapHolding(gaps, 'missing-value') !== undefined),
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

/** A link by name takes its route whatever the area, so a named entry stands twice. */
function outboundEntriesOf(entry: Entry): ClassicEntry[] {
  const { route, registration, direct, targets } = entry;
  const area = areaIn(entry);
  const template = isRoutable({ ...route, unserved: undefined }) ? route.template : { ...route.template, segments: [] };
  const defaults = new Map([
    ...(area ? [['area', area] as const] : []),
    ...[...entry.defaults].map(([key, { text }]) => [key, text ?? ''] as const),
  ]);
  const shared = { entry, template, defaults, constraints: route.constraints };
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
