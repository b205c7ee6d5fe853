/** Chooses among a link method's overloads, as far as the kinds of the arguments tell. */
import type { Argument, Expression } from '../../../../languages/csharp/syntax';
import type { LinkRole } from '../../../../routing/links/link';
import { once, remember, uniqueBy } from '../../../../text/keyed';
import type { Kind } from './surroundings';

export type Slot = LinkRole | 'values' | 'context' | 'expression';

/** The arguments of one overload, by what they mean. */
export type Overload = Partial<Record<Slot, Expression>>;

/** What a parameter means and what it takes, by its real name. Any other takes any object. */
const PARAMETERS: readonly (readonly [names: RegExp, type: Kind, slot?: Slot])[] = [
  [/^action(Name)?$/, 'string', 'action'],
  [/^controller(Name)?$/, 'string', 'controller'],
  [/^(route|endpoint)Name$/, 'string', 'route'],
  [/^page(Name)?$/, 'string', 'page'],
  [/^(pageH|h)andler$/, 'string', 'handler'],
  [/^(routeV|v)alues$/, 'object', 'values'],
  [/^httpContext$/, 'context', 'context'],
  [/^expression$/, 'lambda', 'expression'],
  [/^(linkText|protocol|scheme|host[nN]ame|fragment)$/, 'string'],
  [/^(antiforgery|permanent|preserveMethod)$/, 'scalar'],
  [/^method$/, 'form-method'],
];

interface Parameter {
  readonly name: string;
  readonly isOptional: boolean;
  readonly type?: Kind;
  readonly slot?: Slot;
}

const parsed = new Map<string, readonly Parameter[]>();

interface Fit {
  readonly overload: Overload;
  /** For each argument, whether its parameter has its very type. */
  readonly exact: readonly boolean[];
}

/** Several remain when an argument's type is not known: `RedirectToAction("Edit", x)` may pass a controller or values. */
export function chooseOverloads(
  signatures: readonly string[],
  given: readonly Argument[],
  kindOf: (argument: Expression) => Kind,
): Overload[] {
  const kinds = given.map(({ value }) => once(() => kindOf(value)));
  const fits = signatures.flatMap((signature) => fitOf(signature, given, kinds) ?? []);
  const isBetter = (a: Fit, b: Fit): boolean =>
    a.exact.every((isExact, index) => isExact || !b.exact[index]) && a.exact.join() !== b.exact.join();
  const best = fits.filter((fit) => !fits.some((other) => isBetter(other, fit))).map(({ overload }) => overload);
  return uniqueBy(best, (overload) =>
    Object.entries(overload)
      .map(([slot, { start }]) => slot + start)
      .join(),
  );
}

function parametersIn(signature: string): Parameter[] {
  return [...signature.matchAll(/(\w+)(\?)?/g)].map(([, name = '', mark]) => {
    const [, type, slot] = PARAMETERS.find(([pattern]) => pattern.test(name)) ?? [];
    return { name, isOptional: mark !== undefined, type, slot };
  });
}

function fitOf(signature: string, given: readonly Argument[], kinds: readonly (() => Kind)[]): Fit | undefined {
  const isOpen = signature.endsWith('...');
  const parameters = remember(parsed, signature, () => parametersIn(signature));
  if (!isOpen && given.length > parameters.length) return undefined;
  const places = given.map(({ name }, index) =>
    name === undefined ? index : parameters.findIndex((each) => each.name === name),
  );
  const isComplete = parameters.every(({ isOptional }, place) => isOptional || places.includes(place));
  const known = places.filter((place) => parameters[place]);
  if (!isComplete || new Set(known).size < known.length || (!isOpen && known.length < places.length)) return undefined;
  const overload: Overload = {};
  const exact: boolean[] = [];
  for (const [index, { value }] of given.entries()) {
    const { type = 'object', slot } = parameters[places[index] ?? 0] ?? {};
    const kind = type === 'object' ? 'unknown' : (kinds[index]?.() ?? 'unknown');
    const isExact = kind === type || (kind === 'null' && (type === 'string' || type === 'scalar'));
    if (!isExact && kind !== 'unknown') return undefined;
    exact.push(isExact);
    if (slot) overload[slot] = value;
  }
  return { overload, exact };
}
