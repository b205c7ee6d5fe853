/** Evaluates the simple forms of `is`: null, a constant, a type, and flags of a `Type`. */
import type { Expression, ExpressionOf } from '../syntax';
import { builtInMember, knownString } from './built-ins';
import { isInstanceOf } from './built-ins/reflection';
import { typeValueOf, type Frame } from './frame';
import { isNull, truthOf, unknown, type Value } from './values';

const PATTERN = /^[\s)!]*is\s+(not\s+)?(?:(null)|"([^"\\]*)"|\{([^{}]*)\}|([A-Z][\w.]*|string))(?:\s+(\w+))?$/;

/** Undefined when it cannot be decided. A variable that the pattern declares is set either way. */
export function testPattern(
  frame: Frame,
  whole: ExpressionOf<'other'>,
  subject: Expression,
  value: Value,
): boolean | undefined {
  const { machine } = frame;
  const found = PATTERN.exec(machine.compilation.codeOf({ file: whole.file, start: subject.end, end: whole.end }));
  if (!found) return undefined;
  const [, not, nothing, text, properties, name, variable] = found;
  const type = name === undefined ? undefined : typeValueOf(frame, { name, typeArguments: [] });
  if (variable) frame.variables.set(variable, value.kind === 'unknown' && type ? unknown(variable, type) : value);
  if (value.kind === 'unknown') return undefined;
  let truth: boolean | undefined;
  if (nothing || isNull(value)) truth = Boolean(nothing) && isNull(value);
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
