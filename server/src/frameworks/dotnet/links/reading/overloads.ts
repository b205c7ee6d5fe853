/** Chooses among a link method's overloads, as far as the kinds of the arguments tell. */
import type { Argument, Expression } from '../../../../languages/csharp/syntax';
import type { LinkRole } from '../../../../routing/links/link';
import { uniqueBy } from '../../../../text/keyed';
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

interface Signature {
  readonly parameters: readonly Parameter[];
  readonly required: number;
  /** Whether it takes any more. */
  readonly isOpen: boolean;
}

const parsed = new Map<string, Signature>();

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
  const kinds: Kind[] = [];
  const kindAt = (index: number, value: Expression): Kind => (kinds[index] ??= kindOf(value));
  const fits: Fit[] = [];
  for (const signature of signatures) {
    const fit = fitOf(parsed.get(signature) ?? parse(signature), given, kindAt);
    if (fit) fits.push(fit);
  }
  if (fits.length < 2) return fits.map(({ overload }) => overload);
  const isBetter = (a: Fit, b: Fit): boolean =>
    a.exact.every((isExact, index) => isExact || !b.exact[index]) && a.exact.join() !== b.exact.join();
  const best = fits.filter((fit) => !fits.some((other) => isBetter(other, fit))).map(({ overload }) => overload);
  return uniqueBy(best, (overload) =>
    Object.entries(overload)
      .map(([slot, { start }]) => slot + start)
      .join(),
  );
}

function parse(text: string): Signature {
  const parameters = [...text.matchAll(/(\w+)(\?)?/g)].map(([, name = '', mark]) => {
    const [, type, slot] = PARAMETERS.find(([pattern]) => pattern.test(name)) ?? [];
    return { name, isOptional: mark !== undefined, type, slot };
  });
  const required = parameters.filter(({ isOptional }) => !isOptional).length;
  const signature = { parameters, required, isOpen: text.endsWith('...') };
  parsed.set(text, signature);
  return signature;
}

function fitOf(
  { parameters, required, isOpen }: Signature,
  given: readonly Argument[],
  kindAt: (index: number, value: Expression) => Kind,
): Fit | undefined {
  if (given.length < required || (!isOpen && given.length > parameters.length)) return undefined;
  const overload: Overload = {};
  const exact: boolean[] = [];
  const taken: Parameter[] = [];
  for (const { name, value } of given) {
    const index = exact.length;
    const parameter = name === undefined ? parameters[index] : parameters.find((each) => each.name === name);
    if (parameter ? taken.includes(parameter) : !isOpen) return undefined;
    const type = parameter?.type ?? 'object';
    const kind = type === 'object' ? 'unknown' : kindAt(index, value);
    const isExact = kind === type || (kind === 'null' && (type === 'string' || type === 'scalar'));
    if (!isExact && kind !== 'unknown') return undefined;
    exact.push(isExact);
    if (parameter) taken.push(parameter);
    if (parameter?.slot) overload[parameter.slot] = value;
  }
  return parameters.every((each) => each.isOptional || taken.includes(each)) ? { overload, exact } : undefined;
}
