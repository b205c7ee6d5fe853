/** The guards that stand before every route: those of `useGlobalGuards`, and those provided as `APP_GUARD`. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import {
  elementsOf,
  itemsOf,
  UNDEFINED,
  unknown,
  type Held,
  type Instance,
  type Item,
  type Option,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import { isWithin } from '../../../text/paths';
import type { Span } from '../../../text/span';
import { importAt, refOf, type ClassRef } from '../../node/driver/class-refs';
import { lastName } from '../../node/entry-points';
import { packageFolderOf, type ScriptProject } from '../../node/projects';
import { subjectOf } from '../../node/server/gaps';
import { staticValue, type ModuleGraph } from '../modules/modules';
import type { StartUp } from '../startup/startup';

export interface GlobalGuard {
  readonly name: string;
  /** Present for a class at the top of a file. */
  readonly ref?: ClassRef;
  /** A package's guard, or else unknown. */
  readonly value: Value;
  readonly isSure: boolean;
}

const TOKEN = 'APP_GUARD';
/** Packages whose modules provide a guard themselves. */
const GUARDING_MODULES = ['@thallesp/nestjs-better-auth', 'supertokens-nestjs', 'nestjs-oidc'];

export function globalGuardsOf(
  project: ScriptProject,
  machine: Machine,
  { create, calls, file }: StartUp,
  { modules, unread }: ModuleGraph,
): GlobalGuard[] {
  const guardsIn = (held: Held | undefined, at: Span, isSure: boolean): GlobalGuard[] =>
    elementsOf(held).map(({ value: given, conditions }) => {
      const value = given.kind === 'object' ? (given.of ?? given) : given;
      const ref = value.kind === 'class' ? refOf(value) : undefined;
      const name = subjectOf(machine, value, at);
      return {
        name,
        ref: ref?.type ? undefined : ref,
        value: value.kind === 'external' ? value : unknown(name),
        isSure: isSure && conditions.length === 0,
      };
    });
  const used = calls
    .filter((call) => lastName(call) === 'useGlobalGuards')
    .flatMap((call) =>
      call.arguments.flatMap((one, index) =>
        guardsIn(one, call.argumentSpans[index] ?? call.at, call.conditions.length <= create.conditions.length),
      ),
    );
  const provided = modules.flatMap(({ type, definition, conditions }) =>
    [staticValue(machine, type, 'providers'), definition?.properties.get('providers')]
      .flatMap(itemsOf)
      .flatMap((item) =>
        providersIn(machine, item).flatMap(({ value: { properties, at = create.at }, conditions: inner }) => {
          const guard =
            ['useClass', 'useExisting', 'useValue'].map((name) => properties.get(name)).find(Boolean) ?? unknown(TOKEN);
          return guardsIn(guard, at, conditions.length + item.conditions.length + inner.length === 0);
        }),
      ),
  );
  const folder = packageFolderOf(project, file);
  const isHidden = (path: string): boolean =>
    isWithin(folder, path) && project.owns(path) && !machine.modules.isLoaded(path);
  const doubts = [
    ...unread.map(({ subject }) => subject),
    ...modules.flatMap(({ call }) => (call && GUARDING_MODULES.includes(call.callee.module) ? call.callee.module : [])),
    ...[TOKEN, 'useGlobalGuards'].filter((word) => project.sources.mentioning(word).some(isHidden)),
  ];
  return [...provided, ...used, ...doubts.map((name) => ({ name, value: unknown(name), isSure: false }))];
}

/** Looks only at what mentions the token, since any other provider would have its file parsed. */
function providersIn(machine: Machine, { value, place }: Item): Option<Instance>[] {
  const imported = place && importAt(machine, value, place.item);
  const resolved = imported && machine.resolver.resolve(place.item.file, imported.module);
  if (value.kind === 'deferred' && !(resolved?.kind === 'file' && machine.sources.mentions(resolved.path, TOKEN)))
    return [];
  return elementsOf(value).flatMap(({ value: provider, conditions }) => {
    if (provider.kind !== 'object' || !provider.at) return [];
    const code = machine.modules.scopeOf(provider.at.file)?.file.text.slice(provider.at.start, provider.at.end);
    const token = code?.includes(TOKEN) ? propertyOf(machine, provider, 'provide') : UNDEFINED;
    const isGuard =
      token.kind === 'external' ? token.name.endsWith(TOKEN) : token.kind === 'string' && token.text.value === TOKEN;
    return isGuard ? { value: provider, conditions } : [];
  });
}
