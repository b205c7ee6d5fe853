/** Finds a key that falls into the query string, where nothing takes it, while the parameter that it was meant for gets nothing. */
import { distance } from 'fastest-levenshtein';
import { textsMatching } from '../../../../languages/csharp/code-search';
import type { Compilation } from '../../../../languages/csharp/compilation';
import { keyOf, type Receiver } from '../../../../routing/binding';
import type { LinkOutcome, LinkValue } from '../../../../routing/links/link';
import type { Handler, Route } from '../../../../routing/route';
import { parametersOf } from '../../../../templates/tree';
import type { SourceFile } from '../../../../text/span';
import { closestNames } from '../../../../text/spelling';
import { isNamingKey } from '../resolution/catalogue';
import type { Generated } from '../resolution/generation';
import type { Trial } from '../resolution/trial';

/** Long names, such as `pullPaymentId` and `pullPaymentState`, share much and still mean different things. */
const MOST_EDITS = 3;
const QUERY_WORDS = ['Query', 'QueryString', 'Params', 'GetQueryNameValuePairs'];
const QUERY_KEY =
  /\b(?:Query|QueryString|Params|Request)(?:\??\[|\.(?:TryGetValue|ContainsKey|Get)\()\s*(?:"|nameof\(|(?:\w+\.)+)([\w-]+)/g;

/** `routes` are all of the link's target, such as the GET and the POST of one action's name. */
export function strayKey(trial: Trial, generated: Generated, routes: readonly Route[]): LinkOutcome | undefined {
  const { reading, values } = trial;
  const queried = reading.values.filter(({ name, rename, text }) => {
    const key = name.toLowerCase();
    return rename && text !== '' && !generated.values.has(key) && !isNamingKey(key);
  });
  if (queried.length === 0 || routes.some(({ unresolved }) => unresolved !== undefined)) return undefined;
  const handlers = [...new Set(routes.map(({ handler }) => handler))];
  const parameters = handlers.flatMap(({ binding }) => binding?.parameters ?? []);
  const strays = queried.filter((value) => !parameters.some((parameter) => takes(parameter, value)));
  if (strays.length === 0) return undefined;
  trial.catalogue.lookFurther();
  const inTemplate = parametersOf(generated.outboundEntry.template).map(({ name }) => name.toLowerCase());
  const isEmpty = (receiver: Receiver): boolean => {
    const key = keyOf(receiver).toLowerCase();
    // The fields of a form may give it.
    return !values.has(key) && !generated.values.has(key) && (!reading.hasFields || inTemplate.includes(key));
  };
  // A page takes its values in properties as often as in parameters.
  const bound = reading.to === 'page' ? handlers.flatMap(({ binding }) => binding?.properties() ?? []) : [];
  const empty = [...parameters, ...bound.filter(({ model }) => !model)].filter(isEmpty);
  for (const value of strays) {
    const meant = meantFor(value, empty, reading.hasFields ? [] : inTemplate, strays.length === 1);
    const isInUrl = meant?.shape === 'simple' && (meant.source !== 'other' || meant.marker === 'FromQuery');
    if (!isInUrl || isTakenOtherwise(trial.catalogue.compilation, handlers, value)) continue;
    const key = keyOf(meant);
    const name = (handlers.find(({ binding }) => binding?.parameters.includes(meant)) ?? handlers[0])?.name;
    return {
      kind: 'missing-value',
      at: value.at,
      message: `${name} takes no '${value.name}', so the link gives ${generated.url()}, and '${meant.name}' gets no value.`,
      related: [{ at: meant.at, message: `'${meant.name}' of ${name}` }],
      fixes: value.rename ? [{ title: `Change '${value.name}' to '${key}'`, edits: [value.rename(key)] }] : [],
      routes,
    };
  }
  return undefined;
}

/** `idx` is meant for `id`. Where `id` is in the template, so is `productId`, and an only stray if `id` cannot be null. */
function meantFor(
  { name }: LinkValue,
  empty: readonly Receiver[],
  inTemplate: readonly string[],
  isOnly: boolean,
): Receiver | undefined {
  const written = name.toLowerCase();
  const [near] = closestNames(name, empty.map(keyOf)).filter(
    (key) => distance(key.toLowerCase(), written) <= MOST_EDITS,
  );
  return empty.find((receiver) => {
    const key = keyOf(receiver).toLowerCase();
    if (near !== undefined) return keyOf(receiver) === near;
    const isNeeded = !receiver.isOptional && /^(int|long|Guid)$/.test(receiver.type ?? '');
    return inTemplate.includes(key) && (written.endsWith(key) || key.endsWith(written) || (isOnly && isNeeded));
  });
}

/** `filter.size` and `ids[0]` reach `filter` and `ids`. */
function takes(receiver: Receiver, { name }: LinkValue): boolean {
  const key = keyOf(receiver).toLowerCase();
  return name.toLowerCase() === key || name.toLowerCase().split(/[.[]/, 1)[0] === key;
}

/** By a model, by a type that cannot be seen, or by code that reads the query string itself. */
function isTakenOtherwise(compilation: Compilation, handlers: readonly Handler[], value: LinkValue): boolean {
  const key = value.name.toLowerCase();
  const isTakenBy = ({ binding }: Handler): boolean =>
    !binding ||
    binding.parameters.some(
      ({ shape, source, marker }) => shape === 'unknown' && (source !== 'other' || marker === 'FromQuery'),
    ) ||
    binding.properties().some((property) => takes(property, value)) ||
    binding.isUsedByCode(value.name, 'application');
  return (
    handlers.some(isTakenBy) ||
    [...textsMatching(compilation, QUERY_WORDS, QUERY_KEY), ...queryKeysInViews(compilation)].some(
      (other) => other.toLowerCase() === key,
    )
  );
}

function queryKeysInViews(compilation: Compilation): readonly string[] {
  return compilation.derive('search query keys in views', ({ sources }) => [
    ...new Set(sources.pathsEnding('.cshtml').flatMap((path) => sources.read(path, queryKeysIn) ?? [])),
  ]);
}

function queryKeysIn({ text }: SourceFile): string[] {
  return text.includes('Request') ? [...text.matchAll(QUERY_KEY)].map(([, key = '']) => key) : [];
}
