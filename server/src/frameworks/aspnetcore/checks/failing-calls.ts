/** Calls in start-up code that throw, for want of another call or for their arguments. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { truthOf, type Call } from '../../../languages/csharp/evaluation/values';
import { statementAround } from '../../../languages/csharp/listing';
import { placeOf } from '../../../languages/csharp/syntax';
import type { SetupFault } from '../../../routing/fault';
import { BUILT_IN_CONSTRAINTS } from '../../../templates/constraints/built-in';
import { parametersOf } from '../../../templates/tree';
import { hasUnknown } from '../../../text/unknown';
import { hasUnreadCall } from '../../dotnet/unread-calls';
import { mapsControllers, MVC_SERVICES } from '../controllers/mounts';
import type { Pattern } from '../model';
import { isStandIn } from '../startup/host';
import { mapperOutOfSight, mayAddServices } from '../startup/outside-calls';
import { majorVersionOf } from '../version';
import { callBefore, type CheckContext } from './context';
import { secondBodies } from './second-bodies';

const THROWS = 'so the application throws at start-up.';

export function failingCalls(checked: CheckContext): SetupFault[] {
  const { context, patterns } = checked;
  const defaults = patterns.flatMap((pattern) => clashingDefaults(pattern));
  if (!context.host.hasStartUp || context.host.isCutShort) return defaults;
  return [
    ...missingServices(checked),
    ...missingRouting(checked),
    ...wrongRouter(checked),
    ...takenKeys(checked),
    ...defaults,
    ...secondBodies(checked),
  ];
}

function missingServices(checked: CheckContext): SetupFault[] {
  const { host, machine } = checked.context;
  const [call] = controllerCalls(checked);
  if (!call || mayAddServices(host) || hasUnreadCall(machine, MVC_SERVICES, [])) return [];
  const service = checked.patterns.length > 0 ? 'AddControllersWithViews' : 'AddControllers';
  return [
    {
      at: placeOf(call.nameAt),
      message: `${call.name} needs the services of ${service}, which is never called, ${THROWS}`,
      insertion: callBefore(host.build, `Services.${service}()`),
    },
  ];
}

function missingRouting({ context: { host, machine } }: CheckContext): SetupFault[] {
  const calls = host.pipeline.flatMap(({ call }) => (/^Use(Routing|Endpoints)$/.test(call.name) ? call : []));
  const [first] = calls;
  if (first?.name !== 'UseEndpoints' || mapperOutOfSight(host)) return [];
  if (hasUnreadCall(machine, ['UseRouting'], calls)) return [];
  const later = calls.find(({ name }) => name === 'UseRouting');
  const insertion = callBefore(first, 'UseRouting()');
  const misplaced = later && statementAround(machine.compilation.file(later.at.file), later.at)?.item;
  const isAlone = misplaced && machine.compilation.codeOf(misplaced) === insertion?.statement;
  return [
    {
      at: placeOf(first.nameAt),
      message: `UseEndpoints needs a call of UseRouting before it, ${THROWS}`,
      insertion: later && !isAlone ? undefined : insertion && { ...insertion, movedFrom: misplaced },
    },
  ];
}

/** From version 3 on, `UseMvc` refuses to work beside endpoint routing. */
function wrongRouter(checked: CheckContext): SetupFault[] {
  const { context, project } = checked;
  const call = controllerCalls(checked).find(({ name }) => name.startsWith('UseMvc'));
  if (!call || (majorVersionOf(project) ?? 0) < 3 || mayAddServices(context.host)) return [];
  const setting = context.host.settings.findLast(({ path }) => path === 'EnableEndpointRouting');
  const isEnabled = setting
    ? truthOf(setting.arguments[0]?.value)
    : !hasUnreadCall(context.machine, ['EnableEndpointRouting'], []);
  const message = `${call.name} needs MvcOptions.EnableEndpointRouting to be false, ${THROWS}`;
  return isEnabled ? [{ at: placeOf(call.nameAt), message }] : [];
}

/** `Add` refuses a key that the map has, as any dictionary's does. */
function takenKeys({ context: { host } }: CheckContext): SetupFault[] {
  if (host.settings.some(({ path }) => /^ConstraintMap\.(Remove|Clear)$/.test(path))) return [];
  return host.settings.flatMap(({ path, arguments: [key], conditions }) => {
    const name = path === 'ConstraintMap.Add' && conditions.length === 0 ? knownString(key?.value) : undefined;
    if (!key || !BUILT_IN_CONSTRAINTS.some((known) => known.name === name?.toLowerCase())) return [];
    const message = `ConstraintMap already has '${name}', ${THROWS} Assign to ConstraintMap["${name}"] to replace it.`;
    return [{ at: placeOf(key.at), message }];
  });
}

function clashingDefaults({ placement, defaultsBeside, mapping }: Pattern): SetupFault[] {
  if (isStandIn(mapping.group) || /^Map(Area)?Route$/.test(mapping.call.name)) return [];
  return parametersOf(placement.template).flatMap(({ name, defaultValue, isOptional, isCatchAll }) => {
    const beside = defaultsBeside.get(name.toLowerCase());
    if (!beside) return [];
    const { value } = mapping.call.frame.machine.textOf(beside.value, beside.at);
    if (hasUnknown(value)) return [];
    const at = placeOf(beside.at);
    if (isOptional && !isCatchAll)
      return [{ at, message: `'${name}' is optional in the pattern and cannot also have a default, ${THROWS}` }];
    const isSame = !defaultValue || (beside.value.kind === 'string' && defaultValue.text === value);
    return isSame ? [] : [{ at, message: `'${name}' has another default in the pattern, ${THROWS}` }];
  });
}

function controllerCalls({ context }: CheckContext): Call[] {
  return context.host.mappings.flatMap(({ call, group }) => (mapsControllers(call) && !isStandIn(group) ? [call] : []));
}
