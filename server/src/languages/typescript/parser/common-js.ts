/** Lists the imports and exports that a CommonJS module makes in the plain forms, at its top. */
import type { SourceFile } from '../../../text/span';
import { keyName, type Imported, type Node } from '../syntax';

type Exports = Map<string, string | Imported>;

const EXPORTING = /\bmodule\.exports\b|(?<![\w$.])exports\s*[.[,]/;

/** `const a = require('m')`, `const a = require('m').a` and `const { a, b: c } = require('m')`. */
export function noteRequires(statements: readonly Node[], imports: Map<string, Imported>): void {
  for (const node of statements) {
    const required = node.kind === 'variable' && requiredBy(node.value);
    if (!required) continue;
    if (node.target.kind === 'name') imports.set(node.target.name, required);
    if (node.target.kind !== 'object' || required.name !== '*') continue;
    for (const { key, value } of node.target.properties) {
      const name = keyName(key);
      if (name !== undefined && value.kind === 'name') imports.set(value.name, { module: required.module, name });
    }
  }
}

/** Tells whether the file exports in this way. `module.exports` itself is listed as `default`. */
export function noteExports(
  { text }: SourceFile,
  statements: readonly Node[],
  exports: Exports,
  stars: string[],
  values: Map<string, Node>,
): boolean {
  if (!EXPORTING.test(text)) return false;
  const note = (name: string | undefined, value: Node): void => {
    if (name !== undefined) exports.set(name, requiredBy(value) ?? (value.kind === 'name' ? value.name : `*${name}*`));
    if (name !== undefined) values.set(`*${name}*`, value);
  };
  for (const { target, value } of statements.flatMap(assignmentsIn)) {
    if (target.kind === 'member' && isExports(target.object)) note(keyName(target.key), value);
    if (target.kind !== 'member' || !isExports(target)) continue;
    note('default', value);
    for (const part of value.kind === 'object' ? value.properties : [{ value }]) {
      const whole = part.key ? undefined : requiredBy(part.value.kind === 'spread' ? part.value.value : part.value);
      if (whole?.name === '*') stars.push(whole.module);
      note(keyName(part.key), part.value);
    }
  }
  return true;
}

/** `exports = module.exports = value` assigns the value twice. */
function assignmentsIn(statement: Node): { target: Node; value: Node }[] {
  const targets: Node[] = [];
  let value = statement.kind === 'variable' ? statement.value : statement;
  for (; value?.kind === 'operation' && value.operator === '='; value = value.operands[1])
    targets.push(...value.operands.slice(0, 1));
  return targets.flatMap((target) => (value ? [{ target, value }] : []));
}

function isExports(node: Node): boolean {
  if (node.kind !== 'member') return node.kind === 'name' && node.name === 'exports';
  return node.object.kind === 'name' && node.object.name === 'module' && keyName(node.key) === 'exports';
}

function requiredBy(node: Node | undefined): Imported | undefined {
  const [call, name] = node?.kind === 'member' ? [node.object, keyName(node.key)] : [node, '*'];
  if (call?.kind !== 'call' || call.callee.kind !== 'name' || call.callee.name !== 'require') return undefined;
  const [specifier] = call.arguments;
  return specifier?.kind === 'string' && name !== undefined ? { module: specifier.text.value, name } : undefined;
}
