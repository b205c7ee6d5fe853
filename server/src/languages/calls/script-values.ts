/** What names stand for in a script, as far as the URLs and clients of its calls need it. */
import { groupBy, once } from '../../text/keyed';
import { LIMITS } from '../../text/limits';
import type { Range, Span } from '../../text/span';
import { concat, derivedText, type Traced } from '../../text/traced';
import { unknownText } from '../../text/unknown';
import type { Sources } from '../sources';
import { evaluate } from '../typescript/evaluation/expressions';
import { Machine } from '../typescript/evaluation/machine';
import { declaredNames, keyName, type Node, type ScriptFile } from '../typescript/syntax';
import { childrenOf } from '../typescript/walk';
import { MOST_HOPS } from './call';

/** A variable, a parameter, or as `this.name` a property of a class. */
interface Declaration {
  readonly name: string;
  readonly scope: Range;
  readonly value?: Node;
  readonly type?: string;
}

export class ScriptValues {
  private readonly declarations = once(() => {
    const found: Declaration[] = [];
    for (const node of this.script.statements) collect(node, { start: 0, end: Infinity }, found);
    return groupBy(found, ({ name }) => name);
  });

  private readonly machine = once(() => new Machine(this.sources));

  constructor(
    private readonly sources: Sources,
    private readonly script: ScriptFile,
  ) {}

  spanOf({ start, end }: Range): Span {
    return { file: this.script.path, start, end };
  }

  /** The module that a name is imported or required from. */
  moduleOf(name: string): string | undefined {
    const value = this.declarations().get(name)?.[0].value;
    const isRequired = value?.kind === 'call' && value.callee.kind === 'name' && value.callee.name === 'require';
    const [required] = isRequired ? value.arguments : [];
    return required?.kind === 'string' ? required.text.value : this.script.imports.get(name)?.module;
  }

  typeOf(node: Node): string | undefined {
    return this.declarationOf(node)?.type;
  }

  /** What a variable, a property of `this` or a property of an object literal starts as. */
  valueOf(node: Node, hops: number = MOST_HOPS): Node | undefined {
    const declared = this.declarationOf(node);
    if (declared || node.kind !== 'member' || hops <= 0) return declared?.value;
    const object = this.valueOf(node.object, hops - 1);
    return object && propertyOf(object, keyName(node.key) ?? '');
  }

  /** As `valueOf`, for a variable of a function alone. */
  localValue(node: Node): Node | undefined {
    const declared = node.kind === 'name' ? this.declarationOf(node) : undefined;
    return declared?.scope.end === Infinity ? undefined : declared?.value;
  }

  textOf(whole: Node): Traced {
    let steps = 0;
    const read = (node: Node, hops: number): Traced => {
      const unknown = (): Traced => unknownText(this.script.text.slice(node.start, node.end), this.spanOf(node));
      if (hops <= 0 || ++steps > LIMITS.nesting) return unknown();
      if (node.kind === 'string') return node.text;
      if (node.kind === 'literal' && typeof node.value === 'number')
        return derivedText(String(node.value), this.spanOf(node));
      const parts =
        node.kind === 'template' ? node.parts : node.kind === 'operation' && node.operator === '+' ? node.operands : [];
      if (parts.length > 0) return concat(...parts.map((part) => read(part, hops)));
      const isUrl = node.kind === 'call' && node.isNew && node.callee.kind === 'name' && node.callee.name === 'URL';
      const value = isUrl ? node.arguments[0] : this.valueOf(node);
      const text = value ? read(value, hops - 1) : this.importedText(node);
      // An empty string, as in `id = ''`, waits for its real value.
      return text?.value ? text : unknown();
    };
    return read(whole, MOST_HOPS);
  }

  /** `API_URL` or `environment.api.url`, from another module. A setting's default is not taken for its value. */
  private importedText(node: Node): Traced | undefined {
    let root = node;
    while (root.kind === 'member' && root.key.kind === 'key') root = root.object;
    if (root.kind !== 'name' || !this.script.imports.has(root.name) || this.declarationOf(root)) return undefined;
    const scope = this.machine().modules.scopeOf(this.script.path);
    const value = scope && evaluate(this.machine(), scope, node);
    return value?.kind === 'string' && !value.notes ? value.text : undefined;
  }

  private declarationOf(node: Node): Declaration | undefined {
    const name = referenceOf(node);
    const visible = (this.declarations().get(name ?? '') ?? []).filter(
      ({ scope }) => scope.start <= node.start && node.end <= scope.end,
    );
    return visible.sort((a, b) => b.scope.start - a.scope.start)[0];
  }
}

export function propertyOf(node: Node, name: string): Node | undefined {
  if (node.kind === 'object') return node.properties.findLast(({ key }) => keyName(key) === name)?.value;
  const member =
    node.kind === 'namespace'
      ? node.statements.find((each) => each.kind === 'variable' && declaredNames(each.target)[0] === name)
      : undefined;
  return member?.kind === 'variable' ? member.value : undefined;
}

function referenceOf(node: Node): string | undefined {
  if (node.kind === 'name') return node.name;
  return node.kind === 'member' && referenceOf(node.object) === 'this' ? `this.${keyName(node.key)}` : undefined;
}

function collect(node: Node, scope: Range, found: Declaration[]): void {
  if (node.kind === 'variable') {
    const value = node.target.kind === 'name' ? node.value : undefined;
    for (const name of declaredNames(node.target)) found.push({ name, scope, value });
  } else if (node.kind === 'function') {
    for (const { target, type } of node.parameters)
      for (const name of declaredNames(target)) found.push({ name, scope: node, type });
  } else if (node.kind === 'for-of') {
    for (const name of declaredNames(node.target)) found.push({ name, scope: node });
  } else if (node.kind === 'class') {
    for (const { role, key, value } of node.members) {
      if (role === 'property' && value) found.push({ name: `this.${keyName(key)}`, scope: node, value });
      if (role !== 'constructor' || value?.kind !== 'function') continue;
      for (const { target, type } of value.parameters)
        found.push({ name: `this.${declaredNames(target)[0]}`, scope: node, type });
    }
  } else if (node.kind === 'operation' && /^\+?=$/.test(node.operator) && node.operands[0]) {
    // What is assigned again has no one value.
    const name = referenceOf(node.operands[0]);
    const index = found.findLastIndex(
      (each) => each.name === name && each.scope.start <= node.start && node.end <= each.scope.end,
    );
    const known = found[index];
    if (known && (node.operator === '=' || !isQuery(node.operands[1]))) found[index] = { ...known, value: undefined };
  }
  const isScope = node.kind === 'function' || node.kind === 'block' || node.kind === 'namespace';
  for (const child of childrenOf(node)) collect(child, isScope ? node : scope, found);
}

function isQuery(node: Node | undefined): boolean {
  const first = node?.kind === 'template' ? node.parts[0] : node?.kind === 'operation' ? node.operands[0] : node;
  return first?.kind === 'string' && /^[?&]/.test(first.text.value);
}
