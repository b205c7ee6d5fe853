/** Makes an example of a type: a primitive, an enum, a list, or a class or an interface with its members. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import type { Scope } from '../../../languages/typescript/evaluation/scope';
import { force, UNDEFINED, type Value } from '../../../languages/typescript/evaluation/values';
import type { TypeDeclaration } from '../../../languages/typescript/syntax';
import type { Example } from '../../../routing/input';
import { numberExample, textExample, type Validation } from '../../../routing/input-values';
import { addNew, uniqueBy } from '../../../text/keyed';
import { classMembers } from './classes';
import {
  firstConstant,
  listField,
  modelField,
  MOST_MODEL_DEPTH,
  narrowed,
  type Field,
  type Refinement,
  type TypeSite,
} from './field';
import { schemaField } from './schemas';
import { membersIn, splitType } from './type-text';

const MOST_HOPS = 12;
export const MOST_FIELDS = 2000;

export function fieldOf(
  site: TypeSite,
  name: string,
  type: string,
  isRequired: boolean,
  refinement: Refinement = {},
): Field {
  const field = shapeOf(site, name, type, refinement, 0);
  const isUnwrapped = refinement.isList && !Array.isArray(field.example);
  const whole = isUnwrapped ? listField(field, refinement.leastItems) : field;
  return { ...whole, name, type, isRequired, isDoubtful: field.isDoubtful ?? refinement.isDoubtful };
}

function shapeOf(site: TypeSite, name: string, written: string, refinement: Refinement, hops: number): Field {
  const plain = (example: Example, isDoubtful?: boolean): Field => ({
    name,
    type: written,
    isRequired: true,
    example,
    isDoubtful,
  });
  const again = (type: string, scope: Scope = site.scope): Field =>
    shapeOf({ ...site, scope }, name, type, refinement, hops + 1);
  const [type = 'any'] = splitType(written, '|').filter((option) => !/^(undefined|null)$/.test(option));
  if (hops > MOST_HOPS || --site.budget.left < 0) return plain({}, true);
  const parts = splitType(type, '&');
  if (parts.length > 1)
    return modelField(
      name,
      written,
      parts.flatMap((part) => again(part).members ?? []),
    );
  const [, generic, inside = ''] = /^([\w.]+)<([^]*)>$/.exec(type) ?? [];
  const [first = 'any', second = ''] = splitType(inside, ',');
  const item = /^(Readonly)?(Array|Set)$/.test(generic ?? '') ? first : /^(?:readonly\s+)?([^]+)\[\]$/.exec(type)?.[1];
  if (item !== undefined) return listField(again(item), refinement.leastItems);
  if (refinement.example !== undefined) return plain(refinement.example);
  const primitive = primitiveExample(name, refinement.type ?? type, refinement);
  if (primitive !== undefined) return plain(primitive);
  if (/^\([^]*\)$/.test(type) && !type.startsWith('(typeof')) return again(type.slice(1, -1));
  if (type.startsWith('{')) return modelField(name, written, literalMembers(site, type));
  if (/^(Partial|Required|Readonly|Pick|Omit)$/.test(generic ?? '')) {
    const keys = splitType(second, '|').map((key) => key.slice(1, -1));
    return modelField(name, written, narrowed(again(first).members ?? [], generic?.toLowerCase() ?? '', keys));
  }
  const constant = /^(?:\w+\.(?:infer|input|output)<)?\(?typeof ([\w$.]+)/.exec(type)?.[1];
  const named = constant ?? generic ?? type;
  const declared = constant === undefined ? declarationOf(site.machine, site.scope, named, new Set()) : undefined;
  if (declared) {
    const { scope, node } = declared;
    const own = again(scope.file.text.slice(node.start, node.end), scope);
    const inherited = node.bases.flatMap((base) => again(base, scope).members ?? []);
    return node.bases.length > 0
      ? modelField(
          name,
          written,
          uniqueBy([...(own.members ?? []), ...inherited], (one) => one.name),
        )
      : own;
  }
  const value = /^[\w$.]+$/.test(named) ? valueNamed(site, named) : UNDEFINED;
  if (value.kind === 'class')
    return modelField(
      name,
      written,
      site.depth < MOST_MODEL_DEPTH ? classMembers({ ...site, depth: site.depth + 1 }, value, fieldOf) : [],
    );
  const example = firstConstant(value);
  if (example !== undefined) return plain(example);
  return (
    schemaField(site.machine, name, value, site.depth) ??
    plain(
      /^(object|Record\b)/.test(type) || (site.depth === 0 && type !== 'any' && hops === 0 && /^[A-Z]/.test(type))
        ? {}
        : textExample(name, refinement),
      true,
    )
  );
}

function primitiveExample(name: string, type: string, validation: Validation): Example | undefined {
  if (/^string$/i.test(type)) return textExample(name, validation);
  if (/^(number|bigint)$/i.test(type)) return numberExample(validation, true);
  if (/^(boolean|true|false)$/i.test(type)) return type !== 'false';
  if (type === 'Date') return textExample(name, { format: 'date-time' });
  return /^-?\d+(\.\d+)?$/.test(type) ? Number(type) : /^(['"`])([^$]*)\1$/.exec(type)?.[2];
}

function literalMembers(site: TypeSite, literal: string): Field[] {
  const inner = { ...site, depth: site.depth + 1 };
  return (site.depth < MOST_MODEL_DEPTH ? membersIn(literal) : []).map(({ name, type, isOptional }) =>
    fieldOf(inner, name, type, !isOptional),
  );
}

function valueNamed({ machine, scope }: TypeSite, path: string): Value {
  const [root = '', ...steps] = path.split('.');
  return steps.reduce(
    (owner, step) => propertyOf(machine, owner, step),
    force(machine.modules.variable(scope, root)?.value),
  );
}

/** An interface or a type alias, through imports and barrel files. */
function declarationOf(
  machine: Machine,
  scope: Scope,
  name: string,
  seen: Set<string>,
): { scope: Scope; node: TypeDeclaration } | undefined {
  const { path, types, imports, exports, starExports } = scope.file;
  const node = types.get(name);
  if (node) return { scope, node };
  const isExported = seen.size > 0;
  const exported = isExported ? exports.get(name) : undefined;
  const origin = typeof exported === 'object' ? exported : imports.get(exported ?? name);
  const origins = origin ? [origin] : isExported && !exported ? starExports.map((module) => ({ module, name })) : [];
  for (const one of origins) {
    const resolved = machine.resolver.resolve(path, one.module);
    if (resolved.kind !== 'file' || !addNew(seen, `${one.name} ${resolved.path}`)) continue;
    const isLikely = machine.sources.mentions(resolved.path, one.name) || /\/index\.\w+$/.test(resolved.path);
    const home = isLikely ? machine.modules.scopeOf(resolved.path) : undefined;
    const found = home && declarationOf(machine, home, one.name, seen);
    if (found) return found;
  }
  return undefined;
}
