/** Follows a value through `@nestjs/config` and through providers, to the default that source gives it. */
import { construct, invoke } from '../../../languages/typescript/evaluation/calls';
import { storedValue } from '../../../languages/typescript/evaluation/environment';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { lineageOf, propertyOf } from '../../../languages/typescript/evaluation/members';
import { asDefault, withFallback } from '../../../languages/typescript/evaluation/operators';
import { isDeclared, textOf } from '../../../languages/typescript/evaluation/strings';
import {
  elementsOf,
  force,
  isNothing,
  isOpaque,
  listOfValues,
  objectOf,
  unknown,
  type Call,
  type External,
  type Held,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import { once } from '../../../text/keyed';
import { lastName } from '../../node/entry-points';

export const CONFIG = '@nestjs/config';

const namespaces = new WeakMap<Value, string>();

export function configured(machine: Machine, call: Call): Held | undefined {
  const [first, second] = call.arguments.map((argument) => () => force(argument));
  if (call.callee.name === 'registerAs') {
    const [name, factory] = [first?.(), second?.()];
    if (name?.kind === 'string' && factory) namespaces.set(factory, name.text.value);
    return factory;
  }
  if (call.callee.name === 'ConditionalModule.registerWhen') {
    const setting = second?.();
    const condition =
      setting?.kind === 'string'
        ? `process.env.${setting.text.value}`
        : `the condition for ${first?.().kind === 'class' ? textOf(machine, propertyOf(machine, first(), 'name')).text.value : 'its module'} holds`;
    return first && { kind: 'choice', options: [{ value: first(), conditions: [condition] }] };
  }
  const key = /^ConfigService.*\.(get|getOrThrow)$/.test(call.callee.name) ? first?.() : undefined;
  if (key?.kind !== 'string') return undefined;
  return { kind: 'deferred', get: once(() => settingOf(machine, key.text.value, second?.(), call.at.file)) };
}

/** What `app.get(token)` gives: a class is made with the providers that its constructor names. */
export function injected(machine: Machine, token: Value): Held {
  if (token.kind === 'external') return { kind: 'external', module: token.module, name: `${token.name}()` };
  if (token.kind !== 'class') return unknown(textOf(machine, token).text.value);
  const home = lineageOf(machine, token).find(({ node }) => node.members.some(({ role }) => role === 'constructor'));
  const initialiser = home?.node.members.find(({ role }) => role === 'constructor')?.value;
  const dependencies = (initialiser?.kind === 'function' ? initialiser.parameters : []).map(
    ({ type, decorators }): Held => {
      const name = /^\w+/.exec(type ?? '')?.[0] ?? 'provider';
      const variable = home && decorators.length === 0 ? machine.modules.variable(home.scope, name) : undefined;
      return variable ? { kind: 'deferred', get: once(() => injected(machine, force(variable.value))) } : unknown(name);
    },
  );
  return construct(machine, token, listOfValues(dependencies).items);
}

function settingOf(machine: Machine, key: string, fallback: Value | undefined, file: string): Held {
  const setups = machine.calls.filter(
    ({ callee }) => callee.module === CONFIG && /^ConfigModule\.for(Root|Feature)$/.test(callee.name),
  );
  const sources = setups.flatMap((setup) =>
    elementsOf(lastName(setup) === 'forRoot' ? propertyOf(machine, setup.arguments[0], 'load') : setup.arguments[0]),
  );
  const path = key.split('.');
  let found: Value | undefined;
  for (const { value: factory } of sources) {
    const name = namespaces.get(factory);
    if (factory.kind !== 'function' || (name !== undefined && name !== path[0])) continue;
    const loaded = invoke(machine, factory, []);
    const value = path.reduce(
      (owner, step) => propertyOf(machine, owner, step),
      force(name === undefined ? loaded : objectOf([[name, loaded]])),
    );
    if (!isNothing(value)) found = value;
  }
  if (found && !isOpaque(found)) return found;
  const stored = isDeclared(machine, unknown(`config.${key}`))
    ? undefined
    : storedValue(machine, key, { file, isEarly: false });
  if (stored) return stored;
  const defaults = [...setups.map((setup) => schemaDefault(machine, setup, key)), fallback];
  const given = defaults.find((value) => value?.kind === 'string' || value?.kind === 'primitive');
  const setting = found ?? unknown(`config.${key}`);
  if (!given || isNothing(given)) return setting;
  return given.kind === 'primitive' ? asDefault(given, key) : withFallback(machine, setting, '??', () => given);
}

/** `validationSchema: Joi.object({ PREFIX: Joi.string().default('api') })` */
function schemaDefault(machine: Machine, setup: Call, key: string): Value | undefined {
  const argumentOf = (value: Value, name: string): Value | undefined => {
    for (let step: External | undefined = value.kind === 'external' ? value : undefined; step; step = step.parent)
      if (step.call && lastName(step.call) === name) return force(step.call.arguments[0]);
    return undefined;
  };
  const shape = argumentOf(propertyOf(machine, setup.arguments[0], 'validationSchema'), 'object');
  return shape && argumentOf(propertyOf(machine, shape, key), 'default');
}
