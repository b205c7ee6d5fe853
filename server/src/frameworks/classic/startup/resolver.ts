/** `DefaultInlineConstraintResolver`, and the constraint types that start-up code adds to its map. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import type { Frame } from '../../../languages/csharp/evaluation/frame';
import { NULL, type Native, type ObjectValue, type Value } from '../../../languages/csharp/evaluation/values';

export interface ConstraintMap {
  /** The value is a type. */
  readonly types: Map<string, Value>;
  isComplete: boolean;
}

const maps = new WeakMap<Value, ConstraintMap>();

export function constraintResolver({ initial }: ObjectValue, { machine }: Frame): Native {
  const map: ConstraintMap = { types: new Map(), isComplete: true };
  const add = (key: Value | undefined, type: Value | undefined): void => {
    const name = knownString(key);
    if (name !== undefined && type) map.types.set(name, type);
    else map.isComplete = false;
  };
  const dictionary: Native = {
    kind: 'native',
    types: ['IDictionary'],
    set: (key, { value }) => add(key, value),
    call({ name, arguments: [key, type] }) {
      if (name === 'Add') add(key?.value, type?.value);
      return name === 'Add' || name === 'Remove' ? NULL : undefined;
    },
    otherCall: ({ name }) => void (name === 'ContainsKey' || add(undefined, undefined)),
  };
  // `new DefaultInlineConstraintResolver { ConstraintMap = { ["sku"] = typeof(Sku) } }`, or with pairs in braces.
  const filled = initial.get('ConstraintMap');
  const keys = filled ? [...machine.compilation.codeOf(filled.at).matchAll(/\[\s*"([^"]+)"\s*\]\s*=/g)] : [];
  const items = filled?.value.kind === 'list' ? filled.value.items : filled ? [filled.value] : [];
  for (const [index, item] of items.entries()) {
    const key = keys.length === items.length ? keys[index]?.[1] : undefined;
    if (key !== undefined) map.types.set(key, item);
    else add(...pairOf(item));
  }
  const resolver: Native = {
    kind: 'native',
    types: ['DefaultInlineConstraintResolver', 'IInlineConstraintResolver'],
    get: (name) => (name === 'ConstraintMap' ? dictionary : undefined),
    otherCall: () => void add(undefined, undefined),
  };
  maps.set(resolver, map).set(dictionary, map);
  return resolver;
}

/** Without a resolver the framework takes its default one. Any other may know any name. */
export function constraintMapOf(resolver: Value | undefined): ConstraintMap {
  return (resolver && maps.get(resolver)) ?? { types: new Map(), isComplete: resolver === undefined };
}

/** Code out of sight may add to a resolver that it is given. */
export function markEscapedResolver(value: Value): void {
  const map = maps.get(value);
  if (map) map.isComplete = false;
}

function pairOf(pair: Value): [Value | undefined, Value | undefined] {
  return pair.kind === 'list' ? [pair.items[0], pair.items[1]] : [undefined, undefined];
}
