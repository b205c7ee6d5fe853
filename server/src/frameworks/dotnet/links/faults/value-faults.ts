/** Explains why a link's values fill none of its target's routes. */
import { keyOf } from '../../../../routing/binding';
import type { LinkOutcome, LinkValue } from '../../../../routing/links/link';
import type { OutboundEntry } from '../../../../routing/links/link-filling';
import type { Route } from '../../../../routing/route';
import { parametersOf, type Parameter } from '../../../../templates/tree';
import { listOf } from '../../../../text/prose';
import type { Fix } from '../../../../text/span';
import { spanOf } from '../../../../text/traced';
import { nameOf } from '../reading/reading';
import { isNamingKey, NAMING_KEYS } from '../resolution/catalogue';
import type { Attempt } from '../resolution/generation';
import type { Trial } from '../resolution/trial';

/** `url` is what a pattern gave instead. */
export function valueFault(
  trial: Trial,
  attempts: readonly Attempt[],
  routes: readonly Route[],
  url?: string,
): LinkOutcome {
  const { reading } = trial;
  const isByName = nameOf(reading, 'route') !== undefined;
  const isOwn = ({ outboundEntry }: Attempt): boolean =>
    isByName ||
    routes.some(
      (route) =>
        route === outboundEntry.route ||
        (!outboundEntry.route && route.conventional && route.template.text.value === outboundEntry.template.text.value),
    );
  const isUnsure = routes.some(({ unresolved }) => unresolved !== undefined);
  const own = isUnsure ? [] : attempts.filter(isOwn);
  const effect = url ? `it gives ${url}, which does not lead there` : reading.whenBroken;
  for (const { outboundEntry, filling } of own) {
    if (filling.kind !== 'refused') continue;
    const value = reading.values.find(({ name }) => name.toLowerCase() === filling.key);
    if (!value) continue;
    const subject = value.text === undefined ? `A value such as '${value.example?.()}'` : `'${value.text}'`;
    const message = `${subject} is not ${filling.constraint.meaning}, as ${titleOf(outboundEntry)} needs for '${value.name}', so ${effect}.`;
    return {
      kind: 'refused-value',
      at: value.valueAt,
      message,
      fixes: [],
      related: relatedTo(outboundEntry, filling.key),
      routes,
    };
  }
  const [nearest] = own
    .flatMap(({ outboundEntry, filling }) =>
      filling.kind === 'missing' ? [{ outboundEntry, missing: filling.parameters }] : [],
    )
    .filter(
      ({ outboundEntry, missing }) =>
        isByName || outboundEntry.route !== undefined || !missing.some(({ name }) => isNamingKey(name.toLowerCase())),
    )
    .sort((a, b) => a.missing.length - b.missing.length);
  if (nearest) return missingValue(trial, nearest.outboundEntry, nearest.missing, routes, effect);
  return (
    (!isUnsure && reservedPage(trial, routes, effect)) || {
      kind: 'unknown',
      reason: 'how its target is routed',
      routes,
    }
  );
}

function missingValue(
  { reading, ambient }: Trial,
  outboundEntry: OutboundEntry,
  missing: readonly Parameter[],
  routes: readonly Route[],
  effect: string,
): LinkOutcome {
  const names = missing.map(({ name }) => name);
  const taken = [...NAMING_KEYS, ...parametersOf(outboundEntry.template).map(({ name }) => name.toLowerCase())];
  const strays = reading.values.filter(({ name }) => !taken.includes(name.toLowerCase()));
  const isDropped = names.some((name) => ambient.has(name.toLowerCase()));
  const hint = isDropped
    ? " The current request's value is not passed on to another handler."
    : strays.length > 0
      ? ` It passes ${listOf(strays.map(({ name }) => `'${name}'`))}.`
      : '';
  const supplies = names.flatMap((name): Fix[] => {
    const edit = reading.values.some((value) => value.name.toLowerCase() === name.toLowerCase())
      ? undefined
      : reading.supply(name);
    return edit ? [{ title: `Pass '${name}'`, edits: [edit] }] : [];
  });
  const renames = names.flatMap((name) => renamesTo(name, strays, routes));
  return {
    kind: 'missing-value',
    at: (nameOf(reading, 'route') ?? nameOf(reading, 'action') ?? nameOf(reading, 'page') ?? reading).at,
    message: `This link has no value for ${listOf(names.map((name) => `{${name}}`))} in ${titleOf(outboundEntry)}, so ${effect}.${hint}`,
    related: names.flatMap((name) => relatedTo(outboundEntry, name.toLowerCase())),
    fixes: isDropped && strays.length === 0 ? supplies : [...renames, ...supplies],
    routes: outboundEntry.route
      ? [outboundEntry.route, ...routes.filter((route) => route !== outboundEntry.route)]
      : routes,
  };
}

/** A key that the handler takes from the query string is meant as it is. */
function renamesTo(name: string, strays: readonly LinkValue[], routes: readonly Route[]): Fix[] {
  const queried = routes.flatMap(({ handler }) => handler.parameters.map((each) => keyOf(each).toLowerCase()));
  const isAlike = (value: LinkValue): number =>
    Number(
      value.name.toLowerCase().includes(name.toLowerCase()) || name.toLowerCase().includes(value.name.toLowerCase()),
    );
  return strays
    .filter((value) => !queried.includes(value.name.toLowerCase()))
    .sort((a, b) => isAlike(b) - isAlike(a))
    .slice(0, 2)
    .flatMap((value) =>
      value.rename ? [{ title: `Change '${value.name}' to '${name}'`, edits: [value.rename(name)] }] : [],
    );
}

/** Once an application has a Razor Page, `page` names one, and no attribute route is for any value of it. */
function reservedPage(
  { reading, catalogue }: Trial,
  routes: readonly Route[],
  effect: string,
): LinkOutcome | undefined {
  const value = reading.values.find(({ name }) => name.toLowerCase() === 'page');
  const isReserved = catalogue.table.outbound.some(
    ({ route, required }) => route === routes[0] && required?.get('page') === '',
  );
  if (!value || value.text === '' || !isReserved) return undefined;
  const message = `In an application with Razor Pages, the value 'page' names a page. No attribute route of ${routes[0]?.handler.name} is for a page, so ${effect}.`;
  return { kind: 'refused-value', at: value.at, message, fixes: [], routes };
}

function titleOf({ route, template }: OutboundEntry): string {
  return `'${route?.path ?? template.text.value}'`;
}

function relatedTo(outboundEntry: OutboundEntry, key: string): { at: Route['at']; message: string }[] {
  const parameter = parametersOf(outboundEntry.template).find(({ name }) => name.toLowerCase() === key);
  const at = (parameter && spanOf(outboundEntry.template.text, parameter)) ?? outboundEntry.route?.at;
  return at ? [{ at, message: `{${parameter?.name ?? key}} in ${titleOf(outboundEntry)}` }] : [];
}
