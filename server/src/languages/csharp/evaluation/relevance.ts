/** Tells which calls can have a bearing on routes. Most of an application's code has none, and is not read. */
import { remember } from '../../../text/keyed';
import type { Method } from '../syntax';
import { variableOf } from './frame';
import type { Machine } from './machine';
import { holdsNative, type ArgumentValue, type Call, type FunctionValue } from './values';

export function isWorthFollowing(call: Call, { code, self }: FunctionValue): boolean {
  return (
    passesNative(call) ||
    ('returnType' in code && givesText(code)) ||
    self?.state !== undefined ||
    code.file === call.at.file ||
    isStartUpCode(call.frame.machine, code.file)
  );
}

export function givesText({ returnType }: Method): boolean {
  return returnType !== undefined && [returnType, ...returnType.typeArguments].some(({ name }) => name === 'string');
}

export function mayMapRoutes(machine: Machine, { code, closure }: FunctionValue): boolean {
  if (!closure) return isStartUpCode(machine, code.file);
  const words = machine.compilation.codeOf(code).match(/\w+/g) ?? [];
  return words.some((word) => machine.library.words.includes(word) || holdsNative(variableOf(closure, word)));
}

export function isStartUpCode({ compilation, library, startUpFiles }: Machine, file: string): boolean {
  return remember(startUpFiles, file, () => library.words.some((word) => compilation.sources.mentions(file, word)));
}

export function passesNative({ receiver, arguments: given }: Call): boolean {
  return holdsNative(receiver) || given.some(({ value }) => holdsNative(value));
}

export function markEscaped(given: readonly ArgumentValue[]): void {
  for (const { value } of given) if (value.kind === 'object' || value.kind === 'list') value.hasEscaped = true;
}
