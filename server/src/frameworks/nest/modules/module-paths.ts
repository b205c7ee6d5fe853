/** The prefixes that `RouterModule.register` gives to modules. They do not reach the modules that those import. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import { textOf } from '../../../languages/typescript/evaluation/strings';
import { elementsOf, isNothing, type ClassValue, type Held } from '../../../languages/typescript/evaluation/values';
import { groupBy } from '../../../text/keyed';
import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/span';
import { concat, trim } from '../../../text/traced';
import { hasUnknown } from '../../../text/unknown';
import type { Fault } from '../../node/model';
import { pathParts, type PathPart } from '../../node/paths';
import { prefixOf } from '../../node/server/reach';
import type { ModuleGraph } from './modules';

export interface ModulePaths {
  /** The outermost part first. */
  readonly byModule: ReadonlyMap<ClassValue, readonly PathPart[]>;
  /** False when an entry cannot be read, so that any module may have a prefix. */
  readonly isKnown: boolean;
  readonly faults: readonly Fault[];
}

interface Entry {
  readonly module: ClassValue;
  readonly parts: readonly PathPart[];
  readonly at: Span;
  readonly isSure: boolean;
}

export function modulePathsOf(machine: Machine, { modules }: ModuleGraph): ModulePaths {
  const entries: Entry[] = [];
  let isKnown = true;
  const visit = (
    routes: Held | undefined,
    outer: readonly PathPart[],
    at: Span,
    isSure: boolean,
    depth: number,
  ): void => {
    for (const { value: route, place, conditions } of elementsOf(routes)) {
      const here = { at: place?.item ?? at, isSure: isSure && conditions.length === 0 };
      if (route.kind === 'class' && depth > 0) entries.push({ module: route, parts: outer, ...here });
      isKnown &&= route.kind !== 'unknown' && depth < LIMITS.callDepth;
      if (route.kind !== 'object' || depth >= LIMITS.callDepth) continue;
      const path = propertyOf(machine, route, 'path');
      const given = path.kind === 'choice' ? textOf(machine, path) : path;
      const [own] = pathParts(machine, given, { at: route.at ?? here.at }, true);
      // A child without a path is taken for a module, and gets nothing.
      if (!own || (isNothing(path) && depth > 0)) continue;
      const parts = [...outer, { ...own, text: normalised(own) }];
      const modules = elementsOf(propertyOf(machine, route, 'module'));
      for (const { value: module } of modules) {
        if (module.kind === 'class')
          entries.push({ module, parts, at: route.at ?? here.at, isSure: here.isSure && modules.length === 1 });
        isKnown &&= module.kind !== 'unknown';
      }
      visit(propertyOf(machine, route, 'children'), parts, at, here.isSure, depth + 1);
    }
  };
  for (const { call, conditions } of modules)
    if (call && /^RouterModule\.(register|forRoutes)$/.test(call.callee.name))
      visit(call.arguments[0], [], call.at, conditions.length === 0, 0);
  const serving = new Set(modules.flatMap(({ type, controllers }) => (controllers.length > 0 ? type : [])));
  const faults = [...groupBy(entries, ({ module }) => module)].flatMap(([module, same]) =>
    serving.has(module) ? lostPaths(same) : [],
  );
  return { byModule: new Map(entries.map(({ module, parts }) => [module, parts])), isKnown, faults };
}

/** The path is kept on the module's class, so the last one replaces the others. */
function lostPaths(entries: readonly Entry[]): Fault[] {
  const last = entries.at(-1);
  const pathOf = ({ parts }: Entry): string => `/${prefixOf(parts).split('/').filter(Boolean).join('/')}`;
  if (!last?.isSure) return [];
  return entries
    .filter((entry) => pathOf(entry) !== pathOf(last) && !hasUnknown(pathOf(entry) + pathOf(last)))
    .map((entry) => ({
      kind: 'lost-route',
      at: entry.at,
      message: `RouterModule keeps one path for a module, the last, so ${last.module.name} is served under ${pathOf(last)}, and answers 404 under ${pathOf(entry)}.`,
      related: [{ at: last.at, message: 'The path that counts' }],
    }));
}

function normalised({ text }: PathPart): PathPart['text'] {
  const bare = trim(trim(text, /\/+$/), /^\/+(?=\/)/);
  return bare.value.includes('//') ? concat(bare.value.replace(/\/+/g, '/')) : bare;
}
