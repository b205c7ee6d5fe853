/** What a name stands for where it is used: a variable with the writes before that place, an import, or a global. */
import type { Range } from '../../../text/span';
import { textOf } from '../../sources';
import { readScript } from '../../typescript/reader';
import { declaredNames, type Imported, type Node, type NodeOf, type ScriptFile } from '../../typescript/syntax';
import { product } from '../texts';
import { exportedClient, namedClient } from './libraries';
import { configured, injected, memberOf, nameOf, objectLiteral, ofType } from './members';
import { outlineOf, variableAt, type Guard, type Outline, type Variable, type Write } from './outline';
import { either, frameOf, isNothing, kept, lazily, NOTHING, spanIn, text, textsOf, truthOf, unknown } from './values';
import type { Follower, Frame, Value } from './values';

const MOST_REEXPORTS = 8;

export function nameValue(frame: Frame, use: NodeOf<'name'>): Value {
  const { name } = use;
  if (name === 'undefined') return NOTHING;
  if (name === 'this' || name === 'super') return selfOf(frame, name);
  const [variable, outline] = variableAt(frame.outline, name, use.start) ?? [];
  const imported = outline?.outer ? undefined : frame.script.imports.get(name);
  if (imported) return kept(frameFor(frame), imported, () => importedValue(frame, imported, 0) ?? unknown(name));
  if (!variable || !outline) return namedClient(name) ?? unknown(name);
  return variableValue(frameFor(frame, outline), name, variable, frame, use);
}

export function moduleFrame(follower: Follower, script: ScriptFile): Frame {
  const frame = { follower, script, outline: outlineOf(script), known: new Map() };
  follower.modules.set(script.path, frame);
  return frame;
}

export function importedValue(from: Frame, { module, name }: Imported, depth: number): Value | undefined {
  const { follower } = from;
  const client = exportedClient(module, name);
  if (client) return client;
  const resolved = follower.resolver.resolve(from.script.path, module);
  if (resolved.kind !== 'file') {
    const label = name === 'default' || name === '*' ? module : name;
    const outside: Value = { kind: 'unknown', label, module: resolved.kind === 'package' ? module : undefined };
    return depth > 0 && from.script.starExports.includes(module) ? undefined : outside;
  }
  const { path } = resolved;
  if (name !== '*') return exported(follower, path, name, depth);
  const whole = frameAt(follower, path)?.script.isCommonJs ? exported(follower, path, 'default', depth) : undefined;
  return whole ?? { kind: 'object', get: (member) => exported(follower, path, member, 0) ?? unknown(member) };
}

/** Whether code under the guard has run by the time that `use` does; nothing if it may have. */
export function holds(frame: Frame, guard: Guard | undefined, use?: Range): boolean | undefined {
  let verdict: boolean | undefined = true;
  for (let each = guard; each; each = each.outer) {
    const isIn = ({ start, end }: Range): boolean => use !== undefined && start <= use.start && use.end <= end;
    if (isIn(each.branch)) continue;
    const truth = each.test && truthOf(lazily(frame, each.test)());
    if (isIn(each.whole) || truth === !each.isTrue) return false;
    if (truth === undefined) verdict = undefined;
  }
  return verdict;
}

/** That of an enclosing function, or of the module. A function that has no run here gets one with unknown arguments. */
export function frameFor(frame: Frame, outline?: Outline): Frame {
  let current = frame;
  while (current.outline !== outline && current.outer) current = current.outer;
  if (!outline?.outer || current.outline === outline) return current;
  return frameOf({ kind: 'function', outline, closure: frameFor(frame, outline.outer) }, undefined);
}

function selfOf(frame: Frame, name: string): Value {
  const { owner } = frame.outline;
  let around = frame;
  while (around.outer && around.outline.owner === owner) around = around.outer;
  if (name === 'super' && owner?.node.kind === 'class' && owner.node.base)
    return injected(lazily(around, owner.node.base)()) ?? unknown(name);
  if (frame.self?.kind === 'object' && owner?.node.kind === 'object') return withUnknownRest(frame.self);
  if (frame.self || !owner) return frame.self ?? unknown(name, spanIn(frame, frame.outline));
  if (owner.node.kind === 'object') return withUnknownRest(objectLiteral(around, owner.node));
  const type: Value = { kind: 'class', node: owner.node, closure: around };
  return owner.isStatic ? type : (injected(type) ?? type);
}

/** A framework gives the methods of an object more members than it shows, as Vue does. */
function withUnknownRest(object: Value & { kind: 'object' }): Value {
  return { kind: 'object', get: (name) => object.get(name) ?? namedClient(name) ?? unknown(`this.${name}`) };
}

function variableValue(home: Frame, name: string, variable: Variable, frame: Frame, use: Range): Value {
  const unknownHere = (): Value => unknown(name, spanIn(home, variable.target));
  let value = kept(home, variable, () => declaredValue(home, name, variable) ?? namedClient(name) ?? unknownHere());
  for (const write of variable.writes) {
    const isSameRun = write.outline === frame.outline;
    if (write.operator === 'use' || (isSameRun && write.end > use.start)) continue;
    const writer = frameFor(frame, write.outline);
    const isInOrder = isSameRun || write.outline === home.outline;
    const verdict = isInOrder ? holds(writer, write.guard, isSameRun ? use : undefined) : undefined;
    if (verdict === false) continue;
    // Another function may run at any time. Only what it gives an empty variable is of use, as in a test's set-up.
    if (!isInOrder && write.members.length === 0 && !isNothing(value) && value.kind !== 'client') return unknownHere();
    const next = written(writer, value, write, write.members);
    value = verdict ? next : either(value, next);
  }
  if (value.kind === 'client') return configured(value, home, variable.writes, 0);
  // A template or a framework may write to it out of sight.
  const isEmpty = value.kind === 'text' && !home.given && value.texts.every((each) => each.value === '');
  return isEmpty || (isNothing(value) && !home.given) ? unknownHere() : value;
}

function written(frame: Frame, before: Value, write: Write, [member, ...rest]: readonly string[]): Value {
  if (member === undefined) {
    const value = lazily(frame, write.node)();
    if (write.operator === '+=') return text(product([textsOf(before), textsOf(value)]));
    return write.operator === '=' ? value : /^[?|]/.test(write.operator) ? either(before, value) : unknown('value');
  }
  if (before.kind === 'text' && member === 'pathname') return unknown('url');
  if (before.kind !== 'object' && before.kind !== 'unknown') return before;
  const old = (name: string): Value | undefined =>
    before.kind === 'object' ? before.get(name) : memberOf(frame.follower, before, name);
  return {
    kind: 'object',
    get: (name) => (name === member ? written(frame, old(name) ?? NOTHING, write, rest) : old(name)),
  };
}

function declaredValue(
  home: Frame,
  name: string,
  { target, value, type, parameter, isItem }: Variable,
): Value | undefined {
  const { given } = home;
  const typed = (): Value | undefined =>
    type !== undefined && declaredNames(target).length === 1 && target.kind !== 'object'
      ? ofType(home, type)
      : undefined;
  if (isItem) return undefined;
  if (parameter !== undefined && !given) return typed();
  const passed = (): Value =>
    target.kind === 'spread'
      ? { kind: 'array', items: given?.slice(parameter) ?? [] }
      : (given?.[parameter ?? 0]?.() ?? NOTHING);
  const whole = parameter !== undefined ? passed() : value ? lazily(home, value)() : (typed() ?? NOTHING);
  const part = picked(home, target, whole, name);
  return part.kind === 'unknown' ? (typed() ?? namedClient(name) ?? part) : part;
}

/** What a pattern gives to one of its names. */
function picked(frame: Frame, target: Node, value: Value, name: string): Value {
  const has = (node: Node): boolean => declaredNames(node).includes(name);
  if (target.kind === 'spread') return picked(frame, target.value, value, name);
  if (target.kind === 'operation') {
    const [inner = target, fallback] = target.operands;
    return picked(frame, inner, isNothing(value) && fallback ? lazily(frame, fallback)() : value, name);
  }
  if (target.kind === 'array') {
    const index = target.items.findIndex(has);
    const item = target.items[index];
    const isPlain = item && item.kind !== 'spread' && value.kind === 'array';
    return isPlain
      ? picked(frame, item, value.items[index]?.() ?? NOTHING, name)
      : unknown(name, spanIn(frame, target));
  }
  const property = target.kind === 'object' ? target.properties.find((each) => has(each.value)) : undefined;
  if (target.kind !== 'object' || !property) return value;
  const member = property.key && nameOf(frame, property.key);
  if (member !== undefined) return picked(frame, property.value, memberOf(frame.follower, value, member), name);
  const taken = target.properties.map(({ key }) => key && nameOf(frame, key));
  return value.kind === 'object'
    ? { ...value, get: (each) => (taken.includes(each) ? undefined : value.get(each)) }
    : value;
}

function exported(follower: Follower, path: string, name: string, depth: number): Value | undefined {
  // Of the many modules behind `export *`, only those that may have the name are parsed.
  const code = depth > 0 ? follower.sources.read(path, textOf) : undefined;
  const mayHave = depth < MOST_REEXPORTS && (code === undefined || code.includes(name) || /export\s*\*/.test(code));
  const frame = mayHave && --follower.steps > 0 ? frameAt(follower, path) : undefined;
  if (!frame) return undefined;
  const { exports, exportedValues, starExports } = frame.script;
  const local = exports.get(name);
  if (typeof local === 'object') return importedValue(frame, local, depth + 1);
  const end = frame.script.text.length;
  if (local !== undefined)
    return follower.evaluate(frame, exportedValues.get(local) ?? { kind: 'name', name: local, start: end, end });
  for (const module of starExports) {
    const value = importedValue(frame, { module, name }, depth + 1);
    if (value) return value;
  }
  return undefined;
}

function frameAt(follower: Follower, path: string): Frame | undefined {
  if (follower.modules.has(path)) return follower.modules.get(path);
  const script = /\.[mc]?[jt]sx?$/.test(path) ? readScript(follower.sources, path) : undefined;
  return script && moduleFrame(follower, script);
}
