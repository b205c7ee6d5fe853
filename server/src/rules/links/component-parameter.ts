/** A route value that a Blazor component cannot take. */
import { isComponent } from '../../frameworks/aspnetcore/pages/components';
import type { ComponentParameters } from '../../frameworks/aspnetcore/pages/component-parameters';
import { hasRouteValue, isSameName } from '../../routing/binding';
import { constraintsOf, type Route } from '../../routing/route';
import { parametersOf, type Parameter } from '../../templates/tree';
import { startOf } from '../../text/span';
import { closestNames } from '../../text/spelling';
import { sourceEdit } from '../../text/traced';
import { fixOf, isSound, renameValue, valueSpan, witnessOf } from '../binding/routes';
import { defineRule, exampleOf, type Finding } from '../rule';

/** The type that the router converts to under each constraint, and without one. */
const TYPES = new Map([
  ['', /^[sS]tring$/],
  ['int', /^(int|Int32)$/],
  ['long', /^(long|Int64)$/],
  ['guid', /^Guid$/],
  ['bool', /^(bool|Boolean)$/],
  ['datetime', /^DateTime$/],
  ['decimal', /^[dD]ecimal$/],
  ['double', /^[dD]ouble$/],
  ['float', /^(float|Single)$/],
]);

export const componentParameterMismatch = defineRule({
  id: 'component-parameter-mismatch',
  severity: 'warning',
  summary: 'A Blazor component has no parameter that can take a value of its route.',
  doc: 'Blazor sets a `[Parameter]` property for each route value, and throws if there is none or its type differs. A value is a `string` unless a constraint such as `:int` converts it. The rule is quiet when a base class from a package may have the property, and when the component overrides `SetParametersAsync` or captures unmatched values.',
  example: exampleOf(
    'Order.razor',
    '@page "/orders/{id}"\n@code { [Parameter] public int Id { get; set; } }',
    '{id}',
    '{id:int}',
  ),
  *check(application) {
    for (const route of application.routes) {
      const { handler } = route;
      if (!isComponent(handler) || !isSound(route)) continue;
      for (const value of parametersOf(route.template)) {
        const component = handler.component();
        const finding = component.isComplete ? findingOf(route, value, component) : undefined;
        if (finding) yield { witness: witnessOf(application, route), ...finding };
      }
    }
  },
});

function findingOf(route: Route, value: Parameter, component: ComponentParameters): Finding | undefined {
  const property = component.parameters.find(({ name }) => isSameName(route, name, value.name));
  if (!property) return missingProperty(route, value, component);
  const given = constraintsOf(route, value).find(({ valueType }) => valueType)?.valueType ?? '';
  const [needed] = [...TYPES].find(([, names]) => names.test(property.type ?? '')) ?? [];
  if (needed === undefined || needed === given) return undefined;
  const use = value.constraints.find(({ name }) => name.toLowerCase() === given);
  const range = use ? { start: use.start - 1, end: use.end } : { start: value.nameRange.end, end: value.nameRange.end };
  const edit = sourceEdit(route.template.text, { text: needed && `:${needed}`, ...range });
  return {
    at: valueSpan(route, value),
    message: `Blazor passes {${value.name}} as ${given || 'string'}, and '${property.name}' is ${property.type}, so the page throws when it is opened.`,
    related: [{ at: property.at, message: `The parameter '${property.name}'` }],
    fixes: fixOf(needed ? `Use the constraint '${needed}'` : 'Remove the constraint', edit),
  };
}

function missingProperty(route: Route, value: Parameter, { parameters, others }: ComponentParameters): Finding {
  const unmarked = others.find(({ name }) => isSameName(route, name, value.name));
  const free = parameters.filter(({ name }) => !hasRouteValue(route, name));
  const near = closestNames(
    value.name,
    free.map(({ name }) => name),
  );
  const meant = free.length === 1 ? free : free.filter(({ name }) => near.includes(name));
  const cause = unmarked
    ? `'${unmarked.name}' is not marked [Parameter]`
    : `The component has no parameter named '${value.name}'`;
  return {
    at: valueSpan(route, value),
    message: `${cause}, so the page throws when it is opened.`,
    fixes: unmarked
      ? fixOf(
          'Add [Parameter]',
          unmarked.modifiers.includes('public') ? { at: startOf(unmarked), text: '[Parameter] ' } : undefined,
        )
      : meant.flatMap((parameter) => renameValue(route, value, parameter)),
  };
}
