/** Names classes without depending on their files, so that a key in a controller does not outdate the start-up code. */
import { joined } from '../../../languages/evaluation/conditions';
import type { Sources } from '../../../languages/sources';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { declarationsOf, topLevelValue } from '../../../languages/typescript/evaluation/modules';
import {
  itemsOf,
  optionsOf,
  type ClassValue,
  type Held,
  type Item,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import { readScript } from '../../../languages/typescript/reader';
import type { Imported } from '../../../languages/typescript/syntax';
import type { Span } from '../../../text/span';

export interface ClassRef {
  readonly file: string;
  /** The name that it is declared under at the top of its file. */
  readonly name: string;
  /** Present for a class that only this evaluation has, such as one that a function makes. */
  readonly type?: ClassValue;
}

/** An entry of a list of classes. One that is no class has a value. */
export interface Listed extends Pick<Item, 'conditions' | 'place'> {
  readonly ref?: ClassRef;
  readonly value?: Value;
}

/** What a file declares and exports, free of positions. */
interface Outline {
  readonly classes: readonly string[];
  readonly exports: ReadonlyMap<string, string | Imported>;
  readonly starExports: readonly string[];
}

const MOST_BARRELS = 8;

export function refKey({ file, name }: ClassRef): string {
  return `${name} ${file}`;
}

export function refOf(type: ClassValue): ClassRef {
  const { file, parent } = type.scope;
  const [name] =
    (!parent && [...declarationsOf(file)].find(([, node]) => node.kind === 'variable' && node.value === type.node)) ||
    [];
  return name ? { file: file.path, name } : { file: file.path, name: `${type.name}@${type.node.start}`, type };
}

export function classAt(machine: Machine, { file, name, type }: ClassRef): ClassValue | undefined {
  const scope = type ? undefined : machine.modules.scopeOf(file);
  const value = scope ? topLevelValue(machine, scope, name) : type;
  return value?.kind === 'class' ? value : undefined;
}

/** The classes at the top of a file, in order. */
export function refsIn(sources: Sources, file: string): ClassRef[] {
  return outlineOf(sources, file).classes.map((name) => ({ file, name }));
}

/** An instance stands for its class. */
export function listedClasses(machine: Machine, list: Held | undefined): Listed[] {
  return itemsOf(list).flatMap((item): Listed[] => {
    const { conditions, place } = item;
    const ref = place && importedClass(machine, item.value, place.item);
    if (ref) return [{ ref, conditions, place }];
    return optionsOf(item.value).flatMap(({ value, conditions: inner }) => {
      const type = value.kind === 'object' ? value.of : value;
      const found = type?.kind === 'class' ? { ref: refOf(type) } : { value };
      return value.kind === 'primitive' ? [] : { ...found, conditions: joined(conditions, inner), place };
    });
  });
}

/** The import that the code at `at` names, if its value is still unread. */
export function importAt(machine: Machine, held: Held, at: Span): Imported | undefined {
  const scope = held.kind === 'deferred' ? machine.modules.scopeOf(at.file) : undefined;
  const name = scope?.file.text.slice(at.start, at.end) ?? '';
  return scope?.variables.get(name)?.value === held ? scope.file.imports.get(name) : undefined;
}

export function importedClass(machine: Machine, held: Held, at: Span): ClassRef | undefined {
  const imported = importAt(machine, held, at);
  return imported && exportedClass(machine, at.file, imported, 0);
}

function exportedClass(
  machine: Machine,
  from: string,
  { module, name }: Imported,
  depth: number,
): ClassRef | undefined {
  const { sources, resolver } = machine;
  const resolved = resolver.resolve(from, module);
  if (resolved.kind !== 'file' || depth > MOST_BARRELS) return undefined;
  const { path } = resolved;
  const { classes, exports, starExports } = outlineOf(sources, path);
  const own = exports.get(name);
  if (typeof own === 'string') return classes.includes(own) ? { file: path, name: own } : undefined;
  if (own) return exportedClass(machine, path, own, depth + 1);
  const likely = starExports.find((star) => {
    const target = resolver.resolve(path, star);
    return target.kind === 'file' && sources.mentions(target.path, name);
  });
  return likely === undefined ? undefined : exportedClass(machine, path, { module: likely, name }, depth + 1);
}

function outlineOf(sources: Sources, path: string): Outline {
  return sources.derive(`outline ${path}`, (own) => {
    const file = readScript(own, path);
    const declared = file ? [...declarationsOf(file)] : [];
    return {
      classes: declared.flatMap(([name, node]) =>
        node.kind === 'variable' && node.value?.kind === 'class' ? name : [],
      ),
      exports: file?.exports ?? new Map<string, string>(),
      starExports: file?.starExports ?? [],
    };
  });
}
