/** API versions as Asp.Versioning reads and compares them, and its route constraint. */
import { knownString } from '../../../../languages/csharp/evaluation/built-ins';
import { isNull, numberOf, type ArgumentValue, type Value } from '../../../../languages/csharp/evaluation/values';
import type { Constraint, ConstraintDefinition } from '../../../../templates/constraints/constraint';
import { isDateTime } from '../../../../templates/constraints/dates';

/** In one spelling for all that are equal: `1.0`, `2.1-beta`, `2024-05-17`. */
export type ApiVersion = string;

const FORM =
  /^(?:(\d{4}-\d\d-\d\d)(?:\.(?=\d)|(?=-|$)))?(?:(\d{1,9})(?:\.(\d{1,9}))?)?(?:-([a-z](?:[a-z\d.]*[a-z\d])?))?$/;

export function parseVersion(text: string): ApiVersion | undefined {
  const [, date, major, minor = '0', status] = FORM.exec(text.toLowerCase()) ?? [];
  if (date === undefined ? major === undefined : !isDateTime(date)) return undefined;
  const number = major === undefined ? [] : [Number(major), Number(minor)];
  return [...(date ? [date] : []), ...number].join('.') + (status ? `-${status}` : '');
}

/** From `("1.0")`, `(1.5)`, `(1, 0, "beta")`, `(2024, 5, 17)` or `(new ApiVersion(…))`. Nothing if it cannot be read. */
export function versionFrom(given: readonly ArgumentValue[]): ApiVersion | undefined {
  const values = given.map(({ value }) => value).filter((value) => !isNull(value));
  const [first] = values;
  if (first?.kind === 'object' && first.type?.name !== 'DateOnly') return versionFrom(first.arguments);
  if (first?.kind === 'unknown') return /\bApiVersion\.Default$/.test(first.path) ? '1.0' : undefined;
  const fields = values.flatMap((value): Value[] =>
    value.kind === 'object' ? value.arguments.map((part) => part.value) : [value],
  );
  const numbers = fields.flatMap((value) => numberOf(value) ?? []);
  const texts = fields.flatMap((value) => knownString(value) ?? []);
  if (numbers.length + texts.length < fields.length) return undefined;
  const date =
    numbers.length >= 3
      ? [
          numbers
            .splice(0, 3)
            .map((part) => String(part).padStart(2, '0'))
            .join('-'),
        ]
      : [];
  return parseVersion([[...date, ...numbers].join('.'), ...texts].filter(Boolean).join('-'));
}

/** `Shop.V2_1.Controllers` is version 2.1, and `Shop.V2024_05_17` that of a day. */
export function versionsInNamespace(namespace: string): ApiVersion[] {
  return namespace.split('.').flatMap((name) => {
    const found = /^v(?:(\d{4})_?(\d\d)_?(\d\d)_?)?(?:(\d+)_?(\d+)?_?)?([a-z][a-z\d]*)?$/i.exec(name);
    const [, year, month, day, major, minor, status] = found ?? [];
    const numbers = [year && `${year}-${month}-${day}`, major, minor].filter(Boolean).join('.');
    return parseVersion(numbers + (status ? `-${status}` : '')) ?? [];
  });
}

/** From the lowest to the highest, without previews such as `2.0-beta`. */
export function releasesOf(versions: Iterable<ApiVersion>): ApiVersion[] {
  const padded = (version: ApiVersion): string =>
    (version.includes('-') ? 'z' : '') + version.replace(/\d+/g, (digits) => digits.padStart(9, '0'));
  return [...versions].filter((version) => !/[a-z]/.test(version)).sort((a, b) => (padded(a) < padded(b) ? -1 : 1));
}

/** As it usually stands in a path: `v1`, not `v1.0`. */
export function shortVersion(version: ApiVersion): string {
  return version.replace(/^(\d+)\.0(?=-|$)/, '$1');
}

export const VERSION_CONSTRAINT: Constraint = {
  label: 'apiVersion',
  meaning: 'an API version',
  accepts: (value) => parseVersion(value) !== undefined,
  samples: ['1', '2'],
  pattern: '^[0-9]{1,9}(?:\\.[0-9]{1,9})?$',
  outline: '^[0-9][0-9a-z.-]*$',
};

export function versionConstraint(name: string): ConstraintDefinition {
  return {
    name,
    description: 'An API version, such as 1, 2.1 or 3.0-beta.',
    signatures: [[]],
    suits: ['apiversion'],
    create: () => VERSION_CONSTRAINT,
  };
}
