/** Methods of promises, functions and arrays. */
import { LIMITS } from '../../../text/limits';
import { hasUnknown } from '../../../text/unknown';
import { callValue, type Site } from './calls';
import { overChoices } from './choices';
import { variableName } from './environment';
import { turnsOver } from './loops';
import type { Machine } from './machine';
import { isExact } from './members';
import { areEqual, truthOf } from './operators';
import { callOnText } from './string-methods';
import { concatenated, labelOf, textOf } from './strings';
import {
  UNDEFINED,
  force,
  itemsOf,
  joined,
  listOfValues,
  optionsOf,
  primitive,
  stringValue,
  unknown,
  type Held,
  type Item,
  type List,
  type Value,
} from './values';

/** Nothing for a method that is not built in. A promise is taken for its value. */
export function callBuiltIn(
  machine: Machine,
  receiver: Value,
  name: string,
  items: readonly Item[],
  site: Site,
): Held | undefined {
  if (name === 'catch' || name === 'finally' || (name === 'bind' && receiver.kind === 'function')) return receiver;
  if (name === 'then') return callValue(machine, force(items[0]?.value), [{ value: receiver, conditions: [] }], site);
  if (receiver.kind === 'function' && (name === 'call' || name === 'apply')) {
    const given = name === 'call' ? items.slice(1) : itemsOf(items[1]?.value);
    return callValue(machine, { ...receiver, self: force(items[0]?.value) }, given, site);
  }
  if (receiver.kind === 'array') return callOnList(machine, receiver, name, items, site) ?? unknown(name);
  const text = receiver.kind === 'string' || variableName(receiver) ? textOf(machine, receiver, site.at) : undefined;
  if (!text || (text !== receiver && hasUnknown(text.text.value))) return undefined;
  return overChoices(
    machine,
    items.map(({ value }) => force(value)),
    (given) => {
      const result = callOnText(text, name, given, site) ?? unknown(`${name} ${text.text.value}`);
      return text.notes && (result.kind === 'string' || result.kind === 'primitive')
        ? { ...result, notes: text.notes }
        : result;
    },
  );
}

function callOnList(machine: Machine, list: List, name: string, given: readonly Item[], site: Site): Held | undefined {
  const first = (): Value => force(given[0]?.value);
  const born = machine.conditions.length;
  const made = (items: readonly Item[]): Value =>
    items.length > LIMITS.listItems ? unknown('a long array') : { kind: 'array', items: [...items], born };
  const apply = ({ value, conditions, isSpread }: Item, index: number): Held => {
    const values = [isSpread ? unknown(labelOf(force(value))) : value, primitive(index)];
    return machine.under(conditions, () => callValue(machine, first(), listOfValues(values).items, site));
  };
  const eachItem = (step: (item: Item, index: number) => Item[]): Item[] => {
    const callback = first();
    const results: Item[][] = [];
    for (const item of turnsOver(
      machine,
      [...list.items],
      callback.kind === 'function' ? callback.node.body : list,
      site.at,
    ))
      results.push(step(item, results.length));
    return results.flat();
  };
  const mapped = (): Item[] => eachItem((item, index) => [{ ...item, value: apply(item, index) }]);
  switch (name) {
    case 'push':
    case 'unshift': {
      const conditions = machine.conditions.slice(list.born);
      const added = given.map((item) => ({ ...item, conditions: joined(conditions, item.conditions) }));
      if (list.items.length > LIMITS.listItems) return unknown('length');
      const fits = list.items.length + added.length <= LIMITS.listItems;
      list.items.splice(
        name === 'push' ? list.items.length : 0,
        0,
        ...added.slice(0, LIMITS.listItems - list.items.length),
      );
      if (!fits) list.items.push({ value: unknown('a long array'), conditions: [], isSpread: true });
      return unknown('length');
    }
    case 'concat':
      return made([...list.items, ...flattened(given)]);
    case 'map':
    case 'forEach':
      return made(mapped());
    case 'flatMap':
      return made(flattened(mapped()));
    case 'flat':
      return made(flattened(list.items));
    case 'filter':
      return made(
        eachItem((item, index) =>
          optionsOf(item.value).flatMap(({ value, conditions }): Item[] => {
            const option = { ...item, value, conditions: joined(item.conditions, conditions) };
            const truth = truthOf(force(apply(option, index)));
            if (truth !== undefined || value.kind === 'external') return truth === false ? [] : [option];
            return [{ ...option, conditions: [...option.conditions, `a filter keeps item ${index + 1}`] }];
          }),
        ),
      );
    case 'reverse':
      list.items.reverse();
      return list;
    case 'slice':
    case 'at': {
      if (given.length === 0) return made(list.items);
      const places = given
        .map(({ value }) => force(value))
        .map((place) => (place.kind === 'primitive' ? Number(place.value) : NaN));
      if (!isExact(list) || places.some(Number.isNaN)) return undefined;
      return name === 'at'
        ? (list.items.at(places[0] ?? 0)?.value ?? UNDEFINED)
        : made(list.items.slice(places[0], places[1]));
    }
    case 'find':
    case 'some': {
      if (!isExact(list)) return undefined;
      const [found] = eachItem((item, index) => {
        const truth = truthOf(force(apply(item, index)));
        return truth === false ? [] : [{ ...item, isSpread: item.isSpread ?? truth === undefined }];
      });
      if (found?.isSpread) return undefined;
      return name === 'some' ? primitive(found !== undefined) : (found?.value ?? UNDEFINED);
    }
    case 'includes': {
      const verdicts = list.items.map(({ value }) => areEqual(force(value), first()));
      return isExact(list) && !verdicts.includes(undefined) ? primitive(verdicts.includes(true)) : undefined;
    }
    case 'join': {
      const separator = given.length === 0 ? stringValue(',') : first();
      const parts = list.items.flatMap(({ value }) => [separator, force(value)]).slice(1);
      return isExact(list)
        ? concatenated(
            machine,
            parts.map((part) => [part, site.at]),
          )
        : undefined;
    }
    case 'sort': {
      const keyOf = (item: Item): string => textOf(machine, force(item.value)).text.value;
      if (list.items.length > 1 && (given.length > 0 || list.items.map(keyOf).some(hasUnknown))) return undefined;
      list.items.sort((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
      return list;
    }
    default:
      return undefined;
  }
}

function flattened(items: readonly Item[]): Item[] {
  return items.flatMap((item) =>
    optionsOf(item.value).flatMap(({ value, conditions: inner }) => {
      const conditions = joined(item.conditions, inner);
      if (value.kind !== 'array') return [{ ...item, value, conditions }];
      return itemsOf(value).map((nested) => ({ ...nested, conditions: joined(conditions, nested.conditions) }));
    }),
  );
}
