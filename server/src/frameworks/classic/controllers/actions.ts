/** Which methods of a controller are actions, and the names and HTTP methods that they answer to. */
import { readAttributes, type AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { lineageOf, overrideChains, type Member } from '../../../languages/csharp/hierarchy';
import type { Method } from '../../../languages/csharp/syntax';
import { once } from '../../../text/keyed';
import { handlerOf } from '../../dotnet/handlers';
import type { Action, Controller } from './controller';
import { neededValues } from './parameters';
import { isHeeded } from './shared-names';
import { verbsOf } from './verbs';

export function actionsOf(machine: Machine, controller: Controller): Action[] {
  return overrideChains(machine.compilation, controller.type).flatMap(
    (chain) => actionOf(machine, controller, chain) ?? [],
  );
}

export function hasAttribute({ attributes }: Pick<Action, 'attributes'>, name: string): boolean {
  return attributes.some((attribute) => attribute.is(`${name}Attribute`));
}

function actionOf(machine: Machine, controller: Controller, chain: readonly Member<Method>[]): Action | undefined {
  const { compilation } = machine;
  const { framework, type } = controller;
  const [method] = chain;
  if (!method) return undefined;
  const { declaration: code, scope } = method;
  if (!code.modifiers.includes('public') || code.modifiers.includes('static')) return undefined;
  // What overrides a method of the framework's own classes, such as `ToString`, is no action.
  if (
    chain.at(-1)?.declaration.modifiers.includes('override') &&
    (!controller.outsider || code.attributes.length === 0)
  )
    return undefined;
  const levels = chain.map((member) => readAttributes(machine, member.declaration.attributes, member.scope));
  const attributes = levels.flat().filter((attribute) => isHeeded(compilation, framework, attribute));
  // Only an AsyncController pairs `ListAsync` with `ListCompleted`, as the action `List`.
  const isPaired = lineageOf(compilation, type).externalBase === 'AsyncController';
  if (hasAttribute({ attributes }, 'NonAction') || (isPaired && /Completed$/i.test(code.name))) return undefined;
  const alias = attributes.find((attribute) => attribute.is('ActionNameAttribute'))?.baseArguments()[0];
  const handler = handlerOf(machine, { code, scope }, type.name, { kind: framework, owner: type });
  const verbs = verbsOf(machine, framework, code.name, attributes);
  const returned = code.returnType ? compilation.codeOf(code.returnType) : '';
  const isBare = levels.flat().length === 0 && verbs.verbSource === 'default' && !/Result|Response/.test(returned);
  const selectorsOf = (base: string): AttributeValue[] =>
    framework === 'mvc5' ? attributes.filter((attribute) => attribute.is(base)) : [];
  return {
    controller,
    method,
    name: alias ? machine.textOf(alias.value, alias.at).value : isPaired ? code.name.replace(/Async$/i, '') : code.name,
    levels,
    attributes,
    methods: verbs.methods,
    verbSource: verbs.verbSource,
    verbAttributes: verbs.verbAttributes,
    selectors: selectorsOf('ActionMethodSelectorAttribute'),
    nameSelectors: selectorsOf('ActionNameSelectorAttribute'),
    handler: isBare
      ? Object.assign(handler, { asHelper: { before: handler.declaration, attribute: '[NonAction]' } })
      : handler,
    conditions: compilation.conditionsAt(code.nameAt),
    needs: once(() => neededValues(machine, controller, method)),
  };
}
