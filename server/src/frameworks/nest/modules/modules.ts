/** Walks the module graph in the order in which NestJS registers modules. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { lineageOf, propertyOf } from '../../../languages/typescript/evaluation/members';
import {
  elementsOf,
  force,
  isNothing,
  joined,
  type Call,
  type ClassValue,
  type Item,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import type { Listing } from '../../../routing/route';
import { remember } from '../../../text/keyed';
import { appliedDecorators } from '../../node/decorators';
import { COMMON } from '../model';

interface ModuleEntry {
  /** Absent for a module of a package. */
  readonly type?: ClassValue;
  /** The call that gave a package's dynamic module, such as `RouterModule.register(…)`. */
  readonly call?: Call;
  readonly controllers: readonly Item<Value>[];
  /** Its place among the imports of its parent, then that parent's, and so on. */
  readonly listings: readonly Listing[];
  conditions: readonly string[];
}

export interface ModuleGraph {
  readonly modules: readonly ModuleEntry[];
  /** False when a list of imports or controllers holds something unknown. */
  readonly isKnown: boolean;
}

type Import = Item<Value> & { readonly listings: readonly Listing[] };

const graphs = new WeakMap<Value, ModuleGraph>();
const metadata = new WeakMap<ClassValue, Value[]>();
const MOST_MODULES = 20_000;

export function moduleGraph(machine: Machine, root: Value): ModuleGraph {
  return remember(graphs, root, () => {
    const entries = new Map<Value, ModuleEntry>();
    const scanned = new Map<Value, number>();
    let isKnown = true;
    const importsOf = (parent: Import, items: readonly Item<Value>[]): Import[] =>
      items.map((item) => ({
        value: item.value,
        conditions: joined(parent.conditions, item.conditions),
        listings: [...listingAt(item), ...parent.listings],
      }));
    // A dynamic module's own imports are added with it, level by level, before anything below them is scanned.
    const insert = (first: Import): void => {
      const queue = [first];
      for (const next of queue) {
        const { value, conditions, listings } = next;
        const known = entries.get(value);
        if (known) known.conditions = known.conditions.filter((condition) => conditions.includes(condition));
        if (known || entries.size > MOST_MODULES) continue;
        const type = typeOf(machine, value);
        const controllers = [...staticList(machine, type, 'controllers'), ...dynamicList(value, 'controllers')];
        isKnown &&=
          value.kind !== 'unknown' &&
          !type?.scope.file.isDamaged &&
          controllers.every(({ value: item }) => item.kind !== 'unknown');
        entries.set(value, {
          type,
          call: value.kind === 'external' ? value.call : undefined,
          controllers,
          listings,
          conditions,
        });
        queue.push(...importsOf(next, dynamicList(value, 'imports')));
      }
    };
    const scan = (current: Import): void => {
      const { value } = current;
      insert(current);
      const conditions = entries.get(value)?.conditions;
      // It is scanned again when it turns out to be imported under fewer conditions.
      if (!conditions || (scanned.get(value) ?? Infinity) <= conditions.length || current.listings.length > 200) return;
      scanned.set(value, conditions.length);
      const imports = [...staticList(machine, typeOf(machine, value), 'imports'), ...dynamicList(value, 'imports')];
      for (const next of importsOf({ ...current, conditions }, imports)) scan(next);
    };
    for (const { value, conditions } of elementsOf(root)) scan({ value, conditions, listings: [] });
    return { modules: [...entries.values()], isKnown };
  });
}

export function listingAt({ place }: Item<Value>): Listing[] {
  return place ? [{ list: place.list, item: place.item, separator: ',' }] : [];
}

/** The arguments of `@Module` on the class and on its bases. */
export function moduleMetadata(machine: Machine, type: ClassValue): Value[] {
  return remember(metadata, type, () =>
    lineageOf(machine, type).flatMap(({ scope, node }) =>
      appliedDecorators(machine, scope, node.decorators, [COMMON]).flatMap(({ name, call }) =>
        name === 'Module' ? [force(call.arguments[0])] : [],
      ),
    ),
  );
}

/** A module inherits each list that it does not give itself. */
export function staticList(machine: Machine, type: ClassValue | undefined, name: string): Item<Value>[] {
  const lists = (type ? moduleMetadata(machine, type) : []).map((options) => propertyOf(machine, options, name));
  return present(elementsOf(lists.find((list) => !isNothing(list))));
}

function typeOf(machine: Machine, definition: Value): ClassValue | undefined {
  const type = definition.kind === 'object' ? propertyOf(machine, definition, 'module') : definition;
  return type.kind === 'class' ? type : undefined;
}

/** By convention, a package's `forRootAsync({ imports })` passes those imports on. */
function dynamicList(definition: Value, name: string): Item<Value>[] {
  if (definition.kind === 'object') return present(elementsOf(definition.properties.get(name)));
  const options = definition.kind === 'external' && name === 'imports' ? (definition.call?.arguments ?? []) : [];
  return options.flatMap((option) =>
    option.kind === 'object' ? present(elementsOf(option.properties.get(name))) : [],
  );
}

function present(items: readonly Item<Value>[]): Item<Value>[] {
  return items.filter(({ value }) => value.kind !== 'primitive');
}
