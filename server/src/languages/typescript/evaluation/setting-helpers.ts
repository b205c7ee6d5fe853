/** Functions such as `env('PREFIX', 'api')`, which give a default in a branch of their own. */
import { hasUnknown } from '../../../text/unknown';
import type { Machine } from './machine';
import { withFallback } from './operators';
import type { Scope } from './scope';
import { labelOf, textOf } from './strings';
import { choice, force, negated, type Held } from './values';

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

/**
 * `env.ROOT ? `${env.ROOT}/` : ''` is text that holds a variable where that is set. It is taken for the one with the
 * variable's value if that is known, and else for the other, as its default.
 */
export function withoutUnsetText(machine: Machine, result: Held): Held {
  if (result.kind !== 'choice' || machine.presenceTests.size === 0) return result;
  for (const { value, conditions } of result.options) {
    for (const test of conditions) {
      const setting = machine.presenceTests.get(test);
      if (!setting || (value.kind !== 'string' && value !== setting)) continue;
      const { text } = textOf(machine, setting);
      const label = text.pieces[0]?.label;
      if (value.kind === 'string' && !value.text.pieces.some((piece) => piece.label === label)) continue;
      const isSet = text.value !== '' && !hasUnknown(text.value);
      const [holds, fails] = isSet ? [test, negated(test)] : [negated(test), test];
      const kept = result.options.filter((option) => !option.conditions.includes(fails));
      if (!isSet && (kept.length === 0 || kept.some((option) => force(option.value).kind !== 'string'))) continue;
      const note = `${labelOf(setting)} is taken to be unset; a value changes this route.`;
      const settled = kept.map((option) => {
        const own = force(option.value);
        return {
          value: own.kind === 'string' && !isSet ? { ...own, notes: [...new Set([...(own.notes ?? []), note])] } : own,
          conditions: option.conditions.filter((condition) => condition !== holds),
        };
      });
      return withoutUnsetText(machine, choice(settled));
    }
  }
  return result;
}
