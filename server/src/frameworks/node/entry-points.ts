/** Runs the code that starts an application, wherever in a project it stands. */
import { construct, invoke } from '../../languages/typescript/evaluation/calls';
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../languages/typescript/evaluation/members';
import { topLevelValue } from '../../languages/typescript/evaluation/modules';
import { force, unknown, type Call, type External, type Value } from '../../languages/typescript/evaluation/values';
import { declaredNames, keyName, type Node, type ParameterNode } from '../../languages/typescript/syntax';
import { walk } from '../../languages/typescript/walk';
import { encloses, type Span } from '../../text/span';
import type { ScriptProject } from './projects';

const MOST_IMPORTERS = 12;
const MOST_HOPS = 3;

/**
 * Sees to it that each call that `isStart` picks in these files is evaluated: by loading its file, or else the files
 * that use the function or class around it, or else by calling that with unknown arguments.
 */
export function runEntryPoints(
  project: ScriptProject,
  machine: Machine,
  files: readonly string[],
  isStart: (callee: Node) => boolean,
): void {
  const sites = files.flatMap((file) => {
    const found: Span[] = [];
    walk(machine.modules.scopeOf(file)?.file.statements ?? [], (node) => {
      if (node.kind === 'call' && isStart(node.callee)) found.push({ file, start: node.start, end: node.end });
    });
    return found;
  });
  for (const { file } of sites) machine.modules.run(file);
  for (const site of sites) {
    const isReached = (): boolean => machine.calls.some(({ at }) => encloses(at, site) && encloses(site, at));
    let users = [site.file];
    for (let hop = 0; hop < MOST_HOPS && !isReached(); hop++) {
      users = [...new Set(users.flatMap((file) => importersOf(project, machine, file)))].slice(0, MOST_IMPORTERS);
      for (const file of users) machine.modules.run(file);
    }
    if (!isReached()) callAround(machine, site);
  }
}

/** Whether a call is made on what another gave, or on something taken from that. */
export function isMadeOn(origin: Call, { callee }: Call): boolean {
  for (let owner: External | undefined = callee; owner; owner = owner.parent) if (owner.call === origin) return true;
  return false;
}

/** The value that a call into a package gave, as far as later code has used it. */
export function resultOf({ calls }: Machine, origin: Call): External {
  for (const { callee, arguments: given } of calls.slice(calls.indexOf(origin))) {
    const passed = given.find(
      (argument): argument is External => argument.kind === 'external' && argument.call === origin,
    );
    if (passed) return passed;
    for (let owner = callee.parent; owner; owner = owner.parent) if (owner.call === origin) return owner;
  }
  return { kind: 'external', module: origin.callee.module, name: `${origin.callee.name}()`, call: origin };
}

/** The calls of a package's function of one of these names, in the files that mention it, once they have been run. */
export function startCalls(
  project: ScriptProject,
  machine: Machine,
  module: RegExp,
  names: readonly string[],
  among?: readonly string[],
): Call[] {
  const mentioning = new Set(names.flatMap((name) => project.sources.mentioning(name)));
  const files = [...mentioning].filter((path) => among?.includes(path) ?? project.owns(path));
  runEntryPoints(project, machine, files, (callee) => names.includes(calleeName(callee) ?? ''));
  return machine.calls.filter((call) => module.test(call.callee.module) && names.includes(lastName(call)));
}

export function lastName({ callee }: Call): string {
  return callee.name.slice(callee.name.lastIndexOf('.') + 1);
}

export function calleeName(callee: Node): string | undefined {
  return callee.kind === 'member' ? keyName(callee.key) : callee.kind === 'name' ? callee.name : undefined;
}

function importersOf({ sources, owns }: ScriptProject, machine: Machine, path: string): string[] {
  const names = [...(machine.modules.scopeOf(path)?.file.exports ?? [])].map(([name]) => name);
  const stem = /([A-Za-z]\w*)[^/]*?(\/index)?\.\w+$/.exec(
    path.replace(/.*\/(?=[^/]+\/index\.\w+$)|.*\/(?!index\.\w+$)/, ''),
  )?.[1];
  return names
    .flatMap((name) => sources.mentioning(name === 'default' ? (stem ?? name) : name))
    .filter((file) => file !== path && owns(file));
}

function callAround(machine: Machine, site: Span): void {
  const scope = machine.modules.scopeOf(site.file);
  const holds = ({ start, end }: { start: number; end: number }): boolean => start <= site.start && site.end <= end;
  const statement = scope?.file.statements.find(holds);
  if (!scope || !statement) return;
  const call = (value: Value): unknown =>
    value.kind === 'function' && invoke(machine, value, value.node.parameters.map(argumentFor));
  const [name] = statement.kind === 'variable' ? declaredNames(statement.target) : [];
  const value = name === undefined ? undefined : topLevelValue(machine, scope, name);
  if (value?.kind === 'function') return void call(value);
  if (value?.kind === 'class') {
    const member = value.node.members.find(holds);
    const owner = member?.isStatic
      ? value
      : construct(machine, value, [{ value: unknown(value.name), conditions: [], isSpread: true }]);
    return void call(propertyOf(machine, owner, keyName(member?.key) ?? ''));
  }
  // A callback of a package: `cluster.run(async () => { … })`.
  let isCalled = false;
  walk([statement], (node) => {
    if (node.kind === 'function' && holds(node) && !isCalled)
      isCalled = Boolean(call(force({ kind: 'function', node, scope })));
  });
}

/** What is done to a server that the caller would have given is still noted. */
function argumentFor({ target, type = '' }: ParameterNode): Value {
  return /^(express\.)?(Express|Application)$/.test(type)
    ? { kind: 'external', module: 'express', name: '()' }
    : unknown(declaredNames(target).join());
}

/** Where `listen(3000)` or `listen({ port: 3000 })` makes the application answer. */
export function localUrl(listen: Call | undefined): string | undefined {
  const given = force(listen?.arguments[0]);
  const port = given.kind === 'object' ? force(given.properties.get('port')) : given;
  const text = port.kind === 'string' ? port.text.value : port.kind === 'primitive' ? String(port.value) : '';
  return /^[1-9]\d*$/.test(text) ? `http://localhost:${text}` : undefined;
}

/** `res` in `res.status(404).json`. */
export function rootOf(node: Node): Node {
  return node.kind === 'member' ? rootOf(node.object) : node.kind === 'call' ? rootOf(node.callee) : node;
}

/** Also those that are chained, and those on what is taken from it. */
export function callsOn(machine: Machine, owner: Value): Call[] {
  return machine.calls.filter(({ callee }) => {
    for (let step = callee.parent; step; step = step.parent) if (step === owner) return true;
    return false;
  });
}
