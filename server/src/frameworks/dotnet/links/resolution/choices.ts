/** The names that may stand in a link, given those that it has. */
import { placeOf } from '../../../../languages/csharp/syntax';
import type { LinkChoice, LinkRole } from '../../../../routing/links/link';
import type { Values } from '../../../../routing/links/link-filling';
import { groupBy, remember } from '../../../../text/keyed';
import type { Destination } from '../link-table';
import type { Reading } from '../reading/reading';
import type { Catalogue } from './catalogue';

/** The names that narrow the choice of each. */
const OUTER = {
  area: [],
  controller: ['area'],
  action: ['area', 'controller'],
  page: ['area'],
  handler: ['area', 'page'],
};

const known = new WeakMap<readonly Destination[], Map<LinkRole, readonly LinkChoice[]>>();

/** `values` are the link's, with those that it takes from the current request. */
export function choicesFor(
  catalogue: Catalogue,
  { to }: Pick<Reading, 'to'>,
  role: LinkRole,
  values: Values,
): readonly LinkChoice[] {
  if (role === 'route') return routeNames(catalogue, to === 'endpoint');
  const outer: readonly string[] = OUTER[role];
  const fitting = catalogue.fitting(new Map([...values].filter(([key]) => outer.includes(key))));
  if (role === 'handler') return values.has('page') ? fitting.flatMap((page) => page.handlers?.() ?? []) : [];
  return remember(
    remember(known, fitting, () => new Map<LinkRole, readonly LinkChoice[]>()),
    role,
    () => namesAmong(fitting, role),
  );
}

function namesAmong(destinations: readonly Destination[], role: LinkRole): LinkChoice[] {
  return [...groupBy(destinations, (each) => each.values.get(role))].flatMap(([name, all]) => {
    const [{ handler, owner }] = all;
    const at = (role === 'controller' || role === 'area') && owner ? placeOf(owner.parts[0].nameAt) : handler.at;
    return name ? [{ name, at, routes: all.flatMap(({ routes }) => routes) }] : [];
  });
}

function routeNames({ table }: Catalogue, isEndpointName: boolean): LinkChoice[] {
  const names = (isEndpointName && table.endpointNames) || groupBy(table.outbound, ({ name }) => name?.text);
  return [...names].flatMap(([name, outbound]) => {
    const at = outbound[0]?.name?.at ?? outbound[0]?.route?.at;
    return name && at ? [{ name, at, routes: outbound.flatMap(({ route }) => route ?? []) }] : [];
  });
}
