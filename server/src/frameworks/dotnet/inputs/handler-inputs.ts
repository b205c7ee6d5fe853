/** What a request can give a C# handler. A parameter whose source cannot be told, such as a service's, gives no input. */
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { lastName } from '../../../languages/csharp/syntax';
import { isSameName, keyOf } from '../../../routing/binding';
import type { Input } from '../../../routing/input';
import type { Route } from '../../../routing/route';
import { parametersOf } from '../../../templates/tree';
import { once } from '../../../text/keyed';
import { hasUnknown } from '../../../text/unknown';
import { failsValidation, infersSources, isApiController, isFunction, type Site } from '../binding/binders';
import { ancestryOf, symbolOfUse, useOf } from '../binding/generics';
import { hasAttribute, markerOf, ORIGINS } from '../binding/markers';
import { emptinessOf, NEVER_ROUTE, type DeclaredReceiver } from '../binding/receiver';
import { mayBeService } from '../binding/settings';
import { shapeOf } from '../binding/types';
import { ANY_JSON, elementOf, slotsOf, type Slot } from './examples';
import { camelCase, jsonStyleOf } from './json-style';
import { bodyInput, isFile, keyedInputs, type ModelBinder } from './model-inputs';
import { annotationsOf } from './validation';

const SERVICE = /(Services?|Context|Db|Repository|Client|Handler|Store|Manager|Provider|Factory|Accessor)$/;

export function inputsOf(site: Site, parameters: readonly DeclaredReceiver[], route: Route): Input[] {
  const { machine, owner } = site;
  const ancestry = owner && ancestryOf(machine.compilation, owner);
  const binder = modelBinderOf(site);
  const inputs = parameters.flatMap((receiver) => {
    const { declaration, key, model } = receiver;
    const { syntax, scope } = declaration;
    if (!syntax.type || NEVER_ROUTE.test(receiver.marker ?? '') || hasUnknown(keyOf(receiver))) return [];
    const slot = { declaration, use: useOf(syntax.type, scope, ancestry?.boundIn(scope)) };
    const source = sourceOf(site, receiver, slot, route);
    const name = key?.value || (model ? camelCase(receiver.name) : receiver.name);
    if (!source) return [];
    if (source === 'body') {
      const isRequired = !receiver.isOptional && (site.kind === 'minimal' || isApiController(site));
      return [bodyInput(binder, slot, { name, isRequired })];
    }
    const isModel = slotsOf(machine, slot.use, declaration) !== undefined;
    const isRequired = isModel ? !receiver.isOptional : isNeeded(site, receiver, slot, source);
    const keyed = keyedInputs(binder, slot, { in: source, name, isRequired }, key?.value ? `${key.value}.` : '');
    // The properties of a model that names no source are filled from the route too.
    const takesPath = isModel && (receiver.mark ?? 'url') === 'url';
    return keyed.map((input): Input =>
      takesPath && isInTemplate(route, input.name) ? { ...input, in: 'path' } : input,
    );
  });
  return withPathValues(route, inputs);
}

/** Those of the path get the template's name for them, and are dropped if it has none. */
export function withPathValues(route: Route, inputs: readonly Input[]): Input[] {
  return inputs.flatMap((input) => {
    if (input.in !== 'path') return [input];
    const value = parametersOf(route.template).find(({ name }) => isSameName(route, name, input.name));
    if (!value) return [];
    return [{ ...input, name: value.name, isRequired: input.isRequired || !(value.isOptional || value.defaultValue) }];
  });
}

function sourceOf(site: Site, receiver: DeclaredReceiver, slot: Slot, route: Route): Input['in'] | undefined {
  const { kind, machine } = site;
  const { mark, marker = '' } = receiver;
  if (isFile(slot)) return 'form';
  if (mark === 'binder') return undefined;
  const marked = mark === 'route' ? 'path' : ORIGINS.get(marker);
  if (marked) return marked;
  if (isFunction(site)) return isInTemplate(route, keyOf(receiver)) ? 'path' : undefined;
  const element = elementOf(slot.use);
  const { type, scope } = element ?? slot.use;
  const shape = shapeOf(machine.compilation, { syntax: { ...slot.declaration.syntax, type }, scope });
  const hasBody = route.methods.some((method) => /^(POST|PUT|PATCH)$/.test(method));
  const infers = kind === 'minimal' || infersSources(site) || (kind === 'webapi' && mark !== 'url');
  const keyed = hasBody && !infers && kind !== 'webapi' ? 'form' : 'query';
  if (shape === 'simple' && !element) return isInTemplate(route, keyOf(receiver)) ? 'path' : keyed;
  if (shape === 'unknown' && !element && isInTemplate(route, keyOf(receiver))) return 'path';
  const isJson = ANY_JSON.test(lastName(type.name)) || /Dictionary$|^JsonPatch/.test(type.name);
  if (
    (shape === 'unknown' && !isJson) ||
    (shape === 'model' && infers && isService(site, { ...slot, use: element ?? slot.use }))
  )
    return undefined;
  if (!infers) return isJson ? undefined : keyed;
  if (kind === 'minimal' && route.demands?.[0]?.headers?.['content-type']?.includes('form')) return 'form';
  if (kind === 'minimal' && !hasBody) return shape === 'simple' && slot.use.type.isArray ? 'query' : undefined;
  // `[ApiController]` fills a model key by key if one of its properties names a source.
  const members = kind === 'mvc' ? slotsOf(machine, slot.use, slot.declaration) : undefined;
  return members?.some(({ declaration }) => markerOf(machine, declaration)) ? 'query' : 'body';
}

export function isInTemplate(route: Route, key: string): boolean {
  return parametersOf(route.template).some(({ name }) => isSameName(route, name, key));
}

function isService({ machine }: Site, { use, declaration }: Slot): boolean {
  const symbol = symbolOfUse(machine.compilation, use);
  if (!symbol) return false;
  const needsServices = symbol.parts.some(({ constructors }) =>
    constructors.some(({ parameters }) =>
      parameters.some(({ type }) =>
        /^I(?!List|Enumerable|Collection|ReadOnly|Dictionary|Set|Form)[A-Z]/.test(type?.name ?? ''),
      ),
    ),
  );
  return (
    needsServices ||
    slotsOf(machine, use, declaration)?.length === 0 ||
    SERVICE.test(lineageOf(machine.compilation, symbol).externalBase ?? symbol.name) ||
    mayBeService(machine.compilation, symbol.name)
  );
}

/** A list that gets no value is empty. */
function isNeeded(site: Site, receiver: DeclaredReceiver, slot: Slot, source: Input['in']): boolean {
  if (site.kind === 'mvc' && hasAttribute(slot.declaration, /^BindRequired$/)) return true;
  if (elementOf(slot.use) && source !== 'path') return site.kind === 'mvc' && wantsItems(site, slot);
  return receiver.whenMissing !== undefined || (site.kind === 'mvc' && receiver.emptiness.isDemanded);
}

function wantsItems({ machine }: Site, { declaration }: Slot): boolean {
  return (annotationsOf(machine, declaration).minLength ?? 0) > 0;
}

function modelBinderOf(site: Site): ModelBinder {
  const { machine, kind } = site;
  return {
    machine,
    json: once(() => jsonStyleOf(machine.compilation, kind === 'minimal' ? 'endpoints' : 'controllers')),
    isRequired: (member) => isRequiredMember(site, member),
    sourceOf({ declaration }) {
      const { name = '', key } = markerOf(machine, declaration) ?? {};
      if (NEVER_ROUTE.test(name) || name === 'custom') return { in: 'nowhere' };
      return { in: name === 'FromRoute' ? 'path' : ORIGINS.get(name), key: key?.value };
    },
  };
}

/** A number that gets no value is validated as 0. */
function isRequiredMember(site: Site, { declaration }: Slot): boolean {
  const emptiness = emptinessOf(site, declaration);
  if (hasAttribute(declaration, /^BindRequired$/)) return true;
  if (emptiness.hasDefault) return false;
  if (emptiness.isValueType && !emptiness.isNullable) {
    const { min = 0, max = 0 } = annotationsOf(site.machine, declaration);
    return min > 0 || max < 0;
  }
  return site.kind === 'mvc' ? failsValidation(site, emptiness) : emptiness.isDemanded;
}
