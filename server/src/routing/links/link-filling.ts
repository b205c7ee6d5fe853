/** Fills a template with a link's values and the current request's, as ASP.NET's generators do. Keys are in lower case. */
import type { Constraint } from '../../templates/constraints/constraint';
import { parametersOf, type Parameter, type Template } from '../../templates/tree';
import { hasUnknown } from '../../text/unknown';
import type { Route } from '../route';

/** An empty value is null. One that is known only at run time holds a marker (see text/unknown.ts). */
export type Values = ReadonlyMap<string, string>;

/** A template that URLs are generated from: that of one route, or a pattern that serves many. */
export interface OutboundEntry {
  readonly template: Template;
  /** Those given beside the template. One that has no parameter must equal the link's value, if it has one. */
  readonly defaults: Values;
  readonly constraints: ReadonlyMap<string, readonly Constraint[]>;
  /** The values that name its handler, such as `controller`; empty for one that the handler lacks. Absent for a pattern. */
  readonly required?: Values;
  /** Absent for a pattern. */
  readonly route?: Route;
  /** The name by which links ask for it. */
  readonly name?: Route['name'];
  /** How a parameter transformer spells a value. */
  readonly spell?: (parameter: Parameter, value: string) => string;
}

export type Filling =
  /** `values` has those of the parameters and of the defaults. */
  | { readonly kind: 'filled'; readonly values: Values; readonly inherited: readonly string[] }
  | { readonly kind: 'missing'; readonly parameters: readonly Parameter[] }
  | { readonly kind: 'refused'; readonly key: string; readonly constraint: Constraint }
  /** It is for other values, such as another action. */
  | { readonly kind: 'other' };

/**
 * `reusable` are the current request's values; they count up to the first parameter whose value the link changes.
 * `exampleOf` gives a value of an unknown one's type, where that is known.
 */
export function fill(
  outboundEntry: OutboundEntry,
  given: Values,
  reusable: Values,
  exampleOf: (key: string) => string | undefined,
): Filling {
  const parameters = parametersOf(outboundEntry.template);
  const values = new Map<string, string>();
  const missing: Parameter[] = [];
  const inherited: string[] = [];
  let reuses = true;
  for (const parameter of parameters) {
    const key = parameter.name.toLowerCase();
    const [own, current, fallback] = [given.get(key), reusable.get(key), defaultIn(outboundEntry, parameter)];
    if (own === undefined ? current === undefined && fallback === undefined : current && !mayEqual(own, current))
      reuses = false;
    const value = own || (reuses ? current : undefined) || fallback;
    if (!own && reuses && current) inherited.push(parameter.name);
    if (value) values.set(key, value);
    else if (!parameter.isOptional && !parameter.isCatchAll && fallback === undefined) missing.push(parameter);
  }
  for (const [key, value] of outboundEntry.defaults) {
    if (parameters.some(({ name }) => name.toLowerCase() === key)) continue;
    if (!mayEqual(given.get(key) ?? value, value)) return { kind: 'other' };
    values.set(key, value);
  }
  if (missing.length === 0) missing.push(...gapsIn(outboundEntry, values));
  if (missing.length > 0) return { kind: 'missing', parameters: missing };
  for (const [key, constraints] of outboundEntry.constraints) {
    const value = values.get(key) ?? '';
    const judges = hasUnknown(value)
      ? constraints.filter(({ valueType }) => /^(int|long|guid)$/.test(valueType ?? ''))
      : constraints;
    const tested = judges.length > 0 && (hasUnknown(value) ? exampleOf(key) : value);
    const constraint = tested ? judges.find((each) => each.accepts(tested) === false) : undefined;
    if (constraint) return { kind: 'refused', key, constraint };
  }
  return { kind: 'filled', values, inherited };
}

/** Segments at the end that hold only their default are left out. `write` gives the text of a value. */
export function pathFrom(
  outboundEntry: OutboundEntry,
  values: Values,
  write: (parameter: Parameter, value: string) => string,
): string {
  const { segments } = outboundEntry.template;
  const valueOf = ({ name }: Parameter): string | undefined => values.get(name.toLowerCase());
  const isNeeded = (parameter: Parameter): boolean =>
    (valueOf(parameter)?.toLowerCase() ?? '') !== (defaultIn(outboundEntry, parameter)?.toLowerCase() ?? '');
  const last = segments.findLastIndex(({ parts }) => parts.some((part) => part.kind === 'literal' || isNeeded(part)));
  const texts = segments.slice(0, last + 1).map(({ parts }) =>
    parts.reduce((text, part) => {
      if (part.kind === 'literal') return text + part.text;
      const value = valueOf(part);
      // `{name}.{extension?}` loses its dot with its last value.
      return value ? text + write(part, outboundEntry.spell?.(part, value) ?? value) : text.replace(/\.$/, '');
    }, ''),
  );
  return `/${texts.join('/')}`;
}

/** An unknown value is taken to be whatever suits, since a fault must hold for every value. */
export function mayEqual(a: string, b: string): boolean {
  return a === b || a.toLowerCase() === b.toLowerCase() || hasUnknown(a) || hasUnknown(b);
}

function defaultIn({ defaults }: OutboundEntry, { name, defaultValue }: Parameter): string | undefined {
  return defaults.get(name.toLowerCase()) ?? defaultValue?.text;
}

/** In `{year?}/{month?}`, a month needs a year. */
function gapsIn(outboundEntry: OutboundEntry, values: Values): Parameter[] {
  const whole = outboundEntry.template.segments.flatMap(({ parts: [part, other] }) =>
    part?.kind === 'parameter' && !other ? [part] : [],
  );
  const valueOf = ({ name }: Parameter): string | undefined => values.get(name.toLowerCase());
  const last = whole.findLastIndex((parameter) => {
    const value = valueOf(parameter);
    return value !== undefined && !mayEqual(value, defaultIn(outboundEntry, parameter) ?? '');
  });
  return whole.slice(0, Math.max(last, 0)).filter((parameter) => valueOf(parameter) === undefined);
}
