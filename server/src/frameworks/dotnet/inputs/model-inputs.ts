/** The inputs that one parameter or property gives: itself, a body with its members, or a key for each member. */
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { lastName } from '../../../languages/csharp/syntax';
import type { Input } from '../../../routing/input';
import { textExample } from '../../../routing/input-values';
import { symbolOfUse } from '../binding/generics';
import { hasAttribute } from '../binding/markers';
import { bareUse, elementOf, exampleAmong, exampleOf, jsonMembers, slotsOf, type Slot } from './examples';
import { camelCase, type JsonStyle } from './json-style';

/** What a binder says of the members of a model. */
export interface ModelBinder {
  readonly machine: Machine;
  json(): JsonStyle;
  isRequired(member: Slot): boolean;
  /** Where a member asks to come from, and under which key; `nowhere` if no request can give it. */
  sourceOf(member: Slot): { readonly in?: Input['in'] | 'nowhere'; readonly key?: string };
}

export interface Place {
  readonly in: Input['in'];
  readonly name: string;
  readonly isRequired: boolean;
}

const FILE = /^(IFormFile(Collection)?|HttpPostedFile(Base)?)$/;
const DEEPEST_KEY = 3;

export function isFile({ use }: Slot): boolean {
  return FILE.test(lastName((elementOf(use) ?? use).type.name));
}

export function bodyInput(binder: ModelBinder, slot: Slot, place: Omit<Place, 'in'>, given?: readonly Slot[]): Input {
  const { machine } = binder;
  const symbol = symbolOfUse(machine.compilation, slot.use);
  const writing = { machine, json: binder.json() };
  const whole = exampleOf(writing, slot) ?? {};
  const slots = Array.isArray(whole) ? undefined : (given ?? slotsOf(machine, slot.use, slot.declaration));
  const members = jsonMembers({ ...writing, within: symbol && [symbol] }, slots ?? []).map(
    ({ slot: member, name, example }): Input => ({
      name,
      in: 'body',
      type: typeTextOf(machine, member),
      isRequired:
        binder.isRequired(member) ||
        member.declaration.syntax.modifiers.includes('required') ||
        hasAttribute(member.declaration, /^JsonRequired$/),
      example,
    }),
  );
  const example = slots ? Object.fromEntries(members.map((member) => [member.name, member.example])) : whole;
  return { ...place, in: 'body', type: typeTextOf(machine, slot), example, members: slots && members };
}

/** A model gives `town` and `owner.name`; a list of models `lines[0].amount`. `prefix` stands before its members' keys. */
export function keyedInputs(
  binder: ModelBinder,
  slot: Slot,
  place: Place,
  prefix: string = '',
  siblings: readonly Slot[] = [],
  within: readonly TypeSymbol[] = [],
): Input[] {
  const { machine } = binder;
  const type = typeTextOf(machine, slot);
  if (isFile(slot)) return [{ ...place, in: 'form', type, example: textExample(''), isFile: true }];
  const element = elementOf(slot.use);
  const model = bareUse(element ?? slot.use);
  const [symbol, members] = [symbolOfUse(machine.compilation, model), slotsOf(machine, model, slot.declaration)];
  if (!symbol || !members)
    return [{ ...place, type, example: exampleAmong({ machine }, slot, siblings) ?? textExample(place.name) }];
  if (within.includes(symbol) || within.length >= DEEPEST_KEY) return [];
  const start = element ? `${place.name}[0].` : prefix;
  return members.flatMap((member) => {
    const source = binder.sourceOf(member);
    if (source.in === 'nowhere') return [];
    const key = source.key ?? camelCase(member.declaration.syntax.name);
    const name = source.in === 'header' || source.in === 'path' ? key : start + key;
    const isRequired = place.isRequired && binder.isRequired(member);
    if (source.in === 'body') return [bodyInput(binder, member, { name: key, isRequired })];
    const inner = { in: source.in ?? place.in, name, isRequired };
    return keyedInputs(binder, member, inner, `${name}.`, members, [...within, symbol]);
  });
}

function typeTextOf({ compilation }: Machine, { use }: Slot): string {
  return compilation.codeOf(use.type).replace(/\s+/g, ' ');
}
