/** The properties of a request type, and where the library fills each from. */
import { readAttributes } from '../../../../languages/csharp/evaluation/attributes';
import type { Machine } from '../../../../languages/csharp/evaluation/machine';
import { argumentAt, truthOf } from '../../../../languages/csharp/evaluation/values';
import type { Input } from '../../../../routing/input';
import type { Route } from '../../../../routing/route';
import { once } from '../../../../text/keyed';
import type { Traced } from '../../../../text/traced';
import type { TypeUse } from '../../../dotnet/binding/generics';
import { hasAttribute } from '../../../dotnet/binding/markers';
import type { Declaration } from '../../../dotnet/binding/types';
import { elementOf, slotsOf, type Slot } from '../../../dotnet/inputs/examples';
import { isInTemplate, withPathValues } from '../../../dotnet/inputs/handler-inputs';
import { camelCase, jsonStyleOf } from '../../../dotnet/inputs/json-style';
import { bodyInput, isFile, keyedInputs, type ModelBinder } from '../../../dotnet/inputs/model-inputs';

export interface RequestMember extends Slot {
  /** `any` is the route, the query string, the form or the body, whichever has it. */
  readonly source: Input['in'] | 'any' | 'nowhere';
  readonly key?: Traced;
  readonly isRequired: boolean;
}

const SOURCES: Readonly<Record<string, RequestMember['source']>> = {
  RouteParamAttribute: 'path',
  QueryParamAttribute: 'query',
  FromQueryAttribute: 'query',
  FromQueryParamsAttribute: 'query',
  FormFieldAttribute: 'form',
  FromFormAttribute: 'form',
  FromHeaderAttribute: 'header',
  FromBodyAttribute: 'body',
  FromClaimAttribute: 'nowhere',
  FromAttribute: 'nowhere',
  FromCookieAttribute: 'nowhere',
  HasPermissionAttribute: 'nowhere',
};

/** Nothing for a type that is not a model of the workspace. */
export function requestMembers(machine: Machine, request: TypeUse): RequestMember[] | undefined {
  return slotsOf(machine, request, holderOf(request))?.map((slot) => {
    const attributes = readAttributes(machine, slot.declaration.syntax.attributes, slot.declaration.scope);
    const marker = attributes.find(({ externalName }) => Object.hasOwn(SOURCES, externalName));
    const source = SOURCES[marker?.externalName ?? ''] ?? 'any';
    const naming = source === 'header' ? marker : attributes.find(({ is }) => is('BindFromAttribute'));
    const given = naming?.baseArguments() ?? [];
    const name = naming?.property('HeaderName') ?? given.find(({ value }) => value.kind !== 'primitive');
    const flag = marker?.property('IsRequired') ?? argumentAt(given, name ? 1 : 0, 'isRequired');
    const isRequired = truthOf(flag?.value) ?? source === 'header';
    return { ...slot, source, key: name && machine.textOf(name.value, name.at), isRequired };
  });
}

export function memberKeyOf({ key, declaration }: RequestMember): string {
  return key?.value ?? declaration.syntax.name;
}

function hasBody({ methods }: Pick<Route, 'methods'>): boolean {
  return methods.some((method) => /^(POST|PUT|PATCH)$/.test(method));
}

export function requestInputs(machine: Machine, request: TypeUse, route: Route, takesForm: boolean): Input[] {
  const binder: ModelBinder = {
    machine,
    json: once(() => jsonStyleOf(machine.compilation, 'endpoints')),
    isRequired: ({ declaration }) => hasAttribute(declaration, /^Required$/),
    sourceOf: () => ({}),
  };
  const whole = { declaration: holderOf(request), use: request };
  const members = requestMembers(machine, request);
  const body = { name: 'request', isRequired: true };
  if (!members) return elementOf(request) && hasBody(route) ? [bodyInput(binder, whole, body)] : [];
  const hasOwnBody = members.some(({ source }) => source === 'body');
  const sourceOf = (member: RequestMember): RequestMember['source'] => {
    if (member.source !== 'any') return member.source;
    if (isInTemplate(route, memberKeyOf(member))) return 'path';
    if (isFile(member) || takesForm) return 'form';
    return hasBody(route) && !hasOwnBody ? 'any' : 'query';
  };
  const inputs = members.flatMap((member) => {
    const source = sourceOf(member);
    const name = member.key?.value ?? camelCase(member.declaration.syntax.name);
    if (source === 'any' || source === 'nowhere') return [];
    if (source === 'body') return [bodyInput(binder, member, { name, isRequired: true })];
    const isRequired = member.isRequired || binder.isRequired(member);
    const isModel = slotsOf(machine, member.use, member.declaration) !== undefined;
    // Without an attribute a model is one key that holds JSON, which is left to the caller.
    return isModel && member.source === 'any'
      ? []
      : keyedInputs(binder, member, { in: source, name, isRequired: isModel || isRequired });
  });
  const inBody = members.filter((member) => sourceOf(member) === 'any');
  return withPathValues(route, inBody.length > 0 ? [...inputs, bodyInput(binder, whole, body, inBody)] : inputs);
}

/** The request as if a parameter declared it. */
function holderOf({ type, scope }: TypeUse): Declaration {
  return { syntax: { ...type, name: 'request', nameAt: type, attributes: [], modifiers: [], type }, scope };
}
