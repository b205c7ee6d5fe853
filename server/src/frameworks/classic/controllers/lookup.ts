/** From a controller's name to its class. Web API knows a controller by its name alone; MVC also looks at namespaces. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { truthOf, type Value } from '../../../languages/csharp/evaluation/values';
import { groupBy, remember } from '../../../text/keyed';
import type { ClassicContext, Flavor } from '../model';
import type { Registration } from '../startup/registrations';
import type { Controller } from './controller';

const indexes = new WeakMap<ClassicContext, ReadonlyMap<string, readonly Controller[]>>();

export function controllersNamed(context: ClassicContext, framework: Flavor, name: string): readonly Controller[] {
  const index = remember(indexes, context, () =>
    groupBy(context.controllers, (controller) => `${controller.framework} ${controller.name.toLowerCase()}`),
  );
  return index.get(`${framework} ${name.toLowerCase()}`) ?? [];
}

/** More than one makes the request fail. */
export function controllersFor(
  context: ClassicContext,
  { framework, dataTokens }: Registration,
  name: string,
): readonly Controller[] {
  const all = controllersNamed(context, framework, name);
  if (framework === 'webapi') return all;
  const own = namespacesOf(dataTokens.get('namespaces'));
  const inOwn = within(all, own);
  if (inOwn.length > 0 || (own.length > 0 && truthOf(dataTokens.get('usenamespacefallback')) === false)) return inOwn;
  const inDefault = within(all, context.startUp.defaultNamespaces.map(knownString));
  return inDefault.length > 0 ? inDefault : all;
}

export function hasUnknownNamespaces({ startUp }: ClassicContext, { dataTokens }: Registration): boolean {
  return [...namespacesOf(dataTokens.get('namespaces')), ...startUp.defaultNamespaces.map(knownString)].includes(
    undefined,
  );
}

export function areaOf({ dataTokens }: Registration): string | undefined {
  return knownString(dataTokens.get('area'));
}

function namespacesOf(given: Value | undefined): (string | undefined)[] {
  return given ? (given.kind === 'list' ? given.items : [given]).map(knownString) : [];
}

/** `Shop.Admin.*` takes in `Shop.Admin` and all below it. One that is not known may be any. */
function within(controllers: readonly Controller[], namespaces: readonly (string | undefined)[]): Controller[] {
  return controllers.filter(({ namespace }) =>
    namespaces.some((wanted) => {
      if (!wanted) return true;
      const [own, pattern] = [namespace.toLowerCase(), wanted.toLowerCase()];
      return pattern.endsWith('.*') ? `${own}.`.startsWith(pattern.slice(0, -1)) : own === pattern;
    }),
  );
}
