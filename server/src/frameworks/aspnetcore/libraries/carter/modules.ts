/** Which of an application's modules Carter maps. */
import type { Compilation, TypeSymbol } from '../../../../languages/csharp/compilation';
import { callBack } from '../../../../languages/csharp/evaluation/invocation';
import { flatValues, type Call } from '../../../../languages/csharp/evaluation/values';
import { hasModifier, isConcreteClass, typesDerivedFrom } from '../../../../languages/csharp/hierarchy';
import { folderOf, foldersUp } from '../../../../text/paths';
import type { SourceFile } from '../../../../text/span';
import { callRecorder } from '../../../dotnet/recorder';
import type { Host } from '../../startup/host';

export interface Module {
  readonly type: TypeSymbol;
  /** Why it is not mapped: others were chosen, or the scan cannot see it. */
  readonly leftOut?: 'not-chosen' | 'not-public';
}

export function modulesOf(compilation: Compilation, host: Host): Module[] {
  const all = typesDerivedFrom(compilation, ['ICarterModule', 'CarterModule']).filter(isConcreteClass);
  const chosen = configuredModules(host);
  if (!chosen) return all.map((type) => ({ type, leftOut: isFound(compilation, type) ? undefined : 'not-public' }));
  const others = all.filter((type) => !chosen.includes(type));
  return [...chosen.map((type) => ({ type })), ...others.map((type): Module => ({ type, leftOut: 'not-chosen' }))];
}

/** Up to 10.0.0 the scan finds only public classes. Later ones find internal classes too. */
function isFound({ sources }: Compilation, type: TypeSymbol): boolean {
  if (hasModifier(type, 'public')) return true;
  if (type.parts[0].outer && !hasModifier(type, 'internal')) return false;
  const { path } = type.assembly;
  const central = [...foldersUp(folderOf(path))].map((folder) => `${folder}/Directory.Packages.props`);
  const version = [path, ...central].map((file) => sources.read(file, carterVersionIn)).find(Boolean);
  return !/^(\d\.|10\.0\.0$)/.test(version ?? '');
}

function carterVersionIn({ text }: SourceFile): string | undefined {
  return /<Package\w+\s+Include="Carter"\s+Version="([\d.]+)"/i.exec(text.replace(/<!--[^]*?(-->|$)/g, ''))?.[1];
}

/** Those of `AddCarter(configurator: c => c.WithModule<T>())`, which turn the scan off. */
function configuredModules({ serviceCalls }: Host): TypeSymbol[] | undefined {
  const adding = serviceCalls.findLast(({ name }) => name === 'AddCarter');
  const calls: Call[] = [];
  if (adding) callBack(adding.frame.machine, adding.arguments.at(-1), callRecorder(['CarterConfigurator'], calls));
  const chosen = calls.filter(({ name }) => /^With(Modules?|EmptyModules)$/.test(name));
  const types = chosen.flatMap(({ typeArguments, arguments: given }) => [...typeArguments, ...flatValues(given)]);
  if (chosen.length === 0 || types.some(({ kind }) => kind !== 'type')) return undefined;
  return types.flatMap((type) => (type.kind === 'type' && type.symbol) || []);
}
