/** Carter's `MapCarter`, which calls `AddRoutes` on every module of the application. */
import { callMethod } from '../../../../languages/csharp/evaluation/invocation';
import { injectedObject, stateOf } from '../../../../languages/csharp/evaluation/objects';
import { stringValue, type Call, type Native, type Value } from '../../../../languages/csharp/evaluation/values';
import { hasModifier } from '../../../../languages/csharp/hierarchy';
import { placeOf } from '../../../../languages/csharp/syntax';
import type { SetupFault } from '../../../../routing/fault';
import type { CoreLibrary } from '../../library';
import { groupBuilder } from '../../startup/endpoints';
import type { Group, Host } from '../../startup/host';
import { modulesOf, type Module } from './modules';

const MODULE_OPTION =
  /^(Require(Authorization|Host|Cors|RateLimiting)|With[A-Z]\w+|IncludeInOpenApi|DisableRateLimiting)$/;

export const carter: CoreLibrary = {
  words: ['MapCarter'],
  start(host) {
    /** The calls that the constructor of the module in hand makes on it. */
    const ownCalls: Call[] = [];
    const modules: Module[] = [];
    return {
      recorded: [modules],
      onCall(site, call) {
        const { self } = call.frame;
        if (site.on === 'static' && MODULE_OPTION.test(call.name) && self && (call.receiver ?? self) === self) {
          ownCalls.push(call);
          return self;
        }
        if (site.on !== 'routes') return undefined;
        if (call.name === 'MapFormPost') return mapFormPost(site.receiver, call);
        if (call.name !== 'MapCarter') return undefined;
        modules.splice(0, Infinity, ...modulesOf(call.frame.machine.compilation, host));
        mapModules(host, call, site.group, modules, ownCalls);
        return site.receiver;
      },
      faults: () => ({ 'unreached-action': () => modules.filter(isOverlooked).map(overlookedFault) }),
    };
  },
};

/** Its handler's one parameter is filled from a form. */
function mapFormPost(builder: Native, call: Call): Value | undefined {
  const endpoint = builder.call?.({ ...call, name: 'MapPost' });
  const types = ['multipart/form-data', 'application/x-www-form-urlencoded'];
  const accepts = {
    ...call,
    name: 'Accepts',
    arguments: types.map((type) => ({ value: stringValue(type), at: call.at })),
  };
  return endpoint?.kind === 'native' ? endpoint.otherCall?.(accepts) : endpoint;
}

function mapModules(host: Host, call: Call, group: Group, modules: readonly Module[], ownCalls: Call[]): void {
  const { machine } = call.frame;
  const own = machine.compilation.assemblyOf(call.at.file);
  for (const { type, leftOut } of modules) {
    if (leftOut && type.assembly !== own) continue;
    const parent = leftOut ? { conventions: [], unserved: `Carter does not map the module ${type.name}.` } : group;
    const module = injectedObject(type);
    ownCalls.length = 0;
    // A `CarterModule` is a group: it passes its base path to the base constructor, and sets options in its own.
    const [basePath] = stateOf(machine, module).baseArguments;
    const prefix = basePath && {
      text: machine.textOf(basePath.value, basePath.at),
      at: placeOf(basePath.at),
      isPrefix: true,
    };
    const builder = groupBuilder(host, { parent, prefix, conventions: [...ownCalls] });
    machine.under(call.conditions, () => callMethod(machine, module, 'AddRoutes', builder));
  }
}

/** A private class is hidden on purpose. */
function isOverlooked({ type, leftOut }: Module): boolean {
  return leftOut === 'not-public' && !hasModifier(type, 'private');
}

function overlookedFault({ type: { name, parts } }: Module): SetupFault {
  const message = `${name} is not public, so this version of Carter does not find it, and its routes answer 404.`;
  return { at: placeOf(parts[0].nameAt), message };
}
