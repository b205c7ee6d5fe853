/** Values that suit a parameter's type and name, so that an example binds as well as routes, and reads like a real URL. */
import { nameKey, parametersOf, soleParameter, type Parameter } from '../../templates/tree';
import { isSameName, keyOf, namesakeOf } from '../binding';
import { constraintsOf, type Demand, type Route } from '../route';

const NUMBERS = ['7', '42', '3'];
const GUIDS = [
  '0f8fad5b-d9cb-469f-a165-70867728950e',
  '7c9e6679-7425-40de-944b-e07fc1f90ae7',
  '3fa85f64-5717-4562-b3fc-2c963f66afa6',
];
const BY_TYPE: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^(u?(int|long|short)\d*|s?byte|number|bigint|decimal|double|float)$/i, NUMBERS],
  [/^guid$/i, GUIDS],
  [/^bool(ean)?$/i, ['true']],
  [/^date/i, ['2024-05-17']],
];
/** By the last word of a name. */
const BY_NAME: readonly (readonly [RegExp, string])[] = [
  [/^year$/, '2024'],
  [/^month$/, '5'],
  [/^day$/, '17'],
  [/^date$/, '2024-05-17'],
  [/^slug$/, 'my-title'],
  [/^(lang|language|culture|locale)$/, 'en'],
  [/^(ext|extension|format)$/, 'json'],
  [/^email$/, 'ann@example.com'],
  [/^(user|username)$/, 'ann'],
  [/^(tenant|org|organi[sz]ation)$/, 'acme'],
];

export function naturalValues(route: Route, parameter: Parameter, demand: Demand | undefined): string[] {
  const demanded = demand?.values?.[nameKey(route.template.syntax, parameter.name)];
  if (demanded !== undefined) return [demanded];
  const word = lastWord(parameter);
  const named = BY_NAME.flatMap(([pattern, value]) => (pattern.test(word) ? value : []));
  const typed = typedValues(route, parameter);
  if (typed) {
    // Two ids in one URL are easier to tell apart when they differ.
    const place = parametersOf(route.template).filter(
      (other) => other.start < parameter.start && typedValues(route, other) === typed,
    ).length;
    return [...named.filter((value) => typed === NUMBERS && /^\d+$/.test(value)), typed[place % typed.length] ?? ''];
  }
  const sample = route.handler.binding?.parameters
    .find((bound) => isSameName(route, keyOf(bound), parameter.name))
    ?.sample();
  if (sample !== undefined) return [sample];
  const hasSamples = constraintsOf(route, parameter).some(({ samples }) => samples.length > 0);
  return parameter.isCatchAll && !hasSamples ? ['some/path'] : named;
}

/** False when the text of some segment is sure not to be of the type of the handler's parameter, as `new` is no int. */
export function isParsedBy(route: Route, segments: readonly string[]): boolean {
  return route.template.segments.every((segment, index) => {
    const [parameter, text] = [soleParameter(segment), segments[index]];
    // Where types do not bind, as in TypeScript, they refuse nothing.
    const type = parameter && route.handler.binding && namesakeOf(route, parameter)?.type;
    const values = BY_TYPE.find(([pattern]) => pattern.test(type ?? ''))?.[1];
    if (text === undefined || values === undefined) return true;
    return values === GUIDS ? /^[\da-f{}()-]{32,}$/i.test(text) : /\d|^(true|false)$/i.test(text);
  });
}

function typedValues(route: Route, parameter: Parameter): readonly string[] | undefined {
  const constraints = constraintsOf(route, parameter);
  const types = [
    namesakeOf(route, parameter)?.type ?? '',
    ...constraints.flatMap(({ valueType = '' }) => (/^(int|long|guid)$/.test(valueType) ? valueType : [])),
  ];
  const typed = BY_TYPE.find(([pattern]) => types.some((type) => pattern.test(type)))?.[1];
  const isId = lastWord(parameter) === 'id' && constraints.every(({ samples }) => samples.length === 0);
  return typed ?? (isId && !parameter.isCatchAll ? NUMBERS : undefined);
}

/** Of `orderId`, `order_id` and `orderID` it is `id`. */
function lastWord({ name }: Parameter): string {
  return /(?:[A-Z]?[a-z]+|[A-Z]+)$/.exec(name)?.[0].toLowerCase() ?? '';
}
