/** Lists the controllers that a module graph registers, in order. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { joined } from '../../../languages/typescript/evaluation/values';
import { groupBy } from '../../../text/keyed';
import { controllerOf } from '../controllers/controllers';
import { modulePathsOf } from './module-paths';
import { listingAt, type ModuleGraph } from './modules';
import type { Registration } from '../routes/routes';

/** A controller of several modules is registered for each. Fastify refuses that; on Express the copies change nothing. */
export function registrationsOf(machine: Machine, graph: ModuleGraph, keepsCopies: boolean): Registration[] {
  const paths = modulePathsOf(machine, graph);
  const all = graph.modules.flatMap((module) =>
    module.controllers.flatMap((item) => {
      if (item.value.kind !== 'class') return [];
      const registration: Registration = {
        controller: controllerOf(machine, item.value),
        modulePath: (module.type && paths.byModule.get(module.type)) ?? [],
        conditions: joined(module.conditions, item.conditions),
        listings: [...listingAt(item), ...module.listings],
        unresolved: paths.isKnown ? undefined : 'The prefixes of RouterModule cannot be read from source.',
      };
      return [{ registration, module: module.type }];
    }),
  );
  const ids = new Map<unknown, number>();
  const idOf = (thing: unknown): number | undefined => (ids.has(thing) ? ids : ids.set(thing, ids.size)).get(thing);
  const copies = groupBy(all, ({ registration: { controller, modulePath }, module }) =>
    [idOf(controller), keepsCopies && idOf(module), ...modulePath.map(({ text }) => text.value)].join(),
  );
  return [...copies.values()].map((group) => {
    const first = group[0].registration;
    return {
      ...first,
      conditions: first.conditions.filter((condition) =>
        group.every(({ registration }) => registration.conditions.includes(condition)),
      ),
    };
  });
}
