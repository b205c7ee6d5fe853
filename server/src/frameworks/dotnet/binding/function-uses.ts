/** How an Azure function gets route values other than by a parameter of their name. */
import { codeAt } from '../../../languages/csharp/code-search';
import type { Attribute } from '../../../languages/csharp/syntax';
import type { Site } from './binders';
import { attributeName } from './markers';

/** Those that its other bindings name, as `[BlobInput("items/{id}")]` does; in lower case. */
export function namesInBindings({ machine, methods }: Site): string[] {
  return methods
    .flatMap(({ code }) => [code, ...code.parameters])
    .flatMap(({ attributes }) => attributes.filter((attribute) => !isTrigger(attribute)))
    .flatMap((attribute) => [...codeAt(machine.compilation, attribute).matchAll(/\{(\w+)\}/g)])
    .map(([, name = '']) => name.toLowerCase());
}

/** By its binding data, or as the properties of a model that the trigger fills. */
export function takesAllValues({ machine, methods }: Site): boolean {
  return methods.some(
    ({ code }) =>
      /\bBindingData\b/.test(codeAt(machine.compilation, code)) ||
      code.parameters.some(({ attributes, type }) => attributes.some(isTrigger) && !type?.name.includes('HttpRequest')),
  );
}

function isTrigger(attribute: Attribute): boolean {
  return attributeName(attribute) === 'HttpTrigger';
}
