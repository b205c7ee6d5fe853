/** What each function of a script declares, writes, calls and returns, so that a value can be looked up without running it. */
import { remember } from '../../../text/keyed';
import type { Range } from '../../../text/span';
import { declaredNames, keyName, type ClassNode, type FunctionNode } from '../../typescript/syntax';
import type { Node, NodeOf, ScriptFile } from '../../typescript/syntax';
import { childrenOf } from '../../typescript/walk';

/** A function, or the top of a file. */
export interface Outline extends Range {
  readonly node?: FunctionNode;
  readonly outer?: Outline;
  /** The class or the object that `this` is. */
  readonly owner?: Owner;
  /** The innermost call that has it among its arguments. */
  readonly passedTo?: NodeOf<'call'>;
  readonly variables: Map<string, Variable[]>;
  readonly calls: Guarded<NodeOf<'call'>>[];
  readonly returns: Guarded<Node | undefined>[];
  readonly classes: ClassNode[];
  readonly inner: Map<FunctionNode, Outline>;
}

export interface Owner {
  readonly node: ClassNode | NodeOf<'object'>;
  readonly isStatic: boolean;
  /** To members of `this`. */
  readonly writes: Write[];
}

export interface Variable {
  readonly scope: Range;
  /** A name or a pattern. */
  readonly target: Node;
  readonly value?: Node;
  readonly type?: string;
  readonly parameter?: number;
  /** A loop gives it its values. */
  readonly isItem?: boolean;
  readonly writes: Write[];
}

export interface Write extends Guarded<Node> {
  /** `['defaults', 'baseURL']` for a write to `api.defaults.baseURL`. */
  readonly members: readonly string[];
  /** `use` stands for a call that adds a request interceptor. */
  readonly operator: string;
  readonly end: number;
  readonly outline: Outline;
}

export interface Guarded<T> {
  readonly node: T;
  readonly guard?: Guard;
}

/** Code in `branch` runs if `test` comes out as `isTrue`. No other branch of `whole` then does. */
export interface Guard {
  readonly test?: Node;
  readonly isTrue: boolean;
  readonly branch: Range;
  readonly whole: Range;
  readonly outer?: Guard;
}

interface Place {
  readonly outline: Outline;
  readonly scope: Range;
  readonly guard?: Guard;
  readonly passedTo?: NodeOf<'call'>;
  readonly owner?: Owner;
  readonly writes: [name: string, write: Write][];
}

const ASSIGNMENT = /^(?:[-+*/%]|\?\?|\|\||&&)?=$|^(\+\+|--)$/;

const outlines = new WeakMap<ScriptFile, Outline>();
const owners = new WeakMap<Owner['node'], Owner>();

export function outlineOf(script: ScriptFile): Outline {
  return remember(outlines, script, () => {
    const outline = newOutline({ start: 0, end: Infinity }, {});
    const place: Place = { outline, scope: outline, writes: [] };
    for (const node of script.statements) note(node, place);
    for (const [name, write] of place.writes)
      (name === 'this' ? write.outline.owner : variableAt(write.outline, name, write.end)?.[0])?.writes.push(write);
    return outline;
  });
}

export function variableAt(from: Outline, name: string, offset: number): [Variable, Outline] | undefined {
  for (let outline: Outline | undefined = from; outline; outline = outline.outer) {
    let found: Variable | undefined;
    for (const variable of outline.variables.get(name) ?? []) {
      const { start, end } = variable.scope;
      if (start <= offset && offset <= end && (!found || start > found.scope.start)) found = variable;
    }
    if (found) return [found, outline];
  }
  return undefined;
}

/** What its methods write to the members of `this`. */
export function ownWritesOf(node: Owner['node']): readonly Write[] {
  return owners.get(node)?.writes ?? [];
}

/** `['a', 'b']` for `a.b`. */
export function namesIn(node: Node): [string, ...string[]] | undefined {
  if (node.kind === 'name') return [node.name];
  const [before, name] = node.kind === 'member' ? [namesIn(node.object), keyName(node.key)] : [];
  return before && name !== undefined ? [...before, name] : undefined;
}

function note(node: Node, place: Place): void {
  const { outline, guard } = place;
  if (isLeaf(node)) return;
  switch (node.kind) {
    case 'member':
      note(node.object, place);
      return node.key.kind === 'key' ? undefined : note(node.key, place);
    case 'function':
      return noteFunction(node, place);
    case 'class':
      outline.classes.push(node);
      for (const { value, isStatic } of node.members)
        if (value) note(value, { ...place, owner: { ...ownerOf(node), isStatic } });
      return;
    case 'object':
      for (const { value } of node.properties)
        note(value, value.kind === 'function' && !value.isArrow ? { ...place, owner: ownerOf(node) } : place);
      return;
    case 'variable':
      declare(outline, { scope: place.scope, target: node.target, value: node.value, type: node.type, writes: [] });
      return node.value && note(node.value, place);
    case 'call':
      outline.calls.push({ node, guard });
      noteInterceptor(node, place);
      note(node.callee, place);
      for (const given of node.arguments) if (!isLeaf(given)) note(given, { ...place, passedTo: node });
      return;
    case 'return':
      outline.returns.push({ node: node.value, guard });
      break;
    case 'if':
      note(node.test, place);
      note(node.then, within(place, node, node.then, node.test));
      return node.otherwise && note(node.otherwise, within(place, node, node.otherwise, node.test, false));
    case 'switch':
      return noteSwitch(node, place);
    case 'for-of':
      declare(outline, { scope: node, target: node.target, isItem: true, writes: [] });
      note(node.items, place);
      return note(node.body, within(place, node.body, node.body));
    case 'operation':
      noteWrite(node, place);
  }
  const isScope = node.kind === 'block' || node.kind === 'namespace';
  const inner = isScope ? { ...place, scope: node } : node.kind === 'other' ? within(place, node, node) : place;
  for (const child of childrenOf(node)) note(child, inner);
}

function isLeaf({ kind }: Node): boolean {
  return kind === 'string' || kind === 'name' || kind === 'literal';
}

function noteFunction(node: FunctionNode, { outline: outer, passedTo, owner, writes }: Place): void {
  const outline = newOutline(node, { node, outer, passedTo, owner: owner ?? (node.isArrow ? outer.owner : undefined) });
  outer.inner.set(node, outline);
  for (const [parameter, { target, type }] of node.parameters.entries())
    declare(outline, { scope: node, target, type, parameter, writes: [] });
  const place = { outline, scope: node, writes };
  for (const statement of node.body) note(statement, place);
}

function noteSwitch(node: NodeOf<'switch'>, place: Place): void {
  note(node.subject, place);
  for (const [index, { test, statements }] of node.cases.entries()) {
    const branch = { start: statements[0]?.start ?? 0, end: statements.at(-1)?.end ?? 0 };
    const isAlone = test !== undefined && node.cases[index - 1]?.statements.length !== 0;
    const same: Node | undefined = isAlone
      ? { kind: 'operation', operator: '===', operands: [node.subject, test], ...branch }
      : undefined;
    const inner = within(place, node, branch, same);
    for (const statement of statements) note(statement, inner);
  }
}

function noteWrite({ operator, operands, end }: NodeOf<'operation'>, { outline, guard, writes }: Place): void {
  const [target, value] = operands;
  const [name, ...members] = (target && ASSIGNMENT.test(operator) && namesIn(target)) || [];
  if (name && target) writes.push([name, { node: value ?? target, members, operator, end, guard, outline }]);
}

function noteInterceptor({ callee, arguments: [node], end }: NodeOf<'call'>, { outline, writes }: Place): void {
  const [name, ...members] = (callee.kind === 'member' && keyName(callee.key) === 'use' && namesIn(callee)) || [];
  if (name && node && members.slice(-3).join() === 'interceptors,request,use')
    writes.push([name, { node, members: members.slice(0, -2), operator: 'use', end, outline }]);
}

function within(place: Place, whole: Range, branch: Range, test?: Node, isTrue: boolean = true): Place {
  return { ...place, guard: { test, isTrue, branch, whole, outer: place.guard } };
}

function declare({ variables }: Outline, variable: Variable): void {
  for (const name of declaredNames(variable.target))
    remember(variables, name, () => []).push({ ...variable, writes: [] });
}

function ownerOf(node: Owner['node']): Owner {
  return remember(owners, node, () => ({ node, isStatic: false, writes: [] }));
}

function newOutline(
  { start, end }: Range,
  { node, outer, passedTo, owner }: Pick<Outline, 'node' | 'outer' | 'passedTo' | 'owner'>,
): Outline {
  return {
    start,
    end,
    node,
    outer,
    passedTo,
    owner,
    variables: new Map(),
    calls: [],
    returns: [],
    classes: [],
    inner: new Map(),
  };
}
