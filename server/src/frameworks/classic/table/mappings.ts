/** What start-up code makes of the route table, before any controller is known. */
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import type { Call } from '../../../languages/csharp/evaluation/values';
import type { ConstraintTable } from '../../../templates/constraints/constraint';
import type { Declarations } from '../../framework';
import { FLAVORS, type EntrySet, type Flavor } from '../model';
import { tablesOf, type Registration, type StartUp } from '../startup/registrations';
import { inlineConstraintsOf } from './constraints';
import { patternEntry } from './patterns';
import { providerOf, type Provider } from './provider';

/** One call that maps attribute routes, or its stand-in. */
export interface Mapping {
  readonly registration: Registration;
  readonly constraints: ConstraintTable;
  readonly provider: Provider;
}

/** In the order of the table: a mapping, or a pattern's entry, which has no targets yet. */
export type Place = { readonly mapping: Mapping } | ({ readonly mapping?: undefined } & EntrySet);

export const MAPPING_CALLS: Readonly<Record<Flavor, string>> = {
  webapi: 'MapHttpAttributeRoutes',
  mvc5: 'MapMvcAttributeRoutes',
};

/** `machine` is the one that has read start-up code. */
export function placesOf(machine: Machine, startUp: StartUp, declarations: Declarations): Place[] {
  const context = { machine, startUp, declarations };
  const made = tablesOf(startUp).flatMap(({ registrations }) => registrations);
  return [...FLAVORS.flatMap((flavor) => standIn(startUp, flavor, made)), ...made].flatMap((registration): Place[] => {
    if (registration.kind !== 'attributes') return [patternEntry(context, registration)];
    if (isRepeated(registration)) return [];
    const [constraints, provider] = [inlineConstraintsOf(context, registration), providerOf(context, registration)];
    return [{ mapping: { registration, constraints, provider } }];
  });
}

/** A second mapping call in one table adds no route that the first has not. */
export function isRepeated(registration: Registration): boolean {
  const { table, framework } = registration;
  const first = table.registrations.find((other) => other.kind === 'attributes' && other.framework === framework);
  return first !== undefined && first !== registration && first.call?.conditions.length === 0 && !first.batch?.unserved;
}

/** Of a call to code out of sight. */
export function mayMapAttributes({ name }: Call): boolean {
  return /^(Configure|Register|Init\w*|Setup|Map\w*Attribute\w*)$/.test(name);
}

/** Attribute routes that nothing is seen to map are unserved, or else taken to be mapped by code out of sight. */
function standIn(startUp: StartUp, framework: Flavor, made: readonly Registration[]): Registration[] {
  if (made.some((other) => other.kind === 'attributes' && other.framework === framework)) return [];
  const table =
    framework === 'webapi' && !startUp.hosted.isConfigured ? (startUp.own[0] ?? startUp.hosted) : startUp.hosted;
  const mayBeMapped = !startUp.isInSight || startUp.escapes.some(mayMapAttributes);
  const isSetUp = framework === 'webapi' ? table.isConfigured : made.some((other) => other.framework === framework);
  const unserved = mayBeMapped || !isSetUp ? undefined : `Start-up code never calls ${MAPPING_CALLS[framework]}.`;
  const batch = { name: framework, isLoose: true, unserved };
  return [{ kind: 'attributes', framework, table, batch, dataTokens: new Map() }];
}
