/** The values of modules that export one object: CommonJS and JSON. */
import type { Node as JsonNode } from 'jsonc-parser';
import { parseJson } from '../../../text/json';
import { once } from '../../../text/keyed';
import type { SourceFile } from '../../../text/span';
import type { Sources } from '../../sources';
import type { Machine } from './machine';
import { memberOf } from './members';
import type { Variable } from './scope';
import { force, listOfValues, objectOf, primitive, stringValue, unknown, type Held, type Primitive } from './values';

export function moduleVariables(): [string, Variable][] {
  const exports = objectOf([]);
  // `module.parent` and its like say whether the file is the program, which source does not show.
  const module = { ...objectOf([['exports', exports]]), isOpen: true };
  return [
    ['module', { value: module, born: 0 }],
    ['exports', { value: exports, born: 0 }],
  ];
}

/** What an `import` of this name takes from the object. It is its own default, unless it was compiled from an ES module. */
export function partOf(machine: Machine, whole: Held, name: string): Held {
  if (name === '*') return whole;
  if (name !== 'default') return memberOf(machine, whole, name);
  const value = force(whole);
  return (value.kind === 'object' && value.properties.has('__esModule') && value.properties.get(name)) || value;
}

export function jsonModule(sources: Sources, path: string): Held {
  const root = sources.read(path, jsonTree);
  return root ? jsonValue(path, root) : unknown('json');
}

function jsonTree({ text }: SourceFile): JsonNode | undefined {
  return parseJson(text).root;
}

function jsonValue(file: string, node: JsonNode): Held {
  const { type, offset, length, children = [] } = node;
  const later = (inner: JsonNode): Held => ({ kind: 'deferred', get: once(() => jsonValue(file, inner)) });
  if (type === 'string') return stringValue(String(node.value), { file, start: offset, end: offset + length });
  if (type === 'array') return listOfValues(children.map(later));
  if (type !== 'object') return primitive(node.value as Primitive);
  return objectOf(
    children.flatMap(({ children: [key, value] = [] }) => (value ? [[String(key?.value), later(value)] as const] : [])),
  );
}
