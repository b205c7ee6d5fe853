/** The prefixes that `RouterModule.register` gives to modules. They do not reach the modules that those import. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import { elementsOf, isNothing, type ClassValue, type Held } from '../../../languages/typescript/evaluation/values';
import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/span';
import { concat, trim } from '../../../text/traced';
import { pathParts, type PathPart } from '../../node/paths';
import type { ModuleGraph } from './modules';

export interface ModulePaths {
  /** The outermost part first. */
  readonly byModule: ReadonlyMap<ClassValue, readonly PathPart[]>;
  /** False when an entry cannot be read, so that any module may have a prefix. */
  readonly isKnown: boolean;
}

export function modulePathsOf(machine: Machine, { modules }: ModuleGraph): ModulePaths {
  const byModule = new Map<ClassValue, readonly PathPart[]>();
  let isKnown = true;
  const visit = (routes: Held | undefined, outer: readonly PathPart[], at: Span, depth: number): void => {
    for (const { value: route, place } of elementsOf(routes)) {
      if (route.kind === 'class' && depth > 0) byModule.set(route, outer);
      isKnown &&= route.kind !== 'unknown' && depth < LIMITS.callDepth;
      if (route.kind !== 'object' || !isKnown) continue;
      const path = propertyOf(machine, route, 'path');
      const [own, ...others] = pathParts(machine, path, { at: route.at ?? place?.item ?? at }, true);
      // A child without a path is taken for a module, and gets nothing.
      if (!own || (isNothing(path) && depth > 0)) continue;
      isKnown &&= others.length === 0;
      const parts = [...outer, { ...own, text: normalised(own) }];
      for (const { value: module } of elementsOf(propertyOf(machine, route, 'module'))) {
        if (module.kind === 'class') byModule.set(module, parts);
        isKnown &&= module.kind !== 'unknown';
      }
      visit(propertyOf(machine, route, 'children'), parts, at, depth + 1);
    }
  };
  for (const { call } of modules)
    if (call && /^RouterModule\.(register|forRoutes)$/.test(call.callee.name)) visit(call.arguments[0], [], call.at, 0);
  return { byModule, isKnown };
}

function normalised({ text }: PathPart): PathPart['text'] {
  const bare = trim(trim(text, /\/+$/), /^\/+(?=\/)/);
  return bare.value.includes('//') ? concat(bare.value.replace(/\/+/g, '/')) : bare;
}
