/** A parameter's constraints as an OpenAPI schema. It may accept more than they do, but for rare spellings never less. */
import { isSameName, keyOf } from '../../../routing/binding';
import { constraintsOf, type Route } from '../../../routing/route';
import type { Constraint } from '../../../templates/constraints/constraint';
import type { Parameter } from '../../../templates/tree';
import { withoutCase } from './pattern';

interface Schema {
  readonly type?: string;
  readonly format?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;
  readonly allOf?: readonly Schema[];
}

/** By a constraint's `valueType`, or by the type of the handler's parameter in lower case. */
const TYPES = new Map<string | undefined, Schema>([
  ['int', { type: 'integer', format: 'int32' }],
  ['long', { type: 'integer', format: 'int64' }],
  ['bool', { type: 'boolean' }],
  ['boolean', { type: 'boolean' }],
  ['guid', { type: 'string', format: 'uuid' }],
  ['datetime', { type: 'string', format: 'date-time' }],
  ['number', { type: 'number' }],
  ['decimal', { type: 'number' }],
  ['double', { type: 'number', format: 'double' }],
  ['float', { type: 'number', format: 'float' }],
]);

export function schemaOf(route: Route, parameter: Parameter): Schema {
  const constraints = constraintsOf(route, parameter);
  const typed = constraints.map(({ valueType }) => TYPES.get(valueType)).find(Boolean);
  if (constraints.some(({ bounds }) => bounds)) return { ...typed, type: 'integer', ...boundsOf(constraints) };
  const base = typed ?? (constraints.length === 0 ? TYPES.get(declaredType(route, parameter)) : undefined);
  return base && base.type !== 'string' ? base : { type: 'string', ...base, ...textLimitsOf(constraints) };
}

/** Nothing for a type of the application's own. */
export function schemaOfType(type: string): Schema | undefined {
  return TYPES.get(type.toLowerCase());
}

function declaredType(route: Route, { name }: Parameter): string | undefined {
  const bound = route.handler.parameters.find(
    (each) => each.source !== 'other' && isSameName(route, keyOf(each), name),
  );
  return bound?.type?.toLowerCase();
}

/** The bounds of a type itself are said by its format, and JSON readers would round those of a long. */
function boundsOf(constraints: readonly Constraint[]): Schema {
  const given = constraints.flatMap(({ bounds, valueType }) => (bounds && !valueType ? [bounds] : []));
  const exact = (bound: number): number | undefined => (Number.isSafeInteger(bound) ? bound : undefined);
  return {
    minimum: exact(Math.max(...given.map(({ min }) => Number(min)))),
    maximum: exact(Math.min(...given.map(({ max }) => Number(max)))),
  };
}

function textLimitsOf(constraints: readonly Constraint[]): Schema {
  let [minLength, maxLength] = [0, Infinity];
  const patterns: string[] = [];
  for (const { label, pattern, isPatternExact } of constraints) {
    const [, side, first, second = first] = /^(min|max|)length\((\d+)(?:,(\d+))?\)$/.exec(label) ?? [];
    if (side === undefined && pattern && isPatternExact && label !== 'required') patterns.push(...withoutCase(pattern));
    if (side === '' || side === 'min') minLength = Math.max(minLength, Number(first));
    if (side === '' || side === 'max') maxLength = Math.min(maxLength, Number(second));
  }
  const [pattern, ...more] = patterns;
  return {
    minLength: minLength || undefined,
    maxLength: Number.isFinite(maxLength) ? maxLength : undefined,
    pattern,
    allOf: more.length > 0 ? more.map((each) => ({ pattern: each })) : undefined,
  };
}
