/** What a class derived from `DefaultDirectRouteProvider` changes: inherited attributes, and a central prefix. */
import { callMethod } from '../../../languages/csharp/evaluation/invocation';
import { Machine } from '../../../languages/csharp/evaluation/machine';
import { typeValueFor } from '../../../languages/csharp/evaluation/names';
import { isNull, NULL, stringValue, type Native, type Value } from '../../../languages/csharp/evaluation/values';
import { lineageOf, methodsOf } from '../../../languages/csharp/hierarchy';
import type { WrittenTemplate } from '../../../routing/route';
import { hasUnknown } from '../../../text/unknown';
import type { Controller } from '../controllers/controller';
import type { StartUpContext } from '../model';
import type { Registration } from '../startup/registrations';

export interface Provider {
  readonly inheritsActions: boolean;
  readonly inheritsControllers: boolean;
  readonly inheritsPrefix: boolean;
  readonly unresolved?: string;
  prefixOf(controller: Controller, own: WrittenTemplate | undefined): { prefix?: WrittenTemplate; unresolved?: string };
}

const DEFAULT_PROVIDER: Provider = {
  inheritsActions: false,
  inheritsControllers: false,
  inheritsPrefix: false,
  prefixOf: (_, prefix) => ({ prefix }),
};

/** A body that does no more than ask for inherited attributes. */
const INHERITS = /GetCustomAttributes?\b[^;]*?\([^;]*?\btrue\s*\)/;
const UNFOLLOWED = ['GetDirectRoutes', 'GetActionDirectRoutes', 'GetControllerDirectRoutes'];

export function providerOf({ machine: { compilation } }: StartUpContext, { provider }: Registration): Provider {
  const type = provider?.kind === 'object' ? provider.type : undefined;
  if (!provider || (type?.name === 'DefaultDirectRouteProvider' && !type.symbol)) return DEFAULT_PROVIDER;
  const symbol = type?.symbol;
  if (
    provider.kind !== 'object' ||
    !symbol ||
    lineageOf(compilation, symbol).externalBase !== 'DefaultDirectRouteProvider'
  )
    return {
      ...DEFAULT_PROVIDER,
      inheritsActions: true,
      unresolved: 'A route provider that cannot be read makes the attribute routes.',
    };
  const bodyOf = (name: string): string | undefined => {
    const body = methodsOf(compilation, symbol, name)[0]?.declaration.body;
    return body && compilation.codeOf(body);
  };
  const [actions, controllers, prefix] = [
    'GetActionRouteFactories',
    'GetControllerRouteFactories',
    'GetRoutePrefix',
  ].map(bodyOf);
  const isPlain = (body: string | undefined): boolean =>
    body === undefined || (INHERITS.test(body) && !/\bnew\s+(?!List)|\bWhere\b/.test(body));
  const isRead = isPlain(actions) && isPlain(controllers) && UNFOLLOWED.every((name) => bodyOf(name) === undefined);
  const inheritsPrefix = INHERITS.test(prefix ?? '') && !/\+|Format|\$"|Combine|Join/.test(prefix ?? '');
  return {
    inheritsActions: actions !== undefined,
    inheritsControllers: controllers !== undefined,
    inheritsPrefix,
    unresolved: isRead ? undefined : `${symbol.name} makes the attribute routes, and is not followed.`,
    prefixOf(controller, own) {
      if (prefix === undefined || inheritsPrefix) return { prefix: own };
      const base: Value = own ? { kind: 'string', text: own.text } : NULL;
      const machine = new Machine(compilation, {
        words: [],
        call: ({ name }) => (name === 'GetRoutePrefix' ? base : undefined),
      });
      const given = callMethod(machine, provider, 'GetRoutePrefix', descriptorOf(controller));
      if (isNull(given)) return {};
      return given?.kind === 'string' && !hasUnknown(given.text.value)
        ? { prefix: { text: given.text, at: own?.at ?? controller.type.parts[0].nameAt, isPrefix: true } }
        : { prefix: own, unresolved: `${symbol.name}.GetRoutePrefix gives a prefix that cannot be read.` };
    },
  };
}

function descriptorOf({ name, type }: Controller): Native {
  return {
    kind: 'native',
    types: ['HttpControllerDescriptor', 'ControllerDescriptor'],
    get: (member) =>
      member === 'ControllerName' ? stringValue(name) : member === 'ControllerType' ? typeValueFor(type) : undefined,
  };
}
