/** What the links of an ASP.NET Core application can lead to. */
import type { Compilation } from '../../../languages/csharp/compilation';
import { truthOf } from '../../../languages/csharp/evaluation/values';
import type { Links } from '../../../routing/links/link';
import { mayEqual } from '../../../routing/links/link-filling';
import { groupBy, once } from '../../../text/keyed';
import type { Dialect } from '../../dotnet/links/dialect';
import type { Destination, LinkTable } from '../../dotnet/links/link-table';
import { DotNetLinks } from '../../dotnet/links/links';
import { requiredValuesOf } from '../controllers/action-routes';
import type { LinkedApplication } from './linked-application';
import { LINK_METHODS } from './methods';
import { computedNames } from './name-gaps';
import { endpointNamesOf, outboundEntriesOf, type CoreOutboundEntry } from './outbound-entries';
import { outsiders } from './outsiders';
import { TAG_HELPERS } from './tags/markup';

const DIALECTS: readonly Dialect[] = [{ methods: LINK_METHODS, markup: TAG_HELPERS }];

export function coreLinks(application: LinkedApplication): Links {
  const { context, members } = application;
  return new DotNetLinks(context.machine.compilation, {
    id: context.host.id,
    startUp: context.host,
    projects: members,
    dialects: DIALECTS,
    tableOf: (_, compilation) => tableOf(application, compilation),
  });
}

function tableOf(application: LinkedApplication, compilation: Compilation): LinkTable {
  const { context, controllers, routes, router } = application;
  const { host } = context;
  const byAction = groupBy(routes, ({ action }) => action);
  const actions = controllers
    .flatMap((controller) => controller.actions)
    .map((action): Destination => ({
      values: requiredValuesOf(action),
      handler: action.handler,
      methodName: action.method.declaration.name,
      routes: byAction.get(action) ?? [],
      owner: action.controller.type,
    }));
  // A page's routes may have been copied since they were made.
  const byHandler = groupBy(routes, ({ handler }) => handler);
  const pages = application.pages.map((page) => ({ ...page, routes: byHandler.get(page.handler) ?? [] }));
  const outbound = outboundEntriesOf({ ...application, pages });
  const isOn = (option: string): boolean =>
    truthOf(host.settings.findLast(({ path }) => path === option)?.arguments[0]?.value) === true;
  const [isLower, hasSlash] = [isOn('LowercaseUrls'), isOn('AppendTrailingSlash')];
  return {
    destinations: [...actions, ...pages],
    outbound,
    endpointNames: endpointNamesOf(context, outbound),
    routes,
    router,
    wrongMethod: 'method-not-allowed',
    gaps: once(() => [...application.gaps(), ...computedNames(compilation, routes)]),
    keepsAmbientValues: host.mappings.some(({ call }) => call.name.startsWith('UseMvc')),
    admits: ({ area }: CoreOutboundEntry, values, ambient) =>
      !area || mayEqual(area, values.get('area') ?? ambient.get('area') ?? ''),
    restyle(path) {
      const cased = isLower
        ? path.replace(/(\{[^}]*\}|%..)|[A-Z]/g, (text, kept?: string) => kept ?? text.toLowerCase())
        : path;
      return hasSlash && !cased.endsWith('/') ? `${cased}/` : cased;
    },
    ...outsiders(application, compilation),
  };
}
