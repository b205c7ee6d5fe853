/** Shows controllers to conventions as an `ApplicationModel`, and takes over what they change in it. */
import { isDeepStrictEqual } from 'node:util';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { entriesOf } from '../../../languages/csharp/evaluation/built-ins/lists';
import { attributeCall, reflected } from '../../../languages/csharp/evaluation/built-ins/reflection';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { typeValueFor } from '../../../languages/csharp/evaluation/names';
import { isNull, stringValue, unknown, type Value } from '../../../languages/csharp/evaluation/values';
import { remember } from '../../../text/keyed';
import type { Selector, Unfollowed } from '../controllers/controller';
import type { ActionDraft, ControllerDraft, Draft } from '../controllers/drafts';
import { transformOf } from '../transformers';
import { attributeList, listValue, modelObject, selectorModel, type ModelObject } from './model-objects';
import { readSelectors } from './read-selectors';

/** One run of one convention. */
export class ApplicationModel {
  readonly root: ModelObject;
  private readonly models = new Map<Draft, ModelObject>();

  /** `cause` says why a route is not known, where the convention leaves it so. */
  constructor(
    private readonly machine: Machine,
    private readonly controllers: readonly ControllerDraft[],
    private readonly cause: Unfollowed,
  ) {
    const Controllers = (): Value => listValue(controllers.map((controller) => this.modelOf(controller)));
    this.root = modelObject(machine, 'ApplicationModel', { Controllers });
  }

  modelOf(owner: Draft): ModelObject {
    return remember(this.models, owner, () => {
      const { machine } = this;
      const shared = {
        Attributes: () => attributeList(owner.attributes),
        Selectors: () => listValue(owner.selectors.map((selector) => selectorModel(machine, selector))),
        RouteValues: () => this.routeValuesOf(owner),
      };
      const [type, own] =
        owner.kind === 'controller'
          ? ['ControllerModel', this.ofController(owner)]
          : ['ActionModel', this.ofAction(owner)];
      return machine.unconditionally(() => modelObject(machine, type, Object.assign(shared, own)));
    });
  }

  /** The controllers that are left, with the changes made to them. */
  commit(): ControllerDraft[] {
    for (const [owner, { fields }] of this.models) {
      const name = fields.get(owner.kind === 'controller' ? 'ControllerName' : 'ActionName');
      const selectors = fields.get('Selectors');
      const read = selectors && readSelectors(this.machine, selectors, owner);
      const transformer = fields.get('RouteParameterTransformer');
      if ((name && knownString(name) === undefined) || (selectors && !read)) owner.unresolved ??= this.cause;
      owner.name = knownString(name) ?? owner.name;
      if (read && !isDeepStrictEqual(read.map(routingOf), owner.selectors.map(routingOf))) owner.selectors = read;
      if (owner.kind === 'controller') owner.actions = this.kept(owner.actions, fields.get('Actions'));
      else if (transformer && !isNull(transformer)) owner.transformToken = transformOf(this.machine, transformer);
    }
    return this.kept(this.controllers, this.root.fields.get('Controllers'));
  }

  private kept<T extends Draft>(owners: readonly T[], list: Value | undefined): T[] {
    if (list?.kind !== 'list') return [...owners];
    const entries = new Map(entriesOf(this.machine, list));
    const isUnsure = list.items.some(({ kind }) => kind !== 'native');
    return owners.filter((owner) => {
      const conditions = entries.get(this.modelOf(owner));
      if (isUnsure) owner.unresolved ??= this.cause;
      if (conditions?.length) owner.conditions = [...owner.conditions, ...conditions];
      return conditions !== undefined;
    });
  }

  private ofController(controller: ControllerDraft): Record<string, () => Value> {
    return {
      ControllerName: () => stringValue(controller.name),
      ControllerType: () => reflected(typeValueFor(controller.type)),
      Actions: () => listValue(controller.actions.map((action) => this.modelOf(action))),
      Application: () => this.root,
    };
  }

  private ofAction(action: ActionDraft): Record<string, () => Value> {
    const { declaration, owner } = action.method;
    const facts = { Name: () => stringValue(declaration.name), DeclaringType: () => reflected(typeValueFor(owner)) };
    return {
      ActionName: () => stringValue(action.name),
      Controller: () => this.modelOf(action.controller),
      ActionMethod: () =>
        modelObject(this.machine, 'MethodInfo', facts, {
          call: (call) => attributeCall(call, () => attributeList(action.attributes)),
        }),
    };
  }

  private routeValuesOf(owner: Draft): Value {
    const { machine, cause } = this;
    const put = (key: Value | undefined, value: Value | undefined): Value => {
      const [name, text] = [knownString(key), knownString(value)];
      if (name && text !== undefined && machine.conditions.length === 0)
        owner.routeValues.set(name.toLowerCase(), text);
      else owner.unresolved ??= cause;
      return unknown('Add');
    };
    const index = (key: string): Value | undefined => {
      const text = owner.routeValues.get(key.toLowerCase());
      return text === undefined ? undefined : stringValue(text);
    };
    return {
      kind: 'native',
      types: ['IDictionary'],
      index,
      set: (key, { value }) => void put(key, value),
      call({ name, arguments: [first, second] }) {
        const key = knownString(first?.value);
        if (name === 'ContainsKey' && key) return { kind: 'primitive', value: index(key) !== undefined };
        if (name === 'TryAdd' && key && index(key)) return unknown(name);
        return /^(Try)?Add$/.test(name) ? put(first?.value, second?.value) : undefined;
      },
    };
  }
}

function routingOf({ template, order, name, methods, isUnsure, guard, at }: Selector): unknown[] {
  return [template?.text.value, order, name?.text, methods, isUnsure, guard, at?.start];
}
