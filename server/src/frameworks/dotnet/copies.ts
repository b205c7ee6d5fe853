/** Copies the values that one stage has kept, so that the code which a later stage follows cannot change them. */
import type { ArgumentValue, Value } from '../../languages/csharp/evaluation/values';

export function copyOf<V extends Value>(value: V, copies: Map<Value, Value> = new Map()): V {
  const known = copies.get(value);
  if (known) return known as V;
  if (value.kind === 'list') {
    const items: Value[] = [];
    const conditions = value.conditions && new Map<Value, readonly string[]>();
    const list = { ...value, items, conditions };
    copies.set(value, list);
    for (const item of value.items) items.push(copyOf(item, copies));
    value.conditions?.forEach((held, item) => conditions?.set(copyOf(item, copies), held));
    return list;
  }
  if (value.kind !== 'object') return value;
  const object = { ...value };
  copies.set(value, object);
  const argument = (given: ArgumentValue): ArgumentValue => ({ ...given, value: copyOf(given.value, copies) });
  const { state } = value;
  return Object.assign(object, {
    arguments: value.arguments.map(argument),
    initial: new Map([...value.initial].map(([name, given]) => [name, argument(given)])),
    state: state && {
      ...state,
      fields: new Map([...state.fields].map(([name, held]) => [name, copyOf(held, copies)])),
    },
  });
}
