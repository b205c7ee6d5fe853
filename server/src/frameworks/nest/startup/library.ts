/** What NestJS's own functions give, as far as modules and prefixes depend on it. */
import { invoke } from '../../../languages/typescript/evaluation/calls';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import {
  force,
  listOfValues,
  objectOf,
  type Call,
  type ClassValue,
  type External,
  type Held,
} from '../../../languages/typescript/evaluation/values';
import { lastName } from '../../node/entry-points';
import { sceneCall } from '../access/scene';
import { COMMON, CORE } from '../model';
import { moduleGraph } from '../modules/modules';
import { CONFIG, configured, injected } from './configuration';

const CHAINED =
  /^NestFactory\.create\(\)\.(setGlobalPrefix|enableVersioning|use|useGlobal\w+|useWebSocketAdapter|enableShutdownHooks|init|set|enable|disable)$/;

export function nestLibrary(machine: Machine, call: Call): Held | undefined {
  const { callee, receiver } = call;
  const [first] = call.arguments;
  const answer = sceneCall(machine, call);
  if (answer) return answer;
  if (callee.module === CONFIG) return configured(machine, call);
  if (callee.module === CORE) {
    // The modules are loaded by now, and with them the configuration that a prefix may come from.
    if (callee.name === 'NestFactory.create') moduleGraph(machine, force(first), call.at);
    if (/^NestFactory\.create\(\)\.(select\(\)\.)?(get|resolve)$/.test(callee.name) && first)
      return { kind: 'deferred', get: () => injected(machine, force(first)) };
    return CHAINED.test(callee.name) ? callee.parent : undefined;
  }
  if (callee.module !== COMMON) return undefined;
  if (callee.name === 'mixin') return first;
  if (callee.name === 'forwardRef') {
    const reference = force(first);
    return reference.kind === 'function' ? invoke(machine, reference, []) : undefined;
  }
  return callee.name.startsWith('ConfigurableModuleBuilder') && receiver?.kind === 'class'
    ? builtModule(machine, call, receiver)
    : undefined;
}

/** What `register` and `registerAsync` give for a module that extends `ConfigurableModuleClass`. */
function builtModule(machine: Machine, call: Call, module: ClassValue): Held {
  const options = force(call.arguments[0]);
  const imports = lastName(call).endsWith('Async') ? propertyOf(machine, options, 'imports') : listOfValues([]);
  const definition = objectOf([
    ['module', module],
    ['imports', imports],
    ['providers', listOfValues([])],
  ]);
  for (let step: External | undefined = call.callee; step; step = step.parent) {
    const [defaults, transform] =
      step.call && lastName(step.call) === 'setExtras' ? step.call.arguments.map(force) : [];
    if (transform?.kind !== 'function') continue;
    const extras = [defaults, options].flatMap((source) => (source?.kind === 'object' ? [...source.properties] : []));
    return invoke(machine, transform, [definition, objectOf(extras)]);
  }
  return definition;
}
