/** The objects that Zod and envalid make of the environment: each property is its variable, with the schema's default. */
import { once } from '../../../text/keyed';
import { isProcess } from './environment';
import type { Machine } from './machine';
import { memberOf, propertyOf } from './members';
import { withFallback } from './operators';
import { force, isNothing, objectOf, type Call, type External, type Held, type Value } from './values';

/** Steps of a Zod schema after which a string may be another. */
const CHANGING = /^(transform|pipe|preprocess|toLowerCase|toUpperCase|overwrite|number|boolean|stringbool)$/;

/** Nothing for any other call. */
export function parsedEnvironment(machine: Machine, { callee, arguments: given }: Call): Held | undefined {
  const isZod = callee.module === 'zod' && /\.(parse|safeParse)$/.test(callee.name);
  if (!isZod && !(callee.module === 'envalid' && callee.name === 'cleanEnv')) return undefined;
  const environment = force(given[0]);
  const steps = isZod && callee.parent ? stepsOf(callee.parent) : undefined;
  const shape = force(steps ? steps.get('object') : given[1]);
  if (
    !isProcess(environment) ||
    shape.kind !== 'object' ||
    [...(steps?.keys() ?? [])].some((name) => CHANGING.test(name))
  )
    return undefined;
  const property = (name: string, schema: Value): Held => {
    const variable = force(memberOf(machine, environment, name));
    const own = schema.kind === 'external' ? stepsOf(schema) : new Map<string, Held>();
    if ([...own.keys()].some((step) => CHANGING.test(step) && step !== 'number'))
      return { kind: 'unknown', label: `env.${name}` };
    const fallback = isZod ? force(own.get('default')) : propertyOf(machine, [...own.values()][0], 'default');
    return isNothing(fallback) ? variable : withFallback(machine, variable, '??', () => fallback);
  };
  const entries = [...shape.properties].map(
    ([name, schema]) => [name, { kind: 'deferred', get: once(() => property(name, force(schema))) }] as const,
  );
  const data = { ...objectOf(entries), isOpen: true };
  return callee.name.endsWith('safeParse') ? { ...objectOf([['data', data]]), isOpen: true } : data;
}

/** The first argument of each call in `z.string().default('api')`, by the method's name. */
function stepsOf(schema: External): Map<string, Held | undefined> {
  const steps = new Map<string, Held | undefined>();
  for (let step: External | undefined = schema; step; step = step.parent)
    if (step.call) steps.set(step.call.callee.name.replace(/.*\./, ''), step.call.arguments[0]);
  return steps;
}
