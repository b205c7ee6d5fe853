/** Carter's `MapCarter`, which calls `AddRoutes` on every module of the application. */
import type { TypeSymbol } from '../../../../languages/csharp/compilation';
import { callBack, callMethod } from '../../../../languages/csharp/evaluation/invocation';
import { injectedObject, stateOf } from '../../../../languages/csharp/evaluation/objects';
import { flatValues, type Call, type Native } from '../../../../languages/csharp/evaluation/values';
import { hasModifier, isConcreteClass, typesDerivedFrom } from '../../../../languages/csharp/hierarchy';
import { callRecorder } from '../../../dotnet/recorder';
import type { CoreLibrary } from '../../library';
import type { Host } from '../../startup/host';

export const carter: CoreLibrary = {
  words: ['MapCarter'],
  start: (host) => ({
    onCall(site, call) {
      if (site.on !== 'routes' || call.name !== 'MapCarter') return undefined;
      mapModules(host, call, site.receiver);
      return site.receiver;
    },
  }),
};

function mapModules(host: Host, call: Call, builder: Native): void {
  const { machine } = call.frame;
  const scanned = (): TypeSymbol[] =>
    typesDerivedFrom(machine.compilation, ['ICarterModule', 'CarterModule']).filter(
      (type) =>
        isConcreteClass(type) && (!type.parts[0].outer || hasModifier(type, 'public') || hasModifier(type, 'internal')),
    );
  for (const type of configuredModules(host) ?? scanned()) {
    const module = injectedObject(type);
    // A `CarterModule` passes its base path to the base constructor.
    const basePath = stateOf(machine, module)
      .baseArguments.slice(0, 1)
      .map(({ value, at }) => ({ value, at }));
    const group = basePath.length > 0 ? builder.call?.({ ...call, name: 'MapGroup', arguments: basePath }) : builder;
    machine.under(call.conditions, () => callMethod(machine, module, 'AddRoutes', group ?? builder));
  }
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
