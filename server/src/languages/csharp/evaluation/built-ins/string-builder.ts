/** `StringBuilder`. What is changed on one side of a branch only leaves its text unknown. */
import { LIMITS } from '../../../../text/limits';
import { concat, derivedText, type Traced } from '../../../../text/traced';
import type { Machine } from '../machine';
import { primitive, unknown, type Call, type Native, type ObjectValue } from '../values';
import { stringCall, type TextResult } from './strings';

export function stringBuilder(machine: Machine, { arguments: [initial] }: ObjectValue): Native {
  const { conditions } = machine;
  const isText = initial?.value.kind === 'string';
  let text: Traced | undefined = isText
    ? initial.value.text
    : initial?.value.kind === 'unknown'
      ? undefined
      : derivedText('');
  const builder: Native = {
    kind: 'native',
    isPlainData: true,
    types: ['StringBuilder'],
    get: (name) => (name === 'Length' && text ? primitive(text.value.length) : undefined),
    set: () => void (text = undefined),
    otherCall(call) {
      if (call.name === 'ToString')
        return text && call.arguments.length === 0 ? { kind: 'string', text } : unknown('ToString');
      const isSure = machine.conditions.length === conditions.length;
      text = text && isSure && text.value.length < LIMITS.templateLength ? changed(text, call) : undefined;
      return builder;
    },
  };
  return builder;
}

function changed(text: Traced, call: Call): Traced | undefined {
  const [first, ...range] = call.arguments;
  if (call.name === 'Replace' || call.name === 'Remove') return asTraced(stringCall(text, call));
  if (call.name !== 'Append' || !first || range.length === 1) return undefined;
  const whole = call.frame.machine.textOf(first.value, first.at);
  const added = range.length === 0 ? whole : asTraced(stringCall(whole, { name: 'Substring', arguments: range }));
  return added && concat(text, added);
}

function asTraced(result: TextResult): Traced | undefined {
  if (typeof result === 'string') return derivedText(result);
  return typeof result === 'object' && 'pieces' in result ? result : undefined;
}
