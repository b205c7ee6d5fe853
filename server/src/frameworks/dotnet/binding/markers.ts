/** The attributes that tell a binder where a value comes from. */
import { readAttributes } from '../../../languages/csharp/evaluation/attributes';
import type { Frame } from '../../../languages/csharp/evaluation/frame';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { lastName, type Attribute } from '../../../languages/csharp/syntax';
import type { Origin } from '../../../routing/binding';
import type { Traced } from '../../../text/traced';
import type { Declaration } from './types';

export interface Marker {
  /** The framework's attribute that it is or derives from, without the suffix; `custom` for a binder of any other kind. */
  readonly name: string;
  readonly syntax: Attribute;
  readonly key?: Traced;
}

export const BODY = 'body';

export const ORIGINS: ReadonlyMap<string, Origin> = new Map([
  ['FromQuery', 'query'],
  ['FromBody', BODY],
  ['FromForm', 'form'],
  ['FromHeader', 'header'],
]);

const SOURCES = /^(From(Route|Query|Body|Form|Header|Uri|Services|KeyedServices)|AsParameters|BindProperty|BindNever)$/;
const CUSTOM = /^From|Bind(er|ing)|ValueProvider/;

export function markerOf(machine: Machine, { syntax, scope }: Declaration, closure?: Frame): Marker | undefined {
  if (syntax.attributes.length === 0) return undefined;
  const markers = syntax.attributes.flatMap((attribute): Marker[] => {
    const written = attributeName(attribute);
    const isOwn = !SOURCES.test(written) && machine.compilation.sources.declaring(`${written}Attribute`).length > 0;
    if (!isOwn && !SOURCES.test(written) && !CUSTOM.test(written) && written !== 'Bind') return [];
    if (SOURCES.test(written) && attribute.properties.length + attribute.arguments.length === 0)
      return [{ name: written, syntax: attribute }];
    const [value] = readAttributes(machine, [attribute], scope, closure);
    if (!value) return [];
    const base = value.externalName.replace(/Attribute$/, '');
    const isCustom =
      CUSTOM.test(base) ||
      value.is('IBindingSourceMetadata') ||
      value.is('IFromRouteMetadata') ||
      value.is('IModelNameProvider');
    const given = value.property(base === 'Bind' ? 'Prefix' : 'Name');
    const key = given && machine.textOf(given.value, given.at);
    const hasBinder = (base === 'ModelBinder' && attribute.arguments.length > 0) || value.property('BinderType');
    if (SOURCES.test(base) && !hasBinder) return [{ name: base, syntax: attribute, key }];
    // `[ModelBinder(Name = "id")]` and `[Bind(Prefix = "id")]` rename, and leave the source open.
    if (/^(Bind|ModelBinder)$/.test(written) && !hasBinder && attribute.type.typeArguments.length === 0)
      return key ? [{ name: written, syntax: attribute, key }] : [];
    return isCustom || hasBinder ? [{ name: 'custom', syntax: attribute, key }] : [];
  });
  const marker = markers.find(({ name }) => SOURCES.test(name)) ?? markers[0];
  return marker && { name: marker.name, syntax: marker.syntax, key: marker.key ?? markers.find(({ key }) => key)?.key };
}

/** Of a function's parameter, any attribute is a binding of its own. The trigger may fill a model, which is not the route's. */
export function functionMarkerOf({ syntax }: Declaration): Marker | undefined {
  const [attribute] = syntax.attributes.filter(
    (each) => !/^(FromRoute|CanBeNull|NotNull|Required)$/.test(attributeName(each)),
  );
  return (
    attribute && { name: attributeName(attribute) === 'FromBody' ? 'FromBody' : 'FromServices', syntax: attribute }
  );
}

export function attributeName({ type }: Attribute): string {
  return lastName(type.name).replace(/Attribute$/, '');
}

export function hasAttribute({ syntax }: Declaration, pattern: RegExp): boolean {
  return syntax.attributes.some((attribute) => pattern.test(attributeName(attribute)));
}
