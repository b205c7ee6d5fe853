/** Constraints that are given beside a pattern, as regexes or as objects. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { flatValues, numberOf, type Value } from '../../../languages/csharp/evaluation/values';
import { BUILT_IN_CONSTRAINTS } from '../../../templates/constraints/built-in';
import { isUsable, opaqueConstraint, type Constraint } from '../../../templates/constraints/constraint';
import { regexConstraint } from '../../../templates/regex/constraint';

/** A string is a regex that the whole value must match. `new RangeRouteConstraint(1, 5)` is `range(1,5)`. */
export function constraintBeside(value: Value): Constraint[] {
  const pattern = knownString(value);
  if (pattern !== undefined) return [regexConstraint(`^(${pattern})$`)];
  const type = value.kind === 'object' ? value.type : undefined;
  const opaque = opaqueConstraint(type?.name ?? (value.kind === 'unknown' ? value.path : 'constraint'));
  if (value.kind !== 'object' || !type || type.symbol) return [opaque];
  const given = flatValues(value.arguments);
  if (/^(Composite|Compound|Optional)RouteConstraint$/.test(type.name)) return given.flatMap(constraintBeside);
  const name = /^(\w+?)(Inline|Name)?RouteConstraint$/.exec(type.name)?.[1]?.toLowerCase();
  const texts = given.map((argument) => knownString(argument) ?? numberOf(argument));
  const definition = texts.includes(undefined) ? undefined : BUILT_IN_CONSTRAINTS.find((known) => known.name === name);
  const created = definition?.create(texts.length > 0 ? texts.join() : undefined);
  return [isUsable(created) ? created : opaque];
}

export function methodsBeside(value: Value): string[] | undefined {
  if (value.kind !== 'object' || !/^HttpMethod(Route)?Constraint$/.test(value.type?.name ?? '')) return undefined;
  const methods = flatValues(value.arguments).map((method) => knownString(method)?.toUpperCase());
  return methods.every((method) => method !== undefined) ? methods : undefined;
}
