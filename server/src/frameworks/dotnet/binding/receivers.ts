/** The parameters and properties that a .NET binder fills, with the source of each. */
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { placeOf } from '../../../languages/csharp/syntax';
import type { Receiver } from '../../../routing/binding';
import { once } from '../../../text/keyed';
import { encloses } from '../../../text/span';
import { isApiController, whenMissing, type Site } from './binders';
import { editsOf } from './edits';
import { BODY, ORIGINS, attributeName, hasAttribute, markerOf, type Marker } from './markers';
import {
  bindableMembers,
  isNullableType,
  isValueType,
  publicProperties,
  shapeOf,
  symbolOf,
  typeNameOf,
  type Declaration,
} from './types';

export interface DeclaredReceiver extends Receiver {
  readonly declaration: Declaration;
}

const NEVER_ROUTE = /^(From(Keyed)?Services|AsParameters|BindNever)$/;

/** The members of an `[AsParameters]` type count as parameters. */
export function parameterReceivers(site: Site): DeclaredReceiver[] {
  return site.methods.flatMap(({ code, scope, closure }) =>
    code.parameters.flatMap((syntax) => {
      const receiver = receiverOf(site, { syntax, scope }, markerOf(site.machine, { syntax, scope }, closure));
      return receiver.marker === 'AsParameters' ? [receiver, ...membersOf(site, receiver)] : [receiver];
    }),
  );
}

export function propertyReceivers(site: Site, parameters: readonly DeclaredReceiver[]): Receiver[] {
  const models = [...parameters, ...ownProperties(site)].filter(
    ({ marker, shape }) => !NEVER_ROUTE.test(marker ?? '') && shape === 'model',
  );
  return [...ownProperties(site), ...models.flatMap((model) => membersOf(site, model))];
}

/** A controller's or a page model's properties bind only when an attribute says so. */
function ownProperties(site: Site): DeclaredReceiver[] {
  const { machine, owner, kind } = site;
  if (!owner || (kind !== 'mvc' && kind !== 'page')) return [];
  const bindsAll = lineageOf(machine.compilation, owner).classes.some(({ parts }) =>
    parts.some(({ attributes }) => attributes.some((attribute) => attributeName(attribute) === 'BindProperties')),
  );
  return publicProperties(machine.compilation, owner).flatMap((declaration) => {
    const marker = markerOf(machine, declaration);
    return marker || bindsAll ? [receiverOf(site, declaration, marker)] : [];
  });
}

function membersOf(site: Site, model: DeclaredReceiver): DeclaredReceiver[] {
  const { machine } = site;
  const symbol = symbolOf(machine.compilation, model.declaration);
  return (symbol ? bindableMembers(machine.compilation, symbol) : []).map((member) =>
    receiverOf(site, member, markerOf(machine, member), model),
  );
}

function receiverOf(
  site: Site,
  declaration: Declaration,
  marker: Marker | undefined,
  model?: DeclaredReceiver,
): DeclaredReceiver {
  const { compilation } = site.machine;
  const { syntax } = declaration;
  const shape = once(() => shapeOf(compilation, declaration));
  const origin = once(() => originOf(site, declaration, marker, model));
  const hasDefault = 'defaultValue' in syntax && syntax.defaultValue !== undefined;
  const isNullable = isNullableType(syntax.type);
  const isParameter = model ? model.marker === 'AsParameters' : !('isProperty' in syntax);
  return {
    declaration,
    name: syntax.name,
    at: placeOf(syntax.nameAt),
    type: syntax.type && typeNameOf(syntax.type),
    key: marker?.key,
    marker: marker?.name,
    model,
    isOptional: hasDefault || isNullable,
    get shape() {
      return shape();
    },
    get origin() {
      return origin();
    },
    get source() {
      if (NEVER_ROUTE.test(marker?.name ?? '') || origin() || shape() === 'model') return 'other';
      if (marker?.name === 'FromRoute' && (shape() === 'simple' || site.kind === 'minimal')) return 'route';
      return 'inferred';
    },
    get whenMissing() {
      if (!isParameter) return undefined;
      return whenMissing(site, {
        at: syntax,
        isValueType: isValueType(compilation, declaration),
        isNullable,
        hasDefault,
        isDemanded: hasAttribute(declaration, /^(Bind)?Required$/),
      });
    },
    // A form's value comes before the route's, and [ApiController] sends what the template lacks to the query string.
    prefersRouteToQuery: (methods) => !isApiController(site) && isForGet(site, declaration, methods),
    sample: () => symbolOf(compilation, declaration)?.parts.find(({ kind }) => kind === 'enum')?.fields[0]?.name,
    isRead: () => isRead(site, syntax.name, model),
    ...editsOf(site, declaration, marker, () => model?.origin === BODY),
  };
}

/** Nothing where a route value can reach it. A body is deserialised whole, whatever its properties ask for. */
function originOf(
  site: Site,
  declaration: Declaration,
  marker: Marker | undefined,
  model: Receiver | undefined,
): string | undefined {
  const { machine, kind } = site;
  if (model?.origin === BODY) return BODY;
  if (marker && marker.name !== 'Bind') return ORIGINS.get(marker.name);
  if (model && model.marker !== 'AsParameters') return model.origin;
  if ('isProperty' in declaration.syntax && !model) return undefined;
  if (shapeOf(machine.compilation, declaration) !== 'model') return undefined;
  if (kind === 'minimal' || kind === 'webapi') return BODY;
  const symbol = isApiController(site) ? symbolOf(machine.compilation, declaration) : undefined;
  // A model in which some property names its source is not inferred to be the body.
  return symbol && !bindableMembers(machine.compilation, symbol).some((member) => markerOf(machine, member))
    ? BODY
    : undefined;
}

function isForGet({ kind, methods }: Site, { syntax }: Declaration, httpMethods: readonly string[]): boolean {
  if (kind !== 'page') return httpMethods.every((method) => method === 'GET');
  if ('isProperty' in syntax)
    return syntax.attributes.some(({ properties }) => properties.some(({ name }) => name === 'SupportsGet'));
  return methods.some(({ code }) => 'name' in code && code.name.startsWith('OnGet') && encloses(code, syntax));
}

function isRead({ machine, methods }: Site, name: string, model: Receiver | undefined): boolean {
  const wanted = model ? `${model.name}.${name}` : name;
  return methods.some(({ code }) => {
    const start = code.parameters.at(-1)?.end ?? code.start;
    const paths = machine.compilation.codeOf({ ...placeOf(code), start }).match(/\w+(?:[?!]?\.\w+)?/g) ?? [];
    return paths.some((path) => (model ? path.replace(/[?!]/, '') : path.split(/\W/, 1)[0]) === wanted);
  });
}
