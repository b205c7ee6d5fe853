/** Shows controllers to conventions as an `ApplicationModel`, and takes over what they change in it. */
import { entriesOf } from '../../../languages/csharp/evaluation/built-ins/lists';
import { attributeCall, reflected } from '../../../languages/csharp/evaluation/built-ins/reflection';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { typeValueFor } from '../../../languages/csharp/evaluation/names';
import { isNull, stringValue, unknown, type Value } from '../../../languages/csharp/evaluation/values';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { remember } from '../../../text/keyed';
import type { Action, Controller } from '../controllers/discovery';
import { transformOf } from '../transformers';
import { attributeList, listValue, modelObject, selectorModel, type ModelObject } from './model-objects';
import { readSelectors } from './read-selectors';

type Owner = Controller | Action;

/** One run of one convention. */
export class ApplicationModel {
  readonly root: ModelObject;
  private readonly models = new Map<Owner, ModelObject>();

  /** `reason` says why a route is not known, where the convention leaves it so. */
  constructor(
    private readonly machine: Machine,
    private readonly controllers: readonly Controller[],
    private readonly reason: string,
  ) {
    const Controllers = (): Value => listValue(controllers.map((controller) => this.modelOf(controller)));
    this.root = modelObject(machine, 'ApplicationModel', { Controllers });
  }

  modelOf(owner: Owner): ModelObject {
    return remember(this.models, owner, () => {
      const { machine } = this;
      const shared = {
        Attributes: () => attributeList(owner.attributes),
        Selectors: () => listValue(owner.selectors.map((selector) => selectorModel(machine, selector))),
        RouteValues: () => this.routeValuesOf(owner),
      };
      const [type, own] =
        'actions' in owner ? ['ControllerModel', this.ofController(owner)] : ['ActionModel', this.ofAction(owner)];
      return machine.unconditionally(() => modelObject(machine, type, Object.assign(shared, own)));
    });
  }

  /** The controllers that are left, with the changes made to them. */
  commit(): Controller[] {
    for (const [owner, { fields }] of this.models) {
      const name = fields.get('actions' in owner ? 'ControllerName' : 'ActionName');
      const selectors = fields.get('Selectors');
      const read = selectors && readSelectors(this.machine, selectors, owner);
      const transformer = fields.get('RouteParameterTransformer');
      if ((name && knownString(name) === undefined) || (selectors && !read)) owner.unresolved ??= this.reason;
      owner.name = knownString(name) ?? owner.name;
      owner.selectors = read ?? owner.selectors;
      if ('actions' in owner) owner.actions = this.kept(owner.actions, fields.get('Actions'));
      else if (transformer && !isNull(transformer)) owner.transformToken = transformOf(this.machine, transformer);
    }
    return this.kept(this.controllers, this.root.fields.get('Controllers'));
  }

  private kept<T extends Owner>(owners: readonly T[], list: Value | undefined): T[] {
    if (list?.kind !== 'list') return [...owners];
    const entries = new Map(entriesOf(this.machine, list));
    const isUnsure = list.items.some(({ kind }) => kind !== 'native');
    return owners.filter((owner) => {
      const conditions = entries.get(this.modelOf(owner));
      if (isUnsure) owner.unresolved ??= this.reason;
      if (conditions?.length) owner.conditions = [...owner.conditions, ...conditions];
      return conditions !== undefined;
    });
  }

  private ofController(controller: Controller): Record<string, () => Value> {
    return {
      ControllerName: () => stringValue(controller.name),
      ControllerType: () => reflected(typeValueFor(controller.type)),
      Actions: () => listValue(controller.actions.map((action) => this.modelOf(action))),
      Application: () => this.root,
    };
  }

  private ofAction(action: Action): Record<string, () => Value> {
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

  private routeValuesOf(owner: Owner): Value {
    const { machine, reason } = this;
    const put = (key: Value | undefined, value: Value | undefined): Value => {
      const [name, text] = [knownString(key), knownString(value)];
      if (name && text !== undefined && machine.conditions.length === 0)
        owner.routeValues.set(name.toLowerCase(), text);
      else owner.unresolved ??= reason;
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
