/** Constraints as the classic frameworks apply them: also to a value that is left out, and to a name that is no parameter. */
import type { Compilation } from '../../../languages/csharp/compilation';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import {
  stringValue,
  type ArgumentValue,
  type ObjectValue,
  type TypeValue,
  type Value,
} from '../../../languages/csharp/evaluation/values';
import { placeOf } from '../../../languages/csharp/syntax';
import { BUILT_IN_CONSTRAINTS } from '../../../templates/constraints/built-in';
import {
  constraintTable,
  isUsable,
  opaqueConstraint,
  type Constraint,
  type ConstraintDefinition,
  type ConstraintTable,
} from '../../../templates/constraints/constraint';
import { remember } from '../../../text/keyed';
import { declaredConstraints } from '../../declared-constraints';
import { constraintBeside } from '../../dotnet/constraints/constraint-objects';
import { ownConstraint } from '../../dotnet/constraints/own-constraints';
import type { Check, StartUpContext } from '../model';
import { constraintVerdict } from '../router/custom-code';
import type { Registration } from '../startup/registrations';
import { constraintMapOf } from '../startup/resolver';

const BUILT_IN = BUILT_IN_CONSTRAINTS.filter(({ name }) => !['required', 'file', 'nonfile'].includes(name));
const MOST_REMEMBERED = 200;
const objects = new WeakMap<Constraint, ObjectValue>();

/** The names that attribute routes may use: those of the resolver that the mapping call is given. */
export function inlineConstraintsOf(
  { machine, declarations }: StartUpContext,
  { resolver, call }: Registration,
): ConstraintTable {
  const map = constraintMapOf(resolver);
  const own = [...map.types].map(([name, type]) => definitionOf(machine, name, type));
  // Without a mapping call in sight, its resolver is not known either.
  const isComplete = call !== undefined && map.isComplete;
  return constraintTable([...BUILT_IN, ...own, ...declaredConstraints(declarations)], isComplete);
}

/** `skipsOptional` holds for `{id:int?}` and `OptionalRouteConstraint`. Any other is asked about an absent value too. */
export function checkOf(
  compilation: Compilation,
  name: string,
  constraint: Constraint,
  skipsOptional: boolean,
  beside?: Check['beside'],
): Check {
  const object = objects.get(constraint);
  return {
    name,
    constraint,
    beside,
    passes(values, request) {
      const value = values.get(name.toLowerCase());
      if (skipsOptional && value?.optional) return true;
      const text = value?.text ?? null;
      if (object)
        return (
          (text ? constraint.accepts(text) : undefined) ?? constraintVerdict(compilation, object, name, values, request)
        );
      // A regex that is given as a string takes null for the empty text. The framework's constraint objects refuse it.
      const verdict = constraint.accepts(text ?? '');
      return text === null && !beside?.regex && verdict !== undefined ? false : verdict;
    },
  };
}

export function checksBeside({ compilation }: Machine, name: string, { value, at }: ArgumentValue): Check[] {
  const beside = { at: placeOf(at), regex: value.kind === 'string' ? value.text : undefined };
  const isOptional = value.kind === 'object' && value.type?.name === 'OptionalRouteConstraint';
  const constraints =
    value.kind === 'object' && value.type?.symbol
      ? [customConstraint(compilation, value, compilation.codeOf(at).replace(/^new\s+/, ''), name)]
      : constraintBeside(value).map((constraint) =>
          beside.regex ? { ...constraint, meaning: `a match for ${beside.regex.value}` } : constraint,
        );
  return constraints.map((constraint) => checkOf(compilation, name, constraint, isOptional, beside));
}

function definitionOf(machine: Machine, name: string, type: Value): ConstraintDefinition {
  const definition = ownConstraint(machine, name, type.kind === 'type' ? type : undefined);
  if (type.kind !== 'type' || !type.symbol) return definition;
  return {
    ...definition,
    create(argument) {
      const known = definition.create(argument);
      return isUsable(known) && known.pattern === undefined
        ? customConstraint(machine.compilation, instanceOf(type, argument), known.label, 'value')
        : known;
    },
  };
}

/** The resolver passes the whole argument to a constructor that takes one, and else splits it at commas. */
function instanceOf(type: TypeValue, argument: string | undefined): ObjectValue {
  const { constructors = [], nameAt: at = { file: '', start: 0, end: 0 } } = type.symbol?.parts[0] ?? {};
  const isWhole = constructors.length === 1 && constructors[0]?.parameters.length === 1;
  const texts = argument === undefined ? [] : isWhole ? [argument] : argument.split(',').map((text) => text.trim());
  const parameters = constructors.find((each) => each.parameters.length === texts.length)?.parameters ?? [];
  const given = texts.map((text, index): ArgumentValue => {
    const isText = /^string$/i.test(parameters[index]?.type?.name ?? 'string');
    const number: Value = /^-?\d+$/.test(text)
      ? { kind: 'primitive', value: Number(text) }
      : { kind: 'unknown', path: text };
    return { value: isText ? stringValue(text) : number, at };
  });
  return { kind: 'object', at, type, arguments: given, initial: new Map(), items: [] };
}

/** Its samples are the words that its source quotes, since one of them is often what it looks for. */
function customConstraint(compilation: Compilation, object: ObjectValue, label: string, name: string): Constraint {
  const verdicts = new Map<string, boolean | undefined>();
  const accepts = (text: string): boolean | undefined => {
    if (verdicts.size > MOST_REMEMBERED) verdicts.clear();
    const values = new Map([[name.toLowerCase(), { name, text }]]);
    return remember(verdicts, text, () => constraintVerdict(compilation, object, name, values));
  };
  const source = [
    label.replace(/[(|,)]/g, '""'),
    ...(object.type?.symbol?.parts ?? []).map((part) => compilation.codeOf(part)),
  ].join();
  const words = [...source.matchAll(/"([\w.-]{1,40})"/g)].slice(0, 8).flatMap(([, word = '']) => [word, `${word}7`]);
  const constraint = { ...opaqueConstraint(label), accepts, samples: words.filter((word) => accepts(word) === true) };
  objects.set(constraint, object);
  return constraint;
}
