/** Generates a link's URL during one request, as the framework does: from the first outbound entry that its values fill. */
import {
  fill,
  mayEqual,
  pathFrom,
  type Filling,
  type OutboundEntry,
  type Values,
} from '../../../../routing/links/link-filling';
import { encodePath } from '../../../../routing/request';
import { valuesPassing } from '../../../../templates/constraints/solver';
import { parametersOf } from '../../../../templates/tree';
import { hasUnknown, unknownText } from '../../../../text/unknown';
import type { Reading } from '../reading/reading';
import { isNamedBy, isNamingKey, type Catalogue } from './catalogue';
import type { Trial } from './trial';

export interface Attempt {
  readonly outboundEntry: OutboundEntry;
  readonly filling: Filling;
}

export interface Generated {
  readonly outboundEntry: OutboundEntry;
  readonly values: Values;
  readonly inherited: readonly string[];
  /** A value that is known only at run time stands as `{id}`. */
  url(): string;
  /** Its path with a fitting value in each such place. */
  sample(): string;
}

const NONE: Values = new Map();

/** Up to the first that succeeds. */
export function attemptsOn(trial: Trial, outbound: readonly OutboundEntry[], isByName: boolean): Attempt[] {
  const {
    values,
    ambient,
    catalogue: { table },
  } = trial;
  const attempts: Attempt[] = [];
  for (const outboundEntry of outbound) {
    const { required } = outboundEntry;
    // A page's number, say, is never null, and so never suits a handler that is no page.
    const isForPage = required?.get('page') === '' && hasUnknown(values.get('page') ?? '');
    if (!isByName && required && (isForPage || !isNamedBy(required, required.keys(), values, ambient))) continue;
    if (table.admits?.(outboundEntry, values, ambient) === false) continue;
    const filling = fillWithSupplies(trial, outboundEntry);
    attempts.push({ outboundEntry, filling });
    if (filling.kind === 'filled') break;
  }
  return attempts;
}

export function generatedBy(
  table: Catalogue['table'],
  reading: Reading,
  given: Values,
  attempt: Attempt | undefined,
): Generated | undefined {
  if (attempt?.filling.kind !== 'filled') return undefined;
  const { outboundEntry, filling } = attempt;
  const { values, inherited } = filling;
  return {
    outboundEntry,
    values,
    inherited: inherited.filter((name) => !isNamingKey(name.toLowerCase())),
    url: () => urlOf(table, reading, given, outboundEntry, filling),
    sample: () =>
      pathFrom(outboundEntry, values, ({ name }, value) => {
        const [fitting = '1'] = hasUnknown(value)
          ? valuesPassing(outboundEntry.constraints.get(name.toLowerCase()) ?? [], ['1'])
          : [value];
        return encodePath(fitting);
      }),
  };
}

function urlOf(
  table: Catalogue['table'],
  reading: Reading,
  given: Values,
  outboundEntry: OutboundEntry,
  { values, inherited }: Extract<Filling, { kind: 'filled' }>,
): string {
  const isUsed = (key: string): boolean => values.has(key) || outboundEntry.required?.has(key) === true;
  const spelt = new Map(reading.values.map(({ name }) => [name.toLowerCase(), name]));
  const query = [...given].flatMap(([key, value]) => {
    const name = spelt.get(key) ?? key;
    return value && !isUsed(key) ? [`${name}=${hasUnknown(value) ? `{${name}}` : encodeURIComponent(value)}`] : [];
  });
  const path = pathFrom(outboundEntry, values, ({ name, start, isOptional }, value) => {
    const keepsSlashes = table.keepsAmbientValues || outboundEntry.template.text.value.startsWith('{**', start);
    // The current request may not have had an optional value.
    if (hasUnknown(value)) return isOptional && inherited.includes(name) ? `{${name}?}` : `{${name}}`;
    return keepsSlashes ? encodePath(value) : encodePath(value).replaceAll('/', '%2F');
  });
  return (table.restyle?.(path) ?? path) + (query.length > 0 ? `?${query.join('&')}` : '');
}

function fillWithSupplies(trial: Trial, outboundEntry: OutboundEntry): Filling {
  const filling = fillDuring(trial, outboundEntry);
  if (filling.kind !== 'missing') return filling;
  const supplied = filling.parameters
    .map(({ name }) => name.toLowerCase())
    .filter((key) => !isNamingKey(key) && trial.catalogue.lookFurther().maySupply(outboundEntry, key))
    .map((key) => [key, unknownText(key).value] as const);
  return supplied.length > 0
    ? fillDuring({ ...trial, values: new Map([...trial.values, ...supplied]) }, outboundEntry)
    : filling;
}

function fillDuring({ catalogue, reading, values, ambient }: Trial, outboundEntry: OutboundEntry): Filling {
  const exampleOf = (key: string): string | undefined =>
    reading.values.find(({ name }) => name.toLowerCase() === key)?.example?.();
  if (catalogue.table.keepsAmbientValues) return fill(outboundEntry, values, ambient, exampleOf);
  const parameters = parametersOf(outboundEntry.template).map(({ name }) => name.toLowerCase());
  const given = new Map(values);
  const keys = outboundEntry.required ? [...outboundEntry.required.keys()] : catalogue.keys;
  const isSameHandler = keys.every((key) => {
    const current = ambient.get(key) ?? '';
    const own = (outboundEntry.required ?? outboundEntry.defaults).get(key) ?? '';
    return parameters.includes(key) || (mayEqual(current, own) && mayEqual(values.get(key) ?? current, current));
  });
  // The current area, controller and action are kept even when the other values are dropped.
  for (const key of keys) {
    const current = ambient.get(key);
    if (
      current &&
      parameters.includes(key) &&
      !given.has(key) &&
      mayEqual(outboundEntry.required?.get(key) ?? current, current)
    )
      given.set(key, current);
  }
  return fill(outboundEntry, given, isSameHandler ? ambient : NONE, exampleOf);
}
