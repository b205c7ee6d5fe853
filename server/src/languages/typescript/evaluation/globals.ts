/** Functions of the runtime that routes and module lists are built with. */
import { posix } from 'node:path';
import { setProperty } from './assignment';
import { overChoices } from './choices';
import { storedValueOf } from './environment';
import type { Machine } from './machine';
import { truthOf } from './operators';
import { concatenated, textOf } from './strings';
import {
  GLOBALS,
  force,
  isOpaque,
  itemsOf,
  listOfValues,
  primitive,
  stringValue,
  unknown,
  type Call,
  type Held,
  type Value,
} from './values';

/** Nothing for a function that is not known here. */
export function callGlobal(machine: Machine, call: Call): Held | undefined {
  const [first] = call.arguments;
  const { name, module } = call.callee;
  if (module === 'path')
    return /^(posix\.)?(join|resolve)$/.test(name)
      ? overChoices(machine, call.arguments.map(force), (parts) => joinedPath(machine, call, parts))
      : undefined;
  if (module === 'module')
    return name === 'createRequire' ? { kind: 'external', module: GLOBALS, name: 'require' } : undefined;
  if (module !== GLOBALS) return undefined;
  switch (name) {
    case 'import':
    case 'require': {
      const specifier = force(first);
      if (specifier.kind !== 'string' || specifier.text.value.includes('⟨')) return unknown(`${name}()`);
      const required = machine.modules.required(call.at.file, specifier.text.value);
      return name === 'require' ? required : importedWhole(machine, call.at.file, specifier.text.value, required);
    }
    case 'Promise.resolve':
    case 'Promise.all':
    case 'Object.freeze':
    case 'Array.from':
    case 'Set':
      return call.arguments.length === 1 ? first : undefined;
    case 'Number':
    case 'parseInt': {
      const value = storedValueOf(machine, force(first)) ?? force(first);
      if (value.kind === 'string') return { kind: 'primitive', value: Number(value.text.value), notes: value.notes };
      return value;
    }
    case 'String':
      return concatenated(machine, [[force(first), call.at]]);
    case 'Boolean': {
      const truth = truthOf(force(first));
      return truth === undefined ? undefined : primitive(truth);
    }
    case 'Array.isArray':
      return isOpaque(force(first)) ? undefined : primitive(force(first).kind === 'array');
    case 'Object.keys':
    case 'Object.values':
    case 'Object.entries':
      return listing(machine, force(first), name) ?? unknown(name);
    case 'Object.assign': {
      const target = force(first);
      for (const source of call.arguments.slice(1).map(force)) {
        if (source.kind === 'object')
          for (const [key, value] of source.properties) setProperty(machine, target, key, value);
        if (source.kind === 'object' ? source.isOpen : isOpaque(source))
          setProperty(machine, target, undefined, source);
      }
      return target;
    }
    case 'Object.defineProperty': {
      const [target, key, descriptor] = call.arguments.map(force);
      const value = descriptor?.kind === 'object' ? descriptor.properties.get('value') : undefined;
      if (target && value && key?.kind === 'string') setProperty(machine, target, key.text.value, value);
      return target;
    }
    default:
      return undefined;
  }
}

/** `import()` gives a CommonJS module as its `default` too. */
function importedWhole({ modules }: Machine, from: string, module: string, whole: Held): Value {
  const value = force(whole);
  if (value.kind === 'namespace' || isOpaque(value)) return value;
  const names = value.kind === 'object' ? [...value.properties.keys()] : [];
  return { kind: 'namespace', member: (name) => modules.imported(from, { module, name }), names: () => names };
}

export function listing(machine: Machine, owner: Value, name: string): Value | undefined {
  if (owner.kind === 'array' && name === 'Object.values') return { ...owner, items: itemsOf(owner) };
  const keys =
    owner.kind === 'namespace'
      ? owner.names()
      : owner.kind === 'object' && !owner.isOpen
        ? [...owner.properties.keys()]
        : undefined;
  const valueOf = (key: string): Held =>
    (owner.kind === 'namespace'
      ? owner.member(key)
      : owner.kind === 'object'
        ? owner.properties.get(key)
        : undefined) ?? unknown(key);
  const born = machine.conditions.length;
  return (
    keys &&
    listOfValues(
      keys.map((key) =>
        name === 'Object.keys'
          ? stringValue(key)
          : name === 'Object.values'
            ? valueOf(key)
            : listOfValues([stringValue(key), valueOf(key)]),
      ),
      born,
    )
  );
}

function joinedPath(machine: Machine, call: Call, values: readonly Value[]): Value {
  const texts = values.map((part) => textOf(machine, part));
  const parts = texts.map(({ text }) => text.value);
  const notes = texts.flatMap((text) => text.notes ?? []);
  // A network path keeps both of its leading slashes.
  const isNetwork = parts[0]?.startsWith('//') && call.at.file.startsWith('//');
  const path = stringValue((isNetwork ? '/' : '') + posix.join(...parts), call.at);
  return notes.length > 0 ? { ...path, notes } : path;
}
