/** The two halves of a partial method, as the one method that they are compiled to. */
import type { Method } from './syntax';

const joined = new WeakMap<Method, { readonly declaration: Method; readonly whole: Method }>();

/** It stands where its body does, and has the attributes of both. It is one object for as long as both halves are. */
export function wholeMethod(implementation: Method, declaration: Method): Method {
  const known = joined.get(implementation);
  if (known?.declaration === declaration) return known.whole;
  const whole = {
    ...implementation,
    attributes: [...declaration.attributes, ...implementation.attributes],
    parameters: implementation.parameters.map((parameter, index) => ({
      ...parameter,
      attributes: [...(declaration.parameters[index]?.attributes ?? []), ...parameter.attributes],
      defaultValue: declaration.parameters[index]?.defaultValue,
    })),
  };
  joined.set(implementation, { declaration, whole });
  return whole;
}
