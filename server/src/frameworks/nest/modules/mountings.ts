/** Lists the controllers that a module graph registers, in order. */
import { joined } from '../../../languages/evaluation/conditions';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import { isNothing, stringValue, type Call } from '../../../languages/typescript/evaluation/values';
import { groupBy, remember } from '../../../text/keyed';
import { refKey, refOf } from '../../node/driver/class-refs';
import type { Mounting } from '../../node/driver/model';
import { listingAt } from '../../node/driver/mountings';
import { pathParts, type PathPart } from '../../node/paths';
import { prefixOf } from '../../node/server/reach';
import { changedByHand } from '../controllers/by-hand';
import type { ModulePaths } from './module-paths';
import type { ModuleGraph } from './modules';

/** A controller of several modules is registered for each. Fastify refuses that; on Express the copies change nothing. */
export function mountingsOf(
  machine: Machine,
  graph: ModuleGraph,
  paths: ModulePaths,
  keepsCopies: boolean,
): Mounting[] {
  const changed = new Map(changedByHand(machine).map((type) => [refKey(refOf(type)), type]));
  const all = graph.modules.flatMap((module) =>
    module.controllers.flatMap(({ ref, conditions, place }) => {
      if (!ref) return [];
      const prefixes = module.type && paths.byModule.get(module.type);
      const mounting: Mounting = {
        ref: { ...ref, type: ref.type ?? changed.get(refKey(ref)) },
        prefixes: prefixes ?? [],
        paths: pathsByPackage(machine, module.call),
        conditions: joined(module.conditions, conditions),
        listings: [...listingAt({ place }), ...module.listings],
        unresolved: paths.isKnown || prefixes ? undefined : 'The prefixes of RouterModule cannot be read from source.',
      };
      return [{ mounting, module: module.type }];
    }),
  );
  const ids = new Map<unknown, number>();
  const idOf = (thing: unknown): number => remember(ids, thing, () => ids.size);
  const copies = groupBy(all, ({ mounting: { ref, prefixes }, module }) =>
    [idOf(ref.type ?? refKey(ref)), keepsCopies && idOf(module), prefixOf(prefixes)].join(),
  );
  return [...copies.values()].map((group) => {
    const first = group[0].mounting;
    const isShared = (condition: string): boolean =>
      group.every(({ mounting }) => mounting.conditions.includes(condition));
    return { ...first, conditions: first.conditions.filter(isShared) };
  });
}

/** `PrometheusModule` writes its own `path` over that of the controller which it is given. */
function pathsByPackage(machine: Machine, call: Call | undefined): PathPart[] | undefined {
  if (call?.callee.module !== '@willsoto/nestjs-prometheus') return undefined;
  const path = propertyOf(machine, call.arguments[0], 'path');
  return pathParts(machine, isNothing(path) ? stringValue('/metrics') : path, call, true);
}
