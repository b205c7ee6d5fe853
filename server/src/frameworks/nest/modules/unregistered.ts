/** Explains why no application serves a controller, and offers to register it. */
import { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import { force, type ClassValue } from '../../../languages/typescript/evaluation/values';
import { keyName, type Node, type ScriptFile } from '../../../languages/typescript/syntax';
import { walk } from '../../../languages/typescript/walk';
import type { Gap } from '../../../routing/gap';
import { folderOf, foldersUp } from '../../../text/paths';
import type { Fix, Range, Span } from '../../../text/span';
import { classesIn, nameSpanOf } from '../../node/decorators';
import { classAt, refKey, type ClassRef } from '../../node/driver/class-refs';
import type { Absence, Controller } from '../../node/driver/model';
import { unregistered } from '../../node/driver/mountings';
import { listingFix } from '../../node/listing-fix';
import type { ScriptProject } from '../../node/projects';
import type { NestHost } from '../nest-host';
import { nestLibrary } from '../startup/library';
import { findStartUps } from '../startup/startup';
import { moduleGraph, moduleMetadata, staticList } from './modules';

export const WITHOUT_HTTP = 'Its module is started without an HTTP server.';

export function explainUnregistered(
  project: ScriptProject,
  machine: Machine,
  controller: Controller,
  host: NestHost,
): Absence {
  const type = classAt(machine, controller.ref);
  if (!type || controllersWithoutHttp(project).has(refKey(controller.ref)))
    return { kind: 'unserved', reason: WITHOUT_HTTP };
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
  const uses = [type, ...(owner ? [owner] : [])].flatMap((item) =>
    usersOf(project, machine, item).flatMap((file) => otherUses(machine, file, item)),
  );
  const use = uses.find(({ isPassed }) => isPassed)?.at;
  if (uses.length > 0 && !use) return { kind: 'unserved', reason };
  if (use) {
    const message = `No module of the application lists ${type.name}, but the package that is given it here may register it.`;
    const gap: Gap = { kind: 'unread-code', at: use, subject: type.name, message, reach: { faults: ['unregistered'] } };
    return { kind: 'unsure', condition: 'a package registers it', gap };
  }
  const near = (item: ClassValue): ClassValue | undefined => {
    const ref = nearest(host.modules, item);
    return ref && classAt(machine, ref);
  };
  const fixes = owner
    ? addTo(machine, near(owner), 'imports', owner)
    : addTo(machine, provider ?? near(type), 'controllers', type);
  const related = [owner ?? provider ?? []]
    .flat()
    .map((module) => ({ at: nameSpanOf(module), message: `The module ${module.name}` }));
  return unregistered(controller, reason, { related, fixes });
}

/** The keys of the controllers of microservices, workers and scripts. */
export function controllersWithoutHttp(project: ScriptProject): ReadonlySet<string> {
  const { files, declarations } = project;
  return project.sources.stage('workers', [files, JSON.stringify(declarations.values)], (sources) => {
    const creates = (path: string): boolean =>
      ['createMicroservice', 'createApplicationContext'].some((word) => sources.mentions(path, word));
    const machine = new Machine(sources, declarations.values, nestLibrary);
    const { others } = findStartUps({ ...project.over(sources), files: files.filter(creates) }, machine);
    const modules = others.flatMap((call) => moduleGraph(machine, force(call.arguments[0]), call.at).modules);
    return new Set(modules.flatMap(({ controllers }) => controllers.flatMap(({ ref }) => (ref ? refKey(ref) : []))));
  });
}

function usersOf({ sources, owns }: ScriptProject, machine: Machine, type: ClassValue): ScriptFile[] {
  return sources
    .mentioning(type.name)
    .filter(owns)
    .flatMap((path) => machine.modules.scopeOf(path)?.file ?? []);
}

/** Where a file uses the class other than as an entry of a list, and whether that is in a call into a package. */
function otherUses(
  { resolver }: Machine,
  { path, statements, imports }: ScriptFile,
  { name }: ClassValue,
): { at: Span; isPassed: boolean }[] {
  const explained = new Set<Node>();
  const passed: Range[] = [];
  const found: Node[] = [];
  const isPassed = (node: Node): boolean => passed.some(({ start, end }) => start <= node.start && node.end <= end);
  walk(statements, (node) => {
    if (node.kind === 'variable') explained.add(node.target);
    if (node.kind === 'member') explained.add(node.object);
    if (node.kind === 'call') {
      const root = node.callee.kind === 'member' ? node.callee.object : node.callee;
      const module = root.kind === 'name' ? imports.get(root.name)?.module : undefined;
      if (module && !module.startsWith('@nestjs/') && resolver.resolve(path, module).kind !== 'file') passed.push(node);
    }
    if (node.kind === 'array' && !isPassed(node)) for (const item of node.items) explained.add(item);
    if (node.kind === 'object')
      for (const { key, value } of node.properties) if (keyName(key) === 'module') explained.add(value);
    if (node.kind === 'name' && (imports.get(node.name)?.name === name || node.name === name) && !explained.has(node))
      found.push(node);
  });
  return found.map((node) => ({ at: { file: path, start: node.start, end: node.end }, isPassed: isPassed(node) }));
}

/** The module whose file is in the same folder or the nearest above. */
function nearest(modules: readonly ClassRef[], type: ClassValue): ClassRef | undefined {
  for (const folder of foldersUp(folderOf(type.scope.file.path))) {
    const found = modules.find(({ file }) => folderOf(file) === folder);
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
