/** Explains why no application serves a controller, and offers to register it. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { lineageOf, propertyOf } from '../../../languages/typescript/evaluation/members';
import type { ClassValue } from '../../../languages/typescript/evaluation/values';
import { keyName, type Node, type ScriptFile } from '../../../languages/typescript/syntax';
import { walk } from '../../../languages/typescript/walk';
import { folderOf, foldersUp } from '../../../text/paths';
import type { Fix, Range } from '../../../text/span';
import { classesIn, nameSpanOf } from '../../node/decorators';
import { listingFix } from '../../node/listing-fix';
import type { Fault } from '../../node/model';
import type { ScriptProject } from '../../node/projects';
import type { Controller } from '../controllers/controllers';
import { moduleMetadata, staticList, type ModuleGraph } from './modules';

export interface Unregistered {
  readonly reason: string;
  /** Absent where code that cannot be followed may register it. */
  readonly fault?: Fault;
}

export function explainUnregistered(
  project: ScriptProject,
  machine: Machine,
  { type }: Controller,
  graph: ModuleGraph,
): Unregistered {
  const users = usersOf(project, machine, type);
  const modules = users
    .flatMap(({ path }) => classesIn(machine, path))
    .filter((other) => moduleMetadata(machine, other).length > 0);
  const lists = (module: ClassValue, name: string, item: ClassValue): boolean =>
    staticList(machine, module, name).some(({ value }) => value === item);
  const owner = modules.find((module) => lists(module, 'controllers', type));
  const provider = modules.find((module) => lists(module, 'providers', type));
  const reason = owner
    ? `Its module, ${owner.name}, is not imported by the application.`
    : provider
      ? `${provider.name} lists it under providers, not under controllers.`
      : 'No module lists it under controllers.';
  // A use that is no entry of a module's list, such as an argument or a dynamic module, may register it.
  const isOnlyListed = (item: ClassValue): boolean =>
    usersOf(project, machine, item).every((file) => !hasOtherUse(machine, file, item));
  const isSure = graph.isKnown && isOnlyListed(type) && (!owner || isOnlyListed(owner));
  if (!isSure) return { reason };
  const served = graph.modules.flatMap((module) => module.type ?? []);
  const fixes = owner
    ? addTo(machine, nearest(served, owner), 'imports', owner)
    : addTo(machine, provider ?? nearest(served, type), 'controllers', type);
  const related = [owner ?? provider ?? []]
    .flat()
    .map((module) => ({ at: nameSpanOf(module), message: `The module ${module.name}` }));
  return {
    reason,
    fault: {
      kind: 'unregistered',
      at: nameSpanOf(type),
      message: `${type.name} is never registered, so its routes answer 404. ${reason}`,
      related,
      fixes,
    },
  };
}

/** Whether it is there only to be extended. */
export function isBase(machine: Machine, { type }: Controller, all: readonly Controller[]): boolean {
  return (
    type.node.isAbstract || all.some((other) => other.type !== type && lineageOf(machine, other.type).includes(type))
  );
}

function usersOf({ sources, owns }: ScriptProject, machine: Machine, type: ClassValue): ScriptFile[] {
  return sources
    .mentioning(type.name)
    .filter(owns)
    .flatMap((path) => machine.modules.scopeOf(path)?.file ?? []);
}

/** Whether a file uses the class in a way that evaluation may not have followed. */
function hasOtherUse({ resolver }: Machine, { path, statements, imports }: ScriptFile, { name }: ClassValue): boolean {
  const explained = new Set<Node>();
  const passed: Range[] = [];
  let isFound = false;
  walk(statements, (node) => {
    if (node.kind === 'variable') explained.add(node.target);
    if (node.kind === 'member') explained.add(node.object);
    if (node.kind === 'call') {
      const root = node.callee.kind === 'member' ? node.callee.object : node.callee;
      const module = root.kind === 'name' ? imports.get(root.name)?.module : undefined;
      if (module && !module.startsWith('@nestjs/') && resolver.resolve(path, module).kind !== 'file') passed.push(node);
    }
    if (node.kind === 'array' && !passed.some(({ start, end }) => start <= node.start && node.end <= end))
      for (const item of node.items) explained.add(item);
    if (node.kind === 'object')
      for (const { key, value } of node.properties) if (keyName(key) === 'module') explained.add(value);
    isFound ||=
      node.kind === 'name' && (imports.get(node.name)?.name === name || node.name === name) && !explained.has(node);
  });
  return isFound;
}

/** The module whose file is in the same folder or the nearest above. */
function nearest(modules: readonly ClassValue[], type: ClassValue): ClassValue | undefined {
  for (const folder of foldersUp(folderOf(type.scope.file.path))) {
    const found = modules.find((module) => folderOf(module.scope.file.path) === folder);
    if (found) return found;
  }
  return modules[0];
}

function addTo(machine: Machine, module: ClassValue | undefined, list: string, item: ClassValue): Fix[] {
  const [options] = module ? moduleMetadata(machine, module) : [];
  if (!module || options?.kind !== 'object') return [];
  return listingFix(
    module.scope.file,
    { owner: options, name: list, list: propertyOf(machine, options, list) },
    item,
    `Add ${item.name} to the ${list} of ${module.name}`,
  );
}
