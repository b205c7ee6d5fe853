/** Which controllers a server registers, and in what order: that in which their classes are defined. */
import { textOf } from '../../languages/sources';
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { elementsOf, type Call, type ClassValue, type Value } from '../../languages/typescript/evaluation/values';
import { dependencyRange } from '../../languages/typescript/manifests';
import { hasUnknown } from '../../text/unknown';
import { classesIn } from '../node/decorators';
import { globbed, loadOrder } from '../node/load-order';
import { packageFolderOf, type ScriptProject } from '../node/projects';
import { ROUTING_CONTROLLERS } from './framework';

export interface Registration {
  /** The conditions of each registered class, in order. */
  readonly classes: ReadonlyMap<ClassValue, readonly string[]>;
  /** The file whose loading led to the call. */
  readonly entry: string;
  readonly hasList: boolean;
  /** False when it may register more. */
  readonly isKnown: boolean;
}

export function registrationOf(project: ScriptProject, machine: Machine, start: Call, list: Value): Registration {
  const items = elementsOf(list);
  const isSorted = /^\D*0\.\d\./.test(dependencyRange(project.sources, start.at.file, ROUTING_CONTROLLERS) ?? '');
  const entry = start.entry ?? start.at.file;
  const folder = packageFolderOf(project, entry);
  const globs = items.flatMap(({ value, conditions }) => {
    if (value.kind !== 'string') return [];
    const pattern = value.text.value;
    // A glob for the compiled files stands for their sources.
    const patterns = [pattern, pattern.replace(/\.js$/, '.ts')].flatMap((one) => [
      one,
      one.replace(/(^|\/)(dist|build)\/(src\/)?/, '$1src/'),
    ]);
    const files = hasUnknown(pattern)
      ? []
      : (patterns.map((one) => globbed(machine, folder, one, isSorted)).find(({ length }) => length > 0) ?? []);
    return [{ files, conditions }];
  });
  const conditionsOf = new Map(
    items.flatMap(({ value, conditions }) => (value.kind === 'class' ? [[value, conditions] as const] : [])),
  );
  for (const { files, conditions } of globs)
    for (const type of files.flatMap((path) => classesIn(machine, path))) conditionsOf.set(type, conditions);

  const order = loadOrder(machine, [entry, start.at.file, ...globs.flatMap(({ files }) => files)], false);
  // Without a list, every controller that has been loaded counts.
  const loaded =
    items.length > 0
      ? []
      : order.filter((path) => project.files.includes(path)).flatMap((path) => classesIn(machine, path));
  for (const type of loaded) conditionsOf.set(type, []);
  const places = new Map(order.map((path, place) => [path, place]));
  const placeOf = ({ scope }: ClassValue): number => places.get(scope.file.path) ?? order.length;
  return {
    classes: new Map([...conditionsOf].sort(([a], [b]) => placeOf(a) - placeOf(b) || a.node.start - b.node.start)),
    entry,
    hasList: items.length > 0,
    isKnown:
      items.length === 0
        ? isAllLoading(project, machine, order)
        : items.every(({ value }) => value.kind === 'class' || value.kind === 'string') &&
          globs.every(({ files }) => files.length > 0),
  };
}

/** Whether no file is loaded by a computed name, and no file outside `order` loads one of those in it. */
function isAllLoading({ sources, owns }: ScriptProject, machine: Machine, order: readonly string[]): boolean {
  const others = sources.pathsEnding('.ts').filter((path) => owns(path) && !order.includes(path));
  return (
    !order.some((path) =>
      /\b(require|import)\((?!['"][^'"]*['"]\))|glob|require-?(all|dir)/i.test(sources.read(path, textOf) ?? ''),
    ) && !others.some((path) => loadOrder(machine, [path], false).includes(order.at(-1) ?? ''))
  );
}
