/** Changes to the declaration of a C# parameter or property, for fixes. */
import { placeOf } from '../../../languages/csharp/syntax';
import type { Rebinding } from '../../../routing/binding';
import { endOf, startOf, type Edit } from '../../../text/span';
import { isFunction, type Site } from './binders';
import { ORIGINS, type Marker } from './markers';
import { isValueType, type Declaration } from './types';

const MVC = 'Microsoft.AspNetCore.Mvc';

export function rebind(
  site: Site,
  declaration: Declaration,
  marker: Marker | undefined,
  change: Rebinding,
): Edit | undefined {
  const marked = (attribute: string): Edit => ({ at: startOf(declaration.syntax), text: `[${attribute}] ` });
  const isClassic = site.kind === 'webapi' || site.kind === 'mvc5';
  switch (change) {
    case 'optional':
      return makeOptional(site, declaration);
    case 'members':
      return marked('AsParameters');
    case 'query':
      if (isClassic || isFunction(site) || (marker && marker.name !== 'FromRoute')) return undefined;
      if (!marker) return marked(qualified(site, declaration, 'FromQuery'));
      return { at: placeOf(marker.syntax.type), text: qualified(site, declaration, 'FromQuery') };
    case 'no-prefix':
      if (!marker) return marked(`${isClassic ? 'Bind' : qualified(site, declaration, 'Bind')}(Prefix = "")`);
      return { at: { ...endOf(marker.syntax.type), end: marker.syntax.end }, text: '(Name = "")' };
  }
}

export function changeType({ syntax: { type } }: Declaration, name: string): Edit | undefined {
  return type && { at: placeOf(type), text: type.isNullable ? `${name}?` : name };
}

export function bindTo(
  site: Site,
  declaration: Declaration,
  marker: Marker | undefined,
  name: string,
): Edit | undefined {
  if (isFunction(site)) return undefined;
  const { syntax } = declaration;
  const key = name.toLowerCase() === syntax.name.toLowerCase() ? undefined : JSON.stringify(name);
  const attribute =
    site.kind === 'mvc5'
      ? key && `Bind(Prefix = ${key})`
      : `${site.kind === 'webapi' ? 'FromUri' : marker ? 'FromRoute' : qualified(site, declaration, 'FromRoute')}${key ? `(Name = ${key})` : ''}`;
  if (!attribute) return undefined;
  if (!marker) return { at: startOf(syntax), text: `[${attribute}] ` };
  const isReplaceable = ORIGINS.has(marker.name) || /^From(Route|Uri)$/.test(marker.name);
  return isReplaceable ? { at: placeOf(marker.syntax), text: attribute } : undefined;
}

function qualified({ machine }: Site, { scope }: Declaration, attribute: string): string {
  return machine.compilation.containersOf(scope).includes(MVC) ? attribute : `${MVC}.${attribute}`;
}

/** Web API 2 takes only a default value for a sign that a parameter is optional, and C# allows one only at the end. */
function makeOptional(site: Site, declaration: Declaration): Edit | undefined {
  const { syntax } = declaration;
  const { type } = syntax;
  if (!type) return undefined;
  if (site.kind !== 'webapi') return type.isNullable ? undefined : { at: endOf(type), text: '?' };
  const later = site.methods.flatMap(({ code }) => code.parameters).filter(({ start }) => start > syntax.start);
  if (later.some(({ defaultValue }) => !defaultValue)) return undefined;
  const mark = !type.isNullable && isValueType(site.machine.compilation, declaration) ? '?' : '';
  return { at: { ...endOf(type), end: syntax.nameAt.end }, text: `${mark} ${syntax.name} = null` };
}
