/** What an endpoint's attributes, and the calls on it and its groups, say about access and deprecation. */
import { codeAt } from '../../../languages/csharp/code-search';
import { scopeOf, type Compilation, type TypeSymbol } from '../../../languages/csharp/compilation';
import { readAttributes, type AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import { knownString } from '../../../languages/csharp/evaluation/built-ins/strings';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import type { ArgumentValue, Call, ObjectValue } from '../../../languages/csharp/evaluation/values';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { marksOfGiven, marksOfType, soundsGuarding } from './gatekeepers';
import type { Mark } from './marks';

const FILTER = /Filter(Attribute|Factory)?$/;

/** Its own, then those of its bases. */
export function classAttributes(machine: Machine, type: TypeSymbol): AttributeValue[] {
  const parts = lineageOf(machine.compilation, type).classes.flatMap((each) => each.parts);
  return parts.flatMap((part) => readAttributes(machine, part.attributes, scopeOf(part)));
}

export function attributeMarks(compilation: Compilation, attribute: AttributeValue): Mark[] {
  const { is, type, externalName, property } = attribute;
  const name = type.name.replace(/Attribute$/, '');
  if (is('AllowAnonymousAttribute') || is('IAllowAnonymous')) return [{ kind: 'allows', by: [] }];
  const isFilter =
    type.symbol && [...lineageOf(compilation, type.symbol).outsideNames].some((each) => FILTER.test(each));
  if (is('AuthorizeAttribute') || is('IAuthorizeData')) {
    const [policy, roles] = [property('Policy') ?? attribute.baseArguments()[0], property('Roles')];
    const by = [...namesOf(compilation, policy), ...namesOf(compilation, roles).flatMap(splitRoles)];
    // An attribute of the application's own is best known as it is written.
    return [{ kind: 'requires', by: type.symbol ? [writtenText(compilation, attribute)] : by }];
  }
  if (/^(Type|Service|Middleware)FilterAttribute$/.test(externalName)) {
    const given = { typeArguments: type.typeArguments, arguments: attribute.baseArguments().slice(0, 1) };
    return [...marksOfGiven(compilation, name, given), ...(type.symbol ? marksOfType(compilation, type) : [])];
  }
  if (isFilter) return marksOfType(compilation, type);
  // A package's own attribute may derive from `[Authorize]`, or be a filter.
  const isOutside = !type.symbol || externalName !== 'Attribute';
  const outside = externalName.replace(/Attribute$/, '');
  if (isOutside && /Anonymous/.test(outside)) return [{ kind: 'may-allow', by: [name] }];
  return isOutside && soundsGuarding(outside) ? [{ kind: 'may-require', by: [name] }] : [];
}

export function conventionMarks(compilation: Compilation, call: Call): Mark[] {
  const { name, arguments: given } = call;
  const objects = given.flatMap(({ value }) => (value.kind === 'list' ? value.items : [value]));
  const metadata = objects.flatMap((value) => (value.kind === 'object' ? objectMarks(compilation, value) : []));
  if (name === 'AllowAnonymous') return [{ kind: 'allows', by: [] }];
  if (name === 'RequireAuthorization') {
    const policies = given.filter(({ value }) => value.kind !== 'object' && value.kind !== 'function');
    return [{ kind: 'requires', by: policies.flatMap((policy) => namesOf(compilation, policy)) }, ...metadata];
  }
  if (name === 'WithMetadata') return metadata;
  if (name.startsWith('AddEndpointFilter')) return marksOfGiven(compilation, name, call);
  if (name !== 'Add' && name !== 'Finally') return soundsGuarding(name) ? [{ kind: 'may-refuse', by: [name] }] : [];
  const code = given.map(({ at }) => codeAt(compilation, at)).join();
  return [
    ...(/AllowAnonymous/.test(code) ? [{ kind: 'may-allow', by: [name] } as const] : []),
    ...(/Authoriz/.test(code) ? [{ kind: 'may-require', by: [name] } as const] : []),
  ];
}

export function isDeprecated(
  compilation: Compilation,
  attributes: readonly AttributeValue[],
  conventions: readonly Call[],
): boolean {
  const marks = ({ at }: ArgumentValue): boolean =>
    /\bDeprecated\s*=\s*true\b|\bnew\s+(System\.)?ObsoleteAttribute\b/.test(codeAt(compilation, at));
  return attributes.some(({ is }) => is('ObsoleteAttribute')) || conventions.some((call) => call.arguments.some(marks));
}

/** A name that is not known stands as its code. */
export function namesOf(compilation: Compilation, given: ArgumentValue | undefined): string[] {
  if (!given) return [];
  const values = given.value.kind === 'list' ? given.value.items : [given.value];
  return values.map((value) => knownString(value) ?? codeAt(compilation, given.at).replace(/\s+/g, ' '));
}

function objectMarks(compilation: Compilation, { type, arguments: given, initial }: ObjectValue): Mark[] {
  const names = type?.symbol ? lineageOf(compilation, type.symbol).outsideNames : new Set([type?.name]);
  if (names.has('AllowAnonymousAttribute')) return [{ kind: 'allows', by: [] }];
  if (!names.has('AuthorizeAttribute')) return [];
  const roles = namesOf(compilation, initial.get('Roles')).flatMap(splitRoles);
  return [{ kind: 'requires', by: [...namesOf(compilation, initial.get('Policy') ?? given[0]), ...roles] }];
}

function splitRoles(roles: string): string[] {
  return roles.split(',').map((role) => role.trim());
}

function writtenText(compilation: Compilation, { syntax }: AttributeValue): string {
  return codeAt(compilation, syntax).replace(/\s+/g, ' ');
}
