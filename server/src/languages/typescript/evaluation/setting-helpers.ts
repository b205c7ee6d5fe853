/** Functions such as `env('PREFIX', 'api')`, which give a default in a branch of their own. */
import type { Machine } from './machine';
import { withFallback } from './operators';
import type { Scope } from './scope';
import { force, type Held } from './values';

/** What is left of `typeof value === 'undefined'` or `!value` without its subject. */
const PRESENCE_TEST = /^(?:typeof|undefined|null|[\s!=|&()'"])*$/;

/** A result that is a variable of the environment, or a constant where that is missing, is taken for that default. */
export function withDefaultOfSetting(machine: Machine, scope: Scope, result: Held): Held {
  if (result.kind !== 'choice' || result.options.length !== 2) return result;
  const setting = result.options.find(
    ({ value }) => value.kind === 'external' && value.name.startsWith('process.env.'),
  );
  const other = result.options.find((option) => option !== setting);
  if (setting?.value.kind !== 'external' || !other) return result;
  const { name } = setting.value;
  const subjects = [...scope.variables].flatMap(([local, { value }]) => (value === setting.value ? [local] : []));
  const testsPresence = (condition: string): boolean =>
    PRESENCE_TEST.test(
      condition.replace(/process\.env\[\w+\]|[\w$.]+/g, (word) =>
        word === name || word.endsWith(']') || subjects.includes(word) ? '' : word,
      ),
    );
  return other.conditions.length > 0 && other.conditions.every(testsPresence) && force(other.value).kind === 'string'
    ? withFallback(machine, setting.value, '??', () => other.value)
    : result;
}
