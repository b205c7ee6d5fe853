/** Gives routes their access and handlers their inputs. Both read more files, so each is a stage that runs when it is asked for. */
import type { Sources } from '../../../languages/sources';
import { Machine } from '../../../languages/typescript/evaluation/machine';
import { hasRouteValue } from '../../../routing/binding';
import type { Input } from '../../../routing/input';
import type { Access, Route } from '../../../routing/route';
import { remember, uniqueBy } from '../../../text/keyed';
import { classOf, decorationsOf, UNKNOWN_ACCESS } from '../access/decorations';
import { methodsOf } from '../handlers';
import { readInputs } from '../inputs/inputs';
import type { HandlerSource, NodeHandler, NodeRoute } from '../model';
import { refKey } from './class-refs';
import type { Controller, DecoratorFramework, Host, Mounting } from './model';

/** `sources` are those of the stage that has read the controller. */
export function withInputs<C extends Controller, H extends Host>(
  { parameters }: DecoratorFramework<C, H>,
  sources: Sources,
  controller: C,
): C {
  if (!parameters) return controller;
  const handlers = new Map<NodeHandler, NodeHandler>();
  const inputsOf = ({ home, member }: HandlerSource): readonly Input[] =>
    sources
      .detached(`inputs ${home.file} ${home.node.start}`, [home.node], (own) => {
        const machine = new Machine(own);
        const type = classOf(machine, home);
        const decorated = type ? methodsOf(machine, type, ({ decorators }) => decorators.length > 0) : [];
        return new Map(
          decorated
            .filter((method) => method.home === type)
            .map((method) => [method.member, readInputs(machine, method, parameters)]),
        );
      })
      .get(member) ?? [];
  const withOwn = (handler: NodeHandler): NodeHandler => {
    const { source } = handler;
    const inputs = (route: Route): Input[] =>
      (source ? inputsOf(source) : []).filter((input) => input.in !== 'path' || hasRouteValue(route, input.name));
    return { ...handler, inputs };
  };
  const actions = controller.actions.map((action) => ({
    ...action,
    handler: remember(handlers, action.handler, () => withOwn(action.handler)),
  }));
  return { ...controller, actions };
}

/** `key` tells the host from the others. A route is open to anyone only if no middleware before it may turn a request away. */
export function withAccess<C extends Controller, H extends Host>(
  framework: DecoratorFramework<C, H>,
  sources: Sources,
  key: string,
  host: H,
  { controller, mounting }: { readonly controller: C; readonly mounting: Mounting },
  route: NodeRoute,
): NodeRoute {
  const { source } = route.handler;
  if (!source) return route;
  const isDeprecated = (): boolean => source.isDeprecated;
  const { accessOf } = framework;
  if (!accessOf) return { ...route, isDeprecated };
  const declared = (): Access | undefined =>
    sources
      .detached(`access ${key} ${refKey(controller.ref)}`, [host, controller], (own) => {
        const machine = new Machine(own, {}, framework.library);
        const all = uniqueBy(
          controller.actions.flatMap(({ handler }) => handler.source ?? []),
          ({ member }) => member,
        );
        return new Map(
          all.map((one) => [one.member, machine.aside(() => accessOf(machine, decorationsOf(machine, one), host))]),
        );
      })
      .get(source.member);
  const access = (): Access => {
    const own = declared() ?? UNKNOWN_ACCESS;
    if (own.kind === 'authorized') return own;
    const barriers = host.server && [
      ...host.server.barriers.filter((barrier) => barrier.covers(route, controller.ref)),
      ...(mounting.middleware ?? []).map((name) => ({ name })),
    ];
    return barriers?.length === 0 && route.unserved === undefined
      ? own
      : { kind: 'unknown', by: [...new Set([...own.by, ...(barriers ?? []).map(({ name }) => name)])] };
  };
  return { ...route, access, isDeprecated };
}
