/** `int.TryParse`, and the `out` argument through which such methods answer. */
import { frameHolding } from '../frame';
import { primitive, type Call, type Value } from '../values';
import { knownString } from './strings';

/** Only plain digits are followed, which every culture and style reads alike. */
export function parsingCall(call: Call): Value | undefined {
  const { name, receiver, arguments: given } = call;
  if (name !== 'TryParse' || receiver?.kind !== 'unknown' || !/^(int|long|Int32|Int64)$/.test(receiver.path))
    return undefined;
  const text = knownString(given[0]?.value) ?? '';
  if (!/^\d{1,9}$/.test(text) || /Hex|Binary/.test(call.frame.machine.compilation.codeOf(call.at))) return undefined;
  assignOut(call, primitive(Number(text)));
  return primitive(true);
}

/** Sets the variable that the call's last argument names or declares. */
export function assignOut({ frame, at }: Call, value: Value): void {
  const name = /\bout\s+(?:[\w?]+\s+)?(\w+)\s*\)$/.exec(frame.machine.compilation.codeOf(at))?.[1];
  if (name) (frameHolding(frame, name) ?? frame).variables.set(name, value);
}
