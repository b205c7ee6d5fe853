/** Walks the module graph in the order in which NestJS registers modules. */
import type { Sources } from '../../../languages/sources';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { lineageOf, propertyOf } from '../../../languages/typescript/evaluation/members';
import {
  elementsOf,
  force,
  isNothing,
  joined,
  type Call,
  type ClassValue,
  type Held,
  type Instance,
  type Item,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import { readJson } from '../../../languages/typescript/manifests';
import type { Listing } from '../../../routing/route';
import { remember } from '../../../text/keyed';
import type { Span } from '../../../text/span';
import { appliedDecorators, nameSpanOf } from '../../node/decorators';
import { listedClasses, type Listed } from '../../node/driver/class-refs';
import { listingAt } from '../../node/driver/mountings';
import { COMMON } from '../model';

interface ModuleEntry {
  /** Absent for a module of a package. */
  readonly type?: ClassValue;
  /** The call that gave a package's dynamic module, such as `RouterModule.register(…)`. */
  readonly call?: Call;
  /** The object that a dynamic module of the workspace is. */
  readonly definition?: Instance;
  readonly controllers: readonly Listed[];
  /** Its place among the imports of its parent, then that parent's, and so on. */
  readonly listings: readonly Listing[];
  conditions: readonly string[];
}

export interface ModuleGraph {
  readonly modules: readonly ModuleEntry[];
  /** What is unknown in its lists of imports and controllers. */
  readonly unread: readonly Unread[];
}

interface Unread {
  readonly at: Span;
  readonly subject: string;
  /** Whether it comes from a file that is not there. */
  readonly isMissing: boolean;
}

type Import = Item<Value> & { readonly listings: readonly Listing[] };

const graphs = new WeakMap<Value, ModuleGraph>();
const metadata = new WeakMap<ClassValue, Value[]>();
const MOST_MODULES = 20_000;
/** Nobody moves an import further out than this to change an order. */
const MOST_LISTINGS = 50;

export function moduleGraph(machine: Machine, root: Value, rootAt: Span): ModuleGraph {
  return remember(graphs, root, () => {
    const entries = new Map<Value, ModuleEntry>();
    const scanned = new Map<Value, number>();
    const unread: Unread[] = [];
    const note = (value: Value | undefined, at: Span): void => {
      if (value?.kind === 'external' && isWorkspacePackage(machine.sources, value.module))
        unread.push({ at, subject: value.module, isMissing: true });
      if (value?.kind !== 'unknown') return;
      const subject = /[\w$]([\w$.]*[\w$])?/.exec(value.label)?.[0] ?? 'A module';
      unread.push({ at, subject, isMissing: value.imported !== undefined });
    };
    const importsOf = (parent: Import, items: readonly Item<Value>[]): Import[] =>
      items.map((item) => ({
        value: item.value,
        conditions: joined(parent.conditions, item.conditions),
        listings: [...listingAt(item), ...parent.listings].slice(0, MOST_LISTINGS),
      }));
    // A dynamic module's own imports are added with it, level by level, before anything below them is scanned.
    const insert = (first: Import): void => {
      const queue = [first];
      for (const next of queue) {
        const { value, conditions, listings } = next;
        const known = entries.get(value);
        if (known) known.conditions = known.conditions.filter((condition) => conditions.includes(condition));
        const at = listings[0]?.item ?? rootAt;
        if (known || (entries.size >= MOST_MODULES && !machine.stop(at, 'items', true))) continue;
        const type = typeOf(machine, value);
        const controllers = [staticValue(machine, type, 'controllers'), ...dynamicControllers(value)].flatMap((list) =>
          listedClasses(machine, list),
        );
        note(value, at);
        for (const item of controllers) note(item.value, item.place?.item ?? (type ? nameSpanOf(type) : at));
        if (type?.scope.file.isDamaged) unread.push({ at: nameSpanOf(type), subject: type.name, isMissing: false });
        entries.set(value, {
          type,
          call: value.kind === 'external' ? value.call : undefined,
          definition: value.kind === 'object' ? value : undefined,
          controllers,
          listings,
          conditions,
        });
        queue.push(...importsOf(next, dynamicList(value, 'imports')));
      }
    };
    const stack: Import[] = elementsOf(root)
      .map(({ value, conditions }) => ({ value, conditions, listings: [] }))
      .reverse();
    for (let current = stack.pop(); current; current = stack.pop()) {
      const { value } = current;
      insert(current);
      const conditions = entries.get(value)?.conditions;
      // It is scanned again when it turns out to be imported under fewer conditions.
      if (!conditions || (scanned.get(value) ?? Infinity) <= conditions.length) continue;
      scanned.set(value, conditions.length);
      const imports = [...staticList(machine, typeOf(machine, value), 'imports'), ...dynamicList(value, 'imports')];
      stack.push(...importsOf({ ...current, conditions }, imports).reverse());
    }
    return { modules: [...entries.values()], unread };
  });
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

export function staticList(machine: Machine, type: ClassValue | undefined, name: string): Item<Value>[] {
  return present(elementsOf(staticValue(machine, type, name)));
}

/** A module inherits each list that it does not give itself. */
export function staticValue(machine: Machine, type: ClassValue | undefined, name: string): Value | undefined {
  const lists = (type ? moduleMetadata(machine, type) : []).map((options) => propertyOf(machine, options, name));
  return lists.find((list) => !isNothing(list));
}

/** A package's module registers the controller that it is given, as `PrometheusModule.register({ controller })` does. */
function dynamicControllers(definition: Value): (Held | undefined)[] {
  if (definition.kind === 'object') return [definition.properties.get('controllers')];
  const options = definition.kind === 'external' ? (definition.call?.arguments ?? []) : [];
  return options.flatMap((option) =>
    option.kind === 'object' ? ['controller', 'controllers'].map((name) => option.properties.get(name)) : [],
  );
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

/** An import of one is taken for a package only when its sources are not there, as in a submodule that is not checked out. */
function isWorkspacePackage(sources: Sources, name: string): boolean {
  const names = sources.derive('package-names', (own) =>
    own.pathsEnding('/package.json').map((path) => readJson(own, path)?.name),
  );
  return !name.startsWith('@nestjs/') && names.includes(name);
}
