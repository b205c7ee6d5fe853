/** Parameter transformers, which decide how a controller's or an action's name is spelt in a URL. */
import { knownString } from '../../languages/csharp/evaluation/built-ins';
import { callMethod } from '../../languages/csharp/evaluation/invocation';
import type { Machine } from '../../languages/csharp/evaluation/machine';
import { stringValue, type Value } from '../../languages/csharp/evaluation/values';
import type { Route } from '../../routing/route';
import { parametersOf, type Parameter, type Template } from '../../templates/tree';
import { remember } from '../../text/keyed';
import { hasUnknown, unknownText } from '../../text/unknown';
import type { CoreContext } from './model';

export type Transform = (value: string) => string;

/** A result that reading `TransformOutbound` does not give is a marker, such as `⟨Slugify.GiftCards⟩`. */
export function transformOf(machine: Machine, transformer: Value): Transform {
  const results = new Map<string, string>();
  const label = (transformer.kind === 'object' ? transformer.type?.name : undefined) ?? 'transformer';
  return (value) =>
    remember(results, value, () => {
      if (hasUnknown(value)) return value;
      const result = machine.aside(() => callMethod(machine, transformer, 'TransformOutbound', stringValue(value)));
      return knownString(result) ?? unknownText(`${label}.${value}`).value;
    });
}

/** Under `{controller:slugify=GiftCards}`, both the required value and the default read `gift-cards`. */
export function spellValues(
  { host }: CoreContext,
  template: Template,
  values: ReadonlyMap<string, string>,
): Required<Pick<Route, 'template' | 'requiredValues'>> {
  const requiredValues = new Map(values);
  const respelt = new Map<Parameter, Parameter>();
  for (const parameter of host.transformers.size > 0 ? parametersOf(template) : []) {
    const key = parameter.name.toLowerCase();
    const value = values.get(key);
    const transform = parameter.constraints.map(({ name }) => host.transformers.get(name.toLowerCase())).find(Boolean);
    if (!transform || value === undefined) continue;
    const { defaultValue } = parameter;
    requiredValues.set(key, transform(value));
    if (defaultValue?.text.toLowerCase() === value.toLowerCase())
      respelt.set(parameter, { ...parameter, defaultValue: { ...defaultValue, text: transform(value) } });
  }
  if (respelt.size === 0) return { template, requiredValues };
  const segments = template.segments.map((segment) => ({
    ...segment,
    parts: segment.parts.map((part) => (part.kind === 'parameter' && respelt.get(part)) || part),
  }));
  return { template: { ...template, segments }, requiredValues };
}
