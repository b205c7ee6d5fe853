/** What the links of an ASP.NET Core application can lead to. */
import type { Links } from '../../../routing/links/link';
import { mayEqual } from '../../../routing/links/link-filling';
import type { Router } from '../../../routing/router';
import { truthOf } from '../../../languages/csharp/evaluation/values';
import { groupBy } from '../../../text/keyed';
import type { Destination, LinkTable } from '../../dotnet/links/dialect';
import { DotNetLinks } from '../../dotnet/links/links';
import type { Project } from '../../dotnet/projects/projects';
import { requiredValuesOf } from '../controllers/action-routes';
import type { Controller } from '../controllers/discovery';
import type { Pattern } from '../conventional-routes/patterns';
import type { CoreContext, CoreRoute } from '../model';
import type { Page } from '../pages/pages';
import { LINK_METHODS } from './methods';
import { blindSpots } from './blind-spots';
import { endpointNamesOf, outboundEntriesOf, type CoreOutboundEntry } from './outbound-entries';

export interface LinkedApplication {
  readonly context: CoreContext;
  /** The host first. */
  readonly members: readonly Project[];
  readonly controllers: readonly Controller[];
  readonly patterns: readonly Pattern[];
  readonly pages: readonly Page[];
  readonly routes: readonly CoreRoute[];
  readonly router: Router;
}

export function coreLinks(application: LinkedApplication): Links {
  const { context, members, routes } = application;
  const dialect = { methods: LINK_METHODS, hasTagHelpers: true, table: () => tableOf(application) };
  return new DotNetLinks(context.machine.compilation, members, routes, [dialect]);
}

function tableOf(application: LinkedApplication): LinkTable {
  const { context, controllers, routes, router } = application;
  const { host } = context;
  const byAction = groupBy(routes, ({ action }) => action);
  const actions = controllers
    .flatMap((controller) => controller.actions)
    .map((action): Destination => ({
      values: requiredValuesOf(action),
      handler: action.handler,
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
    router,
    keepsAmbientValues: host.mappings.some(({ call }) => call.name.startsWith('UseMvc')),
    admits: ({ area }: CoreOutboundEntry, values, ambient) =>
      !area || mayEqual(area, values.get('area') ?? ambient.get('area') ?? ''),
    restyle(path) {
      const cased = isLower
        ? path.replace(/(\{[^}]*\}|%..)|[A-Z]/g, (text, kept?: string) => kept ?? text.toLowerCase())
        : path;
      return hasSlash && !cased.endsWith('/') ? `${cased}/` : cased;
    },
    ...blindSpots(application),
  };
}
