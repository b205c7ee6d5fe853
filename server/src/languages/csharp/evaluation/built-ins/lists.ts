/** Lists and LINQ. An item that may or may not be in a list carries the condition under which it is. */
import { once } from '../../../../text/keyed';
import { LIMITS } from '../../../../text/limits';
import { areEqual } from '../expressions';
import { callBack } from '../invocation';
import type { Machine } from '../machine';
import { NULL, numberOf, primitive, truthOf, unknown, type Call, type ListValue, type Value } from '../values';
import { isInstanceOf } from './reflection';

type Entry = readonly [item: Value, conditions: readonly string[]];

const COPIES = /^(To(List|Array|HashSet|CharArray|Immutable\w+)|AsEnumerable|AsReadOnly|Cast|Distinct)$/;
const ADDS = /^(Add|AddRange|Insert)$/;
const REORDERS = /^(Order|ThenBy|Reverse|Sort)/;

/** Each item with those of its conditions that do not hold already. */
export function entriesOf(machine: Machine, { items, conditions }: ListValue): Entry[] {
  return items.map((item) => [
    item,
    conditions?.get(item)?.filter((condition) => !machine.conditions.includes(condition)) ?? [],
  ]);
}

export function listMember(machine: Machine, list: ListValue, name: string): Value | undefined {
  // A pair or a tuple is a list of its parts.
  const place = name === 'Key' ? 1 : name === 'Value' ? 2 : Number(/^Item(\d)$/.exec(name)?.[1]);
  if (place) return list.items[place - 1];
  return (name === 'Count' || name === 'Length') && isExact(list, entriesOf(machine, list))
    ? primitive(list.items.length)
    : undefined;
}

export function listCall(list: ListValue, call: Call): Value | undefined {
  const { name, arguments: given, frame, typeArguments } = call;
  const { machine } = frame;
  const [first] = given;
  if (ADDS.test(name)) return change(list, call, () => []);
  const entries = entriesOf(machine, list);
  machine.budget.steps += entries.length >> 4;
  const derived = (kept: readonly Entry[]): ListValue => listOf(kept, list);
  const start = machine.budget.steps;
  let isCutShort = false;
  const apply = ([item, conditions]: Entry, index: number): Value => {
    if (isCutShort || first?.value.kind !== 'function') return unknown(name);
    isCutShort = machine.cutsShort(call.at, call.nameAt, start, index);
    const passed = isCutShort ? [unknown('item'), unknown('index')] : [item, primitive(index)];
    return machine.under(conditions, () => callBack(machine, first, ...passed)) ?? unknown(name);
  };
  const doubt = once(() => machine.compilation.codeOf(first?.at ?? call.nameAt).replace(/\s+/g, ' '));
  const passing = (test: (entry: Entry, index: number) => boolean | undefined): Entry[] =>
    entries.flatMap((entry, index): Entry[] => {
      const verdict = test(entry, index);
      return verdict === false ? [] : [verdict ? entry : [entry[0], [...entry[1], doubt()]]];
    });
  const selected = (): Entry[] => (first ? passing((entry, index) => truthOf(apply(entry, index))) : entries);
  if (COPIES.test(name)) return derived(entries);
  if (REORDERS.test(name)) return { ...derived(entries), isUnordered: true };
  switch (name) {
    case 'Where':
    case 'FindAll':
      return derived(selected());
    case 'OfType':
      return derived(passing(([item]) => typeArguments[0] && isInstanceOf(machine, item, typeArguments[0])));
    case 'Select':
      return derived(entries.map((entry, index) => [apply(entry, index), entry[1]]));
    case 'SelectMany':
      return given.length > 1
        ? undefined
        : derived(entries.flatMap((entry, index) => spread(machine, apply(entry, index), entry[1])));
    case 'Concat':
    case 'Union':
      return first && derived([...entries, ...spread(machine, first.value, [])]);
    case 'Skip':
    case 'Take': {
      const count = numberOf(first?.value);
      if (count === undefined || !isExact(list, entries)) return undefined;
      return derived(name === 'Skip' ? entries.slice(Math.max(count, 0)) : entries.slice(0, Math.max(count, 0)));
    }
    case 'ForEach':
      for (const [index, entry] of entries.entries())
        machine.within(list.isUnordered ? entry[0] : machine.module, () => apply(entry, index));
      return NULL;
    case 'Any':
    case 'Exists':
      return hasAny(list, selected(), false);
    case 'All':
      return hasAny(
        list,
        passing((entry, index) => negated(truthOf(apply(entry, index)))),
        true,
      );
    case 'Contains':
      return given.length > 1
        ? undefined
        : hasAny(
            list,
            passing(([item]) => first && areEqual(item, first.value)),
            false,
          );
    case 'Count': {
      const counted = selected();
      return isExact(list, counted) ? primitive(counted.length) : undefined;
    }
    default:
      return /^(Find|(First|Last|Single)(OrDefault)?)$/.test(name)
        ? pick(list, selected(), name)
        : change(list, call, selected);
  }
}

function change(
  list: ListValue,
  { name, arguments: given, frame: { machine } }: Call,
  selected: () => Entry[],
): Value | undefined {
  const [first, second] = given.map(({ value }) => value);
  const note = (item: Value, conditions: readonly string[]): void => {
    if (conditions.length > 0)
      (list.conditions ??= new Map()).set(item, [...(list.conditions.get(item) ?? []), ...conditions]);
  };
  const remove = ([item, doubts]: Entry): void => {
    const conditions = [...machine.conditions, ...doubts];
    if (conditions.length > 0) note(item, [`!(${conditions.join(' && ')})`]);
    else if (list.items.includes(item)) list.items.splice(list.items.indexOf(item), 1);
  };
  const place = numberOf(first);
  if (ADDS.test(name) && first) {
    const wanted = name === 'AddRange' ? spread(machine, first, []) : [[second ?? first, []] as const];
    const added = bounded(wanted, LIMITS.listItems - list.items.length);
    list.items.splice(name === 'Insert' ? (place ?? 0) : list.items.length, 0, ...added.map(([item]) => item));
    for (const [item, conditions] of added) note(item, [...machine.conditions, ...conditions]);
  } else if (name === 'Clear') for (const item of [...list.items]) remove([item, []]);
  else if (name === 'RemoveAll') selected().forEach(remove);
  else if (name === 'Remove' || name === 'RemoveAt') {
    const item =
      name === 'RemoveAt' ? list.items[place ?? -1] : list.items.find((each) => first && areEqual(each, first));
    if (item) remove([item, []]);
    else if (first?.kind === 'unknown') list.items.push(unknown(name));
  } else return undefined;
  return NULL;
}

function listOf(entries: readonly Entry[], { isUnordered, hasEscaped }: ListValue): ListValue {
  const kept = bounded(entries, LIMITS.listItems);
  const conditions = new Map(kept.filter(([, own]) => own.length > 0));
  return { kind: 'list', items: kept.map(([item]) => item), conditions, isUnordered, hasEscaped };
}

/** One unknown item stands for all that there is no room for. */
function bounded(entries: readonly Entry[], room: number): readonly Entry[] {
  if (entries.length <= room) return entries;
  return room < 0 ? [] : [...entries.slice(0, room), [unknown('item'), []]];
}

/** A sequence that is not known stands as one unknown item. */
function spread(machine: Machine, sequence: Value, outer: readonly string[]): Entry[] {
  if (sequence.kind !== 'list') return [[unknown('item'), outer]];
  return entriesOf(machine, sequence).map(([item, conditions]) => [item, [...outer, ...conditions]]);
}

function isExact({ hasEscaped }: ListValue, entries: readonly Entry[]): boolean {
  return !hasEscaped && entries.every(isSure);
}

function isSure([item, conditions]: Entry): boolean {
  return item.kind !== 'unknown' && conditions.length === 0;
}

function hasAny(list: ListValue, found: readonly Entry[], isNegated: boolean): Value | undefined {
  if (found.some(isSure)) return primitive(!isNegated);
  return found.length === 0 && !list.hasEscaped ? primitive(isNegated) : undefined;
}

function pick(list: ListValue, found: readonly Entry[], name: string): Value | undefined {
  const entry = found.at(name.startsWith('Last') ? -1 : 0);
  if (list.hasEscaped || (list.isUnordered && found.length > 1)) return undefined;
  return entry ? (isSure(entry) ? entry[0] : undefined) : NULL;
}

function negated(truth: boolean | undefined): boolean | undefined {
  return truth === undefined ? undefined : !truth;
}
