/** Reads selectors back from the application model, after a convention has had it. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { entriesOf } from '../../../languages/csharp/evaluation/built-ins/lists';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { isNull, numberOf, type Value } from '../../../languages/csharp/evaluation/values';
import { placeOf } from '../../../languages/csharp/syntax';
import type { Span } from '../../../text/span';
import type { Action, Controller, Selector } from '../controllers/controller';
import { isModelObject, type ModelObject } from './model-objects';

const BLANK: Selector = { methods: [], conditions: [], isUnsure: false };

/** Nothing if one of them is no longer known. */
export function readSelectors(machine: Machine, list: Value, owner: Controller | Action): Selector[] | undefined {
  if (list.kind !== 'list') return undefined;
  const at = placeOf(owner.kind === 'action' ? owner.handler.at : owner.type.parts[0].nameAt);
  const selectors = entriesOf(machine, list).map(([model, conditions]) =>
    isModelObject(model, 'SelectorModel') && conditions.length === 0 ? readSelector(machine, model, at) : undefined,
  );
  return selectors.every((selector) => selector !== undefined) ? selectors : undefined;
}

function readSelector(machine: Machine, { fields, origin = BLANK }: ModelObject, at: Span): Selector | undefined {
  const [route, constraints] = [fields.get('AttributeRouteModel'), fields.get('ActionConstraints')];
  const routing = route && readRoute(route, origin, origin.at ?? at);
  if (route && !routing) return undefined;
  return { ...origin, ...routing, ...(constraints && readConstraints(machine, constraints, origin)) };
}

function readRoute(route: Value, origin: Selector, at: Span): Partial<Selector> | undefined {
  if (isNull(route)) return { template: undefined, order: undefined, name: undefined };
  if (!isModelObject(route, 'AttributeRouteModel')) return undefined;
  const [template, order, name] = ['Template', 'Order', 'Name'].map((key) => route.fields.get(key));
  if (template?.kind !== 'string' && !isNull(template)) return undefined;
  const text = knownString(name);
  return {
    template: template?.kind === 'string' ? { text: template.text, at: origin.template?.at ?? at } : undefined,
    order: numberOf(order),
    name: text === undefined ? undefined : { text, at: origin.name?.at ?? at },
    isUnsure: origin.isUnsure || order?.kind === 'unknown',
  };
}

function readConstraints(machine: Machine, list: Value, origin: Selector): Partial<Selector> {
  const entries = list.kind === 'list' ? entriesOf(machine, list) : [[list, []] as const];
  const methods = entries.map(([item, conditions]) => (conditions.length === 0 ? methodsOf(item) : undefined));
  const [first, ...others] = methods.filter((listed) => listed !== undefined);
  return {
    methods: first?.filter((method) => others.every((listed) => listed.includes(method))) ?? [],
    guard: methods.includes(undefined) ? 'an action constraint that a convention adds' : origin.guard,
  };
}

function methodsOf(constraint: Value): string[] | undefined {
  const listed = isModelObject(constraint, 'HttpMethodActionConstraint') ? constraint.get?.('HttpMethods') : undefined;
  const methods = listed?.kind === 'list' ? listed.items.map((item) => knownString(item)?.toUpperCase()) : undefined;
  return methods?.every((method) => method !== undefined) ? methods : undefined;
}
