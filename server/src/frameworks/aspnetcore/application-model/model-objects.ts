/** The objects of MVC's application model, as conventions see them: plain holders of properties. */
import type { AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { objectMember } from '../../../languages/csharp/evaluation/names';
import {
  isNull,
  NULL,
  primitive,
  stringValue,
  unknown,
  type Call,
  type ListValue,
  type Native,
  type ObjectValue,
  type Value,
} from '../../../languages/csharp/evaluation/values';
import { trim } from '../../../text/traced';
import { copyOf } from '../../dotnet/copies';
import type { Selector } from '../controllers/controller';
import { combineTemplates, ROOTED } from '../controllers/templates';

export interface ModelObject extends Native {
  /** The properties that have been read or set. */
  readonly fields: Map<string, Value>;
  /** The selector that it was made from, or copied from. */
  readonly origin?: Selector;
}

/** Each property is made when it is first read. One that is set on one side of a branch only is not known afterwards. */
export function modelObject(
  machine: Machine,
  type: string,
  makers: Readonly<Record<string, () => Value>>,
  extras: Pick<ModelObject, 'origin' | 'call'> = {},
): ModelObject {
  const fields = new Map<string, Value>();
  const { conditions } = machine;
  return {
    kind: 'native',
    types: [type, 'ICommonModel'],
    fields,
    get(name) {
      const make = fields.has(name) || !Object.hasOwn(makers, name) ? undefined : makers[name];
      // What the model held from the start exists whatever branch first asks for it.
      if (make) fields.set(name, machine.unconditionally(make));
      return fields.get(name);
    },
    set(key, { value }) {
      const isSure = machine.conditions.length <= conditions.length;
      fields.set(knownString(key) ?? '', isSure ? value : unknown('changed'));
    },
    ...extras,
  };
}

export function isModelObject(value: Value | undefined, type: string): value is ModelObject {
  return value?.kind === 'native' && 'fields' in value && value.types[0] === type;
}

export function listValue(items: Value[]): ListValue {
  return { kind: 'list', items };
}

export function attributeList(attributes: readonly AttributeValue[]): ListValue {
  return listValue(attributes.map(attributeObject));
}

export function selectorModel(machine: Machine, origin: Selector): ModelObject {
  const { template, order, name, methods } = origin;
  const route = (): Value =>
    routeModel(machine, {
      Template: template ? { kind: 'string', text: template.text } : NULL,
      Order: primitive(order ?? null),
      Name: name ? stringValue(name.text, name.at) : NULL,
    });
  const verbs = (): Value => methodConstraint(machine, listValue(methods.map((method) => stringValue(method))));
  const makers = {
    AttributeRouteModel: () => ((template ?? order ?? name) === undefined ? NULL : route()),
    ActionConstraints: () => listValue(methods.length > 0 ? [verbs()] : []),
    EndpointMetadata: (): Value => ({ ...listValue([]), hasEscaped: true }),
  };
  return modelObject(machine, 'SelectorModel', makers, { origin });
}

/** What `new` gives for the types of the model. */
export function createModelObject(machine: Machine, object: ObjectValue): Value | undefined {
  const source = object.arguments[0]?.value;
  const created = creators(machine, source).get(object.type?.name ?? '')?.();
  if (created?.kind !== 'native') return created;
  for (const [name, given] of object.initial) created.set?.(stringValue(name), given);
  return created;
}

/** The static methods of `AttributeRouteModel`. */
export function combineCall({ name, arguments: given, frame: { machine } }: Call): Value | undefined {
  const [left = NULL, right = NULL] = given.map(({ value }) => value);
  if (name === 'CombineTemplates') return combined(machine, left, right, given[0]?.at);
  if (name !== 'CombineAttributeRouteModel') return undefined;
  const [outer, own] = [left, right].map((model) => (key: string) => propertyOf(machine, model, key));
  if (!outer || !own) return undefined;
  const template = own('Template');
  const isRooted = template.kind === 'string' && ROOTED.test(template.text.value);
  const Template = combined(machine, outer('Template'), template, given[0]?.at);
  const inherits = (key: string): boolean => isNull(own(key)) && !isRooted;
  if (isNull(Template)) return NULL;
  return routeModel(machine, {
    Template,
    Order: inherits('Order') ? outer('Order') : own('Order'),
    Name: inherits('Name') && (isNull(template) || knownString(template) === '') ? outer('Name') : own('Name'),
  });
}

function creators(machine: Machine, source: Value | undefined): Map<string, () => Value> {
  const copied = (key: string): Value => propertyOf(machine, source ?? NULL, key);
  const copiedRoute = (model: Value): Value =>
    routeModel(
      machine,
      Object.fromEntries(['Template', 'Order', 'Name'].map((key) => [key, propertyOf(machine, model, key)])),
    );
  const selector = (): Value => {
    const [route, constraints] = [copied('AttributeRouteModel'), copied('ActionConstraints')];
    const copy = route.kind === 'native' ? copiedRoute(route) : route;
    const makers = {
      ActionConstraints: () =>
        constraints.kind === 'unknown'
          ? constraints
          : listValue(constraints.kind === 'list' ? [...constraints.items] : []),
      EndpointMetadata: () => listValue([]),
    };
    const origin = isModelObject(source, 'SelectorModel') ? source.origin : undefined;
    const model = modelObject(machine, 'SelectorModel', makers, { origin });
    model.fields.set('AttributeRouteModel', copy);
    model.get?.('ActionConstraints');
    return model;
  };
  return new Map([
    ['AttributeRouteModel', () => copiedRoute(source ?? NULL)],
    ['SelectorModel', selector],
    ['HttpMethodActionConstraint', () => methodConstraint(machine, source ?? unknown('methods'))],
  ]);
}

function routeModel(machine: Machine, properties: Readonly<Record<string, Value>>): ModelObject {
  const model = modelObject(machine, 'AttributeRouteModel', {
    IsAbsoluteTemplate: () => {
      const template = model.fields.get('Template');
      return template?.kind === 'unknown'
        ? template
        : primitive(template?.kind === 'string' && ROOTED.test(template.text.value));
    },
  });
  for (const [name, value] of Object.entries(properties)) model.fields.set(name, value);
  return model;
}

function methodConstraint(machine: Machine, methods: Value): ModelObject {
  return modelObject(machine, 'HttpMethodActionConstraint', { HttpMethods: () => methods });
}

/** Of a model object or of a route attribute. Null has every property null. */
function propertyOf(machine: Machine, holder: Value, key: string): Value {
  if (holder.kind === 'native') return holder.get?.(key) ?? NULL;
  if (holder.kind !== 'object') return isNull(holder) ? NULL : unknown(key);
  const own = objectMember(machine, holder, key);
  if (key !== 'Template') return own && own.kind !== 'unknown' ? own : NULL;
  const template = holder.state?.baseArguments[0];
  return own ?? (template ? { kind: 'string', text: machine.textOf(template.value, template.at) } : unknown(key));
}

function combined(machine: Machine, left: Value, right: Value, at: Call['at'] | undefined): Value {
  if (right.kind === 'unknown' || !at) return unknown('Template');
  const texts = [left, right].flatMap((value) => (isNull(value) ? [] : [machine.textOf(value, at)]));
  if (texts.length === 0) return NULL;
  return { kind: 'string', text: trim(trim(texts.reduce(combineTemplates), ROOTED), /\/$/) };
}

/** A copy, made after its own stage has followed its constructor. */
export function attributeObject(attribute: AttributeValue): ObjectValue {
  attribute.baseArguments();
  return copyOf(attribute.object());
}
