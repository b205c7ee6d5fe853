/** Follows the `Match` of an application's own constraint, to find a value that it is sure to accept. */
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { assignOut } from '../../../languages/csharp/evaluation/built-ins/parsing';
import { callMethod } from '../../../languages/csharp/evaluation/invocation';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { injectedObject } from '../../../languages/csharp/evaluation/objects';
import {
  primitive,
  stringValue,
  truthOf,
  unknown,
  type Native,
  type Value,
} from '../../../languages/csharp/evaluation/values';
import type { Trial } from '../../../templates/constraints/constraint';

const USUAL = ['1', '2', 'abc', 'a-b', 'ABC', 'en', 'en-US', '10', '2024', '12345'];
const MOST_WORDS = 12;

/** `given` are the arguments of its constructor. */
export function trialOf(machine: Machine, type: TypeSymbol, given: readonly (string | number)[]): Trial {
  const code = (): string => type.parts.map((part) => machine.compilation.codeOf(part)).join('\n');
  return {
    values() {
      const words = [...(given.join().match(/[\w-]+/g) ?? []), ...(code().match(/(?<=")[\w-]+(?=")/g) ?? [])];
      return [...words.slice(0, MOST_WORDS), ...USUAL];
    },
    passes(key, value) {
      // Exceptions are not followed, so a `catch` may refuse what seems to pass.
      if (/\bcatch\b/.test(code())) return false;
      const object = injectedObject(type);
      const passed = given.map((each) => ({
        value: typeof each === 'number' ? primitive(each) : stringValue(each),
        at: object.at,
      }));
      const { conditions } = machine;
      const verdict = callMethod(
        machine,
        { ...object, arguments: passed },
        'Match',
        unknown('httpContext'),
        unknown('route'),
        stringValue(key),
        routeValues(key, stringValue(value)),
        unknown('routeDirection'),
      );
      machine.conditions = conditions;
      return truthOf(verdict) === true;
    },
  };
}

function routeValues(key: string, value: Value): Native {
  return {
    kind: 'native',
    types: ['RouteValueDictionary'],
    isPlainData: true,
    index: (name) => (name === key ? value : undefined),
    call(call) {
      if (knownString(call.arguments[0]?.value) !== key) return undefined;
      if (call.name === 'TryGetValue') assignOut(call, value);
      return call.name === 'TryGetValue' || call.name === 'ContainsKey' ? primitive(true) : undefined;
    },
  };
}
