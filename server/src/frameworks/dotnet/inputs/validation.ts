/** What the attributes of a parameter or property ask of its value. */
import { readAttributes, type AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import { knownString } from '../../../languages/csharp/evaluation/built-ins/strings';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { flatValues, numberOf, type Value } from '../../../languages/csharp/evaluation/values';
import type { Example } from '../../../routing/input';
import type { TextFormat, Validation } from '../../../routing/input-values';
import { attributeName } from '../binding/markers';
import type { Declaration } from '../binding/types';

export interface Annotations extends Validation {
  /** The first of `[AllowedValues]`, or the lower end of a `[Range]` of dates. */
  readonly allowed?: Example;
  /** The property that `[Compare]` wants it to equal. */
  readonly sameAs?: string;
  readonly jsonName?: string;
  readonly isJsonIgnored?: boolean;
}

const FORMATS: Readonly<Record<string, TextFormat>> = {
  EmailAddress: 'email',
  Url: 'url',
  Phone: 'phone',
  CreditCard: 'card',
  Base64String: 'base64',
};

export function annotationsOf(machine: Machine, { syntax, scope }: Declaration): Annotations {
  return readAttributes(machine, syntax.attributes, scope).reduce<Annotations>(
    (all, attribute) => ({ ...all, ...annotationOf(attribute) }),
    {},
  );
}

function annotationOf(attribute: AttributeValue): Annotations {
  const name = attribute.externalName.replace(/Attribute$/, '');
  const given = (): Value[] => flatValues(attribute.baseArguments());
  const numbers = (): (number | undefined)[] => given().map(numberOf);
  switch (name) {
    case 'Range':
      return rangeOf(given());
    case 'StringLength': {
      const minLength = numberOf(attribute.property('MinimumLength')?.value);
      return { maxLength: numbers()[0], ...(minLength !== undefined && { minLength }) };
    }
    case 'MinLength':
      return { minLength: numbers()[0] };
    case 'MaxLength':
      return { maxLength: numbers()[0] };
    case 'Length':
      return { minLength: numbers()[0], maxLength: numbers()[1] };
    case 'RegularExpression':
      return { pattern: knownString(given()[0]) };
    case 'AllowedValues':
      return { allowed: knownString(given()[0]) ?? numbers()[0] };
    case 'Compare':
      return { sameAs: knownString(given()[0]) };
    case 'JsonPropertyName':
    case 'JsonProperty':
      return { jsonName: knownString(attribute.property('PropertyName')?.value ?? given()[0]) };
    case 'JsonIgnore':
      return { isJsonIgnored: attribute.syntax.properties.length === 0 };
    default: {
      // An application's own check of addresses, such as `[StrictEmailAddress]`, is no less strict.
      const format = /Email/.test(attributeName(attribute.syntax)) ? 'email' : FORMATS[name];
      return format ? { format } : {};
    }
  }
}

/** `Range(1, 5)`, or `Range(typeof(decimal), "0.5", "2")`. */
function rangeOf(given: readonly Value[]): Annotations {
  const [min, max] = given.slice(-2).map((end) => numberOf(end) ?? knownString(end));
  if (typeof min === 'string' && Number.isNaN(Number(min))) return { allowed: min };
  const numeric = (end: typeof min): number | undefined => (Number.isFinite(Number(end)) ? Number(end) : undefined);
  return { min: numeric(min), max: numeric(max) };
}
