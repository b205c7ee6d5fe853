/** The templates from which endpoint routing generates URLs, in the order in which it tries them. */
import { readAttributes } from '../../../languages/csharp/evaluation/attributes';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { lastName, placeOf } from '../../../languages/csharp/syntax';
import type { OutboundEntry, Values } from '../../../routing/links/link-filling';
import type { RouteName } from '../../../routing/route';
import { isRejected, parametersOf, soleParameter, type Template } from '../../../templates/tree';
import { groupBy } from '../../../text/keyed';
import { hasUnknown } from '../../../text/unknown';
import { requiredValuesOf } from '../controllers/action-routes';
import type { CoreContext, CoreRoute, Pattern } from '../model';
import type { LinkedApplication } from './linked-application';

export interface CoreOutboundEntry extends OutboundEntry {
  readonly route?: CoreRoute;
  /** `MapAreaControllerRoute` makes URLs only for its own area. */
  readonly area?: string;
}

export function outboundEntriesOf({
  context,
  controllers,
  routes,
  patterns,
  pages,
}: LinkedApplication): CoreOutboundEntry[] {
  const naming = new Map<CoreRoute, Values>();
  for (const route of routes)
    if (route.action && !route.conventional) naming.set(route, requiredValuesOf(route.action));
  // Links use the route that is added to a page last, and never `/Orders/Index` beside `/Orders`.
  for (const { routes: own, values } of pages) for (const route of own.slice(-1)) naming.set(route, values);
  const named = [...naming.values(), ...controllers.map(({ routeValues }) => routeValues)];
  const keys = [...new Set(['controller', 'action', ...named.flatMap((values) => [...values.keys()])])];
  const spell = spellerOf(context);
  const ranked = routes.flatMap((route) => {
    const values = naming.get(route);
    if (route.conventional || (!values && !route.name && !route.delegate)) return [];
    const { template, constraints, name, order } = route;
    // A key that the handler lacks must be empty, unless its template has a parameter of that name.
    const own = parametersOf(template).map((parameter) => parameter.name.toLowerCase());
    const blank = keys.flatMap((key) => (own.includes(key) ? [] : [[key, ''] as const]));
    const required = new Map(values ? [...blank, ...values] : []);
    const outboundEntry = { template, constraints, name, route, spell, required, defaults: values ?? required };
    return [{ outboundEntry, order, digits: precedenceOf(template), hasArea: Number(values?.has('area') === true) }];
  });
  const text = ({ template }: OutboundEntry): string => template.text.value;
  ranked.sort(
    (a, b) =>
      a.order - b.order ||
      compare(b.digits, a.digits) ||
      b.hasArea - a.hasArea ||
      compare(text(a.outboundEntry), text(b.outboundEntry)),
  );
  const early = ranked.filter(({ order }) => order <= 0).map(({ outboundEntry }) => outboundEntry);
  const late = ranked.slice(early.length).map(({ outboundEntry }) => outboundEntry);
  const all = [...early, ...patterns.map((pattern) => patternEntry(pattern, spell)), ...late];
  return all.map((outboundEntry) => lenient(outboundEntry));
}

/** A route's name is its endpoint's too, unless `[EndpointName]` gives another. */
export function endpointNamesOf(
  context: CoreContext,
  outbound: readonly CoreOutboundEntry[],
): Map<string, CoreOutboundEntry[]> {
  const named = outbound.flatMap((outboundEntry) => {
    const name = (outboundEntry.route && endpointNameOf(context, outboundEntry.route)) ?? outboundEntry.name;
    return name ? [name === outboundEntry.name ? outboundEntry : { ...outboundEntry, name }] : [];
  });
  return groupBy(named, ({ name }) => name?.text ?? '');
}

export function endpointNameOf({ machine }: CoreContext, { action, delegate, name }: CoreRoute): RouteName | undefined {
  const written = name
    ? []
    : delegate?.code.attributes.filter(({ type }) => lastName(type.name).startsWith('EndpointName'));
  const attributes =
    action?.attributes ?? (delegate && written ? readAttributes(machine, written, delegate.scope) : []);
  const [given] = attributes.find((attribute) => attribute.is('EndpointNameAttribute'))?.baseArguments() ?? [];
  const text = knownString(given?.value);
  return given && text ? { text, at: placeOf(given.at) } : undefined;
}

function patternEntry(pattern: Pattern, spell: OutboundEntry['spell']): CoreOutboundEntry {
  const { placement, constraints, name, mapping } = pattern;
  const defaults = new Map([...pattern.defaults].map(([key, { value }]) => [key, value]));
  const area = mapping.call.name.includes('Area') ? defaults.get('area') : undefined;
  return { template: placement.template, defaults, constraints, name, spell, area };
}

/** A template that the framework rejects has been reported already, and is taken to need nothing. */
function lenient(outboundEntry: CoreOutboundEntry): CoreOutboundEntry {
  const { template } = outboundEntry;
  return isRejected(template) ? { ...outboundEntry, template: { ...template, segments: [] } } : outboundEntry;
}

function spellerOf({ host }: CoreContext): OutboundEntry['spell'] {
  return ({ constraints }, value) => {
    const transform = constraints.map(({ name }) => host.transformers.get(name.toLowerCase())).find(Boolean);
    return transform && !hasUnknown(value) ? transform(value) : value;
  };
}

/** A digit for each segment. The highest comes first, so a template that takes more values wins over a shorter one. */
function precedenceOf({ segments }: Template): string {
  const digits = segments.map((segment) => {
    const parameter = soleParameter(segment);
    if (!parameter) return segment.parts.length > 1 ? 4 : 5;
    return (parameter.isCatchAll ? 1 : 3) + Number(parameter.constraints.length > 0);
  });
  return digits.join('');
}

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
