/** Evaluates the simple forms of `is` and of `switch` expressions: null, a constant, a type, and flags of a `Type`. */
import { negated } from '../../evaluation/conditions';
import type { Expression, ExpressionOf } from '../syntax';
import { builtInMember, knownString } from './built-ins';
import { isInstanceOf } from './built-ins/reflection';
import { codeOf, evaluate, unknownAt } from './expressions';
import { typeValueOf, type Frame } from './frame';
import { eitherOf, oneOf, withOptions } from './options';
import { isNull, primitive, truthOf, unknown, type Value } from './values';

const PATTERN =
  /^[\s)!]*is\s+(not\s+)?(?:(null|true|false)|"([^"\\]*)"|\{([^{}]*)\}|([A-Z][\w.]*|string))(?:\s+(\w+))?$/;

/** The tree keeps a pattern's subject and a switch's arms; the patterns are read from the text between them. */
export function evaluateOther(frame: Frame, expression: ExpressionOf<'other'>): Value {
  const { machine } = frame;
  const [subject, ...arms] = expression.children;
  if (!subject) return unknownAt(frame, expression);
  const value = evaluate(frame, subject);
  if (arms.length === 0) {
    const test = ([one = value]: readonly Value[]): Value | undefined => {
      const truth = testPattern(frame, expression, subject, one);
      return truth === undefined ? undefined : primitive(truth);
    };
    // The test of the value as it is comes last, since it leaves the pattern's variable set.
    const unsure = withOptions(machine, unknownAt(frame, expression), [value], subject, test);
    return test([]) ?? unsure;
  }
  const labels = arms.map(({ file, start }, index) => {
    const between = machine.compilation.codeOf({ file, start: (arms[index - 1] ?? subject).end, end: start });
    return /^[\s)]*(?:switch\s*\{|,)\s*("[^"\\]*"|[\w.]+)\s*=>[\s(]*$/.exec(between)?.[1];
  });
  const verdicts = labels.map((label) => fitsLabel(value, label));
  const first = verdicts.findIndex((verdict) => verdict !== false);
  const chosen = verdicts[first] ? arms[first] : undefined;
  if (chosen) return evaluate(frame, chosen);
  const results = arms.map((arm) => machine.under([codeOf(frame, arm)], () => evaluate(frame, arm)));
  if (labels[0] === undefined) return unknownAt(frame, expression);
  const path = codeOf(frame, subject);
  if (labels.includes(undefined)) return eitherOf(results, path);
  const tests = labels.map((label) => `${path} is ${label}`);
  const options = results.flatMap((result, index) => {
    const arm = arms[index];
    if (verdicts[index] === false || (arm?.kind === 'unary' && arm.operator === 'throw')) return [];
    return [
      {
        value: result,
        conditions: labels[index] === '_' ? tests.slice(0, index).map(negated) : tests.slice(index, index + 1),
      },
    ];
  });
  return oneOf(machine, options, path);
}

function fitsLabel(value: Value, label: string | undefined): boolean | undefined {
  if (label === undefined || label === '_') return label === '_' || undefined;
  if (value.kind === 'unknown')
    return value.memberName === undefined ? undefined : label.endsWith(`.${value.memberName}`);
  if (value.kind === 'primitive')
    return /^(\d+|true|false|null)$/.test(label) ? label === String(value.value) : undefined;
  return label.startsWith('"') && knownString(value) !== undefined ? label === `"${knownString(value)}"` : undefined;
}

/** Undefined when it cannot be decided. A variable that the pattern declares is set either way. */
function testPattern(
  frame: Frame,
  whole: ExpressionOf<'other'>,
  subject: Expression,
  value: Value,
): boolean | undefined {
  const { machine } = frame;
  const found = PATTERN.exec(machine.compilation.codeOf({ file: whole.file, start: subject.end, end: whole.end }));
  if (!found) return undefined;
  const [, not, constant, text, properties, name, variable] = found;
  const type = name === undefined ? undefined : typeValueOf(frame, { name, typeArguments: [] });
  if (variable) frame.variables.set(variable, value.kind === 'unknown' && type ? unknown(variable, type) : value);
  if (value.kind === 'unknown') return undefined;
  let truth: boolean | undefined;
  if (constant) truth = value.kind === 'primitive' && String(value.value) === constant;
  else if (isNull(value)) truth = false;
  else if (text !== undefined) truth = knownString(value) === undefined ? undefined : knownString(value) === text;
  else if (properties !== undefined) truth = hasFlags(frame, value, properties, whole);
  // Beside a string, `is Paths.Root` names a constant.
  else if (type && (value.kind !== 'string' || name === 'string')) truth = isInstanceOf(machine, value, type);
  return truth === undefined ? undefined : truth !== Boolean(not);
}

/** `{ IsAbstract: false, IsClass: true }`. */
function hasFlags({ machine }: Frame, value: Value, properties: string, at: Expression): boolean | undefined {
  const verdicts = (properties.match(/[^,\s][^,]*/g) ?? []).map((property) => {
    const [, name = '', wanted] = /^(\w+)\s*:\s*(true|false)\s*$/.exec(property) ?? [];
    const truth = wanted ? truthOf(builtInMember(machine, value, name, at)) : undefined;
    return truth === undefined ? undefined : String(truth) === wanted;
  });
  return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
}
