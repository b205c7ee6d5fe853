/** Decides what comes of a link. A fault is one only if it holds during every request that may run the link. */
import { posix } from 'node:path';
import { isFault, type LinkOutcome } from '../../../../routing/links/link';
import type { OutboundEntry, Values } from '../../../../routing/links/link-filling';
import type { Route } from '../../../../routing/route';
import { isHalfTyped } from '../../../../text/traced';
import { hasUnknown, unknownText } from '../../../../text/unknown';
import { noDestination, noRouteName, relativePage } from '../faults/target-faults';
import { valueFault } from '../faults/value-faults';
import type { Destination } from '../link-table';
import { nameOf, type Reading } from '../reading/reading';
import { ambientOf, type Occasions } from './ambient';
import { arrivalOf } from './arrival';
import { isNamedBy, isNamingKey, type Catalogue } from './catalogue';
import { attemptsOn, generatedBy, type Generated } from './generation';
import type { Trial } from './trial';

const NO_REQUEST: Occasions = { ambients: [new Map()], isComplete: true };
const MOST_GUESSES = 20;

export function resolve(catalogue: Catalogue, reading: Reading, occasions: () => Occasions): LinkOutcome {
  if (reading.names.some(({ text }) => isHalfTyped(text))) return dependsOn('a name that is still being typed');
  if (reading.isAimless) {
    const candidates = nameOf(reading, 'controller')
      ? catalogue.fitting(givenValues(reading)).flatMap(({ routes }) => routes)
      : catalogue.table.routes;
    return { kind: 'unknown', reason: reading.excuse ?? 'its target', routes: [], candidates };
  }
  const known = reading.usesAmbient ? occasions() : NO_REQUEST;
  const outcome = resolveFor(catalogue, reading, known);
  return reading.excuse && isFault(outcome) ? dependsOn(reading.excuse, outcome.routes) : outcome;
}

function resolveFor(catalogue: Catalogue, reading: Reading, known: Occasions): LinkOutcome {
  const during = (ambient: Values): LinkOutcome => resolveDuring(catalogue, reading, ambient);
  let first: LinkOutcome | undefined;
  for (const ambient of known.ambients) {
    const lacksController = !known.isComplete && reading.to === 'action' && !ambient.has('controller');
    const outcome = during(
      lacksController ? new Map([...ambient, ['controller', unknownText('controller').value]]) : ambient,
    );
    if (reading.problem) return { routes: outcome.routes, ...reading.problem };
    if (!isFault(outcome)) return outcome;
    // The other requests are found in code.
    catalogue.lookFurther();
    first ??= outcome;
  }
  if (known.widened) return resolveFor(catalogue, reading, known.widened());
  if (first && known.isComplete) return first;
  // Shared code may run during any request, and the one that suits it best is a request to its own target.
  const page = nameOf(reading, 'page')?.text.value;
  const given = givenValues(reading);
  if (reading.to === 'page' && !page?.startsWith('/')) return dependsOn('the page that is being served');
  const name = nameOf(reading, 'route')?.text.value;
  const guesses = name
    ? entriesNamed(catalogue, reading, name).map(({ route, required }) => ambientOf(required, route))
    : catalogue
        .fitting(given)
        .slice(0, MOST_GUESSES + 1)
        .flatMap(({ values, routes }) => [undefined, ...routes].map((route) => ambientOf(values, route)));
  const reason = 'the request that is being served';
  if (guesses.length > MOST_GUESSES) return dependsOn(reason);
  for (const guess of guesses) {
    const outcome = during(guess);
    if (!isFault(outcome)) return dependsOn(reason, outcome.routes);
  }
  return first ?? dependsOn(reason);
}

function dependsOn(reason: string, routes: readonly Route[] = []): LinkOutcome {
  return { kind: 'unknown', reason, routes };
}

/** What the link passes, with the names that its method takes from the current request. */
export function valuesDuring(reading: Reading, ambient: Values): Map<string, string> {
  const values = givenValues(reading);
  const inherited = reading.to === 'action' ? ['action', 'controller'] : reading.to === 'page' ? ['page'] : [];
  for (const key of inherited) {
    const current = ambient.get(key);
    if (current && (!values.has(key) || (key === 'page' && !values.get(key)))) values.set(key, current);
  }
  const [page, current] = [values.get('page'), ambient.get('page')];
  if (reading.to === 'page' && page && current && !page.startsWith('/') && !hasUnknown(page))
    values.set('page', posix.join(posix.dirname(current), page));
  return values;
}

function givenValues({ values, names, destination, hasUnreadValues, to }: Reading): Map<string, string> {
  const unread = hasUnreadValues ? (to === 'page' ? ['area'] : ['area', 'controller']) : [];
  return new Map([
    ...unread.map((key) => [key, unknownText(key).value] as const),
    ...(destination ? [['area', ''] as const, ...destination.values] : []),
    ...values.map(({ name, text }) => [name.toLowerCase(), text ?? unknownText(name).value] as const),
    ...names.flatMap(({ role, text }) => (role === 'route' ? [] : [[role, text.value] as const])),
  ]);
}

function resolveDuring(catalogue: Catalogue, reading: Reading, ambient: Values): LinkOutcome {
  const trial = { catalogue, reading, ambient, values: valuesDuring(reading, ambient) };
  const name = nameOf(reading, 'route')?.text.value;
  return name ? resolveByName(trial, name) : resolveByValues(trial);
}

function entriesNamed(catalogue: Catalogue, { to }: Reading, name: string): readonly OutboundEntry[] {
  return catalogue.named(name, to === 'endpoint');
}

function resolveByName(trial: Trial, name: string): LinkOutcome {
  const { catalogue, reading, values } = trial;
  if (hasUnknown(name)) {
    const candidates = catalogue.table.outbound.flatMap((entry) => (entry.name && entry.route) ?? []);
    return { kind: 'unknown', reason: "the route's name", routes: [], candidates };
  }
  const outbound = entriesNamed(catalogue, reading, name);
  if (outbound.length === 0) return noRouteName(trial, name);
  const routes = outbound.flatMap(({ route }) => route ?? []);
  if (reading.hasUnreadValues) return dependsOn('values that cannot be read', routes);
  const attempts = attemptsOn(trial, outbound, true);
  const generated = generatedBy(catalogue.table, reading, values, attempts.at(-1));
  if (!generated) return valueFault(trial, attempts, routes);
  if (generated.outboundEntry.route) return arrivalOf(trial, generated, []);
  const aimed = { ...trial, values: new Map([...generated.values, ...values]) };
  const destinations = destinationsOf(aimed);
  const isAimed = destinations.length > 0 || nameOf(reading, 'action') !== undefined;
  return isAimed ? arrivalOf(aimed, generated, destinations) : { kind: 'resolved', routes: [], ...generated };
}

function resolveByValues(trial: Trial): LinkOutcome {
  const { catalogue, reading, ambient } = trial;
  const page = trial.values.get('page');
  if (reading.to === 'page' && page && !page.startsWith('/') && !hasUnknown(page)) return relativePage(trial);
  // A link that names nothing leads to the handler that is running.
  const isToSelf = ['action', 'controller'].every((key) => !trial.values.has(key)) && !page?.startsWith('/');
  const implied = ['controller', 'action', 'page'].flatMap((key) => {
    const current = ambient.get(key);
    const isImplied = isToSelf || (key === 'controller' && reading.to === 'route' && trial.values.has('action'));
    return current && isImplied ? [[key, current] as const] : [];
  });
  const values = new Map([...implied, ...trial.values]);
  const aimed = { ...trial, values };
  const keys = reading.to === 'page' ? ['area', 'page'] : ['area', 'controller', 'action'];
  if (!values.get('action') && !values.get('page') && !values.get('controller'))
    return dependsOn('the request that is being served');
  const destinations = destinationsOf(aimed);
  const routes = (): Route[] => destinations.flatMap((destination) => destination.routes);
  if (reading.hasUnreadValues || keys.some((key) => hasUnknown(values.get(key) ?? ''))) {
    const [first] = destinations;
    if (!first) return noDestination(aimed);
    const titleOf = ({ values: own }: Destination): string => [...own.values()].join();
    const isOne = destinations.every((other) => titleOf(other) === titleOf(first));
    const reason = 'values that are known only at run time';
    return isOne ? dependsOn(reason, routes()) : { kind: 'unknown', reason, routes: [], candidates: routes() };
  }
  if (reading.isChildAction)
    return destinations.length > 0 ? dependsOn('the action, which runs in place', routes()) : noDestination(aimed);
  const outbound = catalogue.entriesFor(values).filter(({ required }) => required ?? reading.to !== 'page');
  const attempts = attemptsOn(aimed, outbound, false);
  const generated = generatedBy(catalogue.table, reading, values, attempts.at(-1));
  if (generated) return arrivalOf(aimed, generated, destinations, attempts);
  const url = reading.to === 'page' ? urlWithoutPage(aimed) : undefined;
  if (destinations.length > 0) return valueFault(aimed, attempts, routes(), url?.());
  return values.get('action') || values.get('page') ? noDestination(aimed, url) : dependsOn('the default action');
}

/** When no page fits, a pattern takes `page` for a value like any other, and keeps only the current request's names. */
function urlWithoutPage(trial: Trial): Generated['url'] | undefined {
  const { catalogue, reading, values } = trial;
  const patterns = catalogue.entriesFor(values).filter(({ required }) => !required);
  const ambient = new Map([...trial.ambient].filter(([key]) => isNamingKey(key)));
  return generatedBy(catalogue.table, reading, values, attemptsOn({ ...trial, ambient }, patterns, false).at(-1))?.url;
}

/** Those in the current area come first. */
function destinationsOf({ catalogue, values, ambient }: Trial): Destination[] {
  if (!values.get('action') && !values.get('page')) return [];
  const hasArea = ({ values: own }: Destination): number => Number(own.has('area'));
  return catalogue
    .fitting(values)
    .filter(({ values: own }) => isNamedBy(own, ['area', 'controller'], values, ambient))
    .filter(({ values: own }) => own.has('action') === Boolean(values.get('action')))
    .sort((a, b) => hasArea(b) - hasArea(a));
}
