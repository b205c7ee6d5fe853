/** Lists the routes of code that start-up was not seen to run, as unserved or unresolved. */
import { pathsMatching } from '../../../languages/csharp/code-search';
import { newFrame } from '../../../languages/csharp/evaluation/frame';
import { invoke } from '../../../languages/csharp/evaluation/invocation';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import type { Native } from '../../../languages/csharp/evaluation/values';
import { lineageOf, methodsOf, typesDerivedFrom } from '../../../languages/csharp/hierarchy';
import { statementsOf } from '../../../languages/csharp/parser/statements';
import { lastName } from '../../../languages/csharp/syntax';
import { walk } from '../../../languages/csharp/walk';
import { remember } from '../../../text/keyed';
import { functionsOf, type MethodValue } from '../../dotnet/methods';
import type { Project } from '../../dotnet/projects/projects';
import { BUILDER_TYPES, invokeInjected } from './builders';
import { isStandIn, type Group, type Host } from './host';
import { applicationBuilder } from './pipeline';

const MAPPING_WORDS = ['MapGet', 'MapPost', 'MapGroup', 'MapControllerRoute', 'MapAreaControllerRoute'];

/** A referenced library may serve other hosts, so of its code only the lambdas in modules are looked at. */
export function runUnreached(machine: Machine, host: Host, project: Project): void {
  const { compilation } = machine;
  const unread = (paths: readonly string[]): MethodValue[] =>
    paths
      .flatMap((path) => functionsOf(machine, compilation.file(path)))
      .filter(({ code }) => !machine.visited.has(code));
  const mappers = unread(compilation.pathsMentioning(...BUILDER_TYPES)).filter(takesBuilder);
  const wrappers = mappers.flatMap(({ code }) =>
    /^Map/.test(code.name) && code.parameters[0]?.modifiers.includes('this') ? code.name : [],
  );
  const words = [...new Set([...MAPPING_WORDS, ...wrappers])];
  const mappingCall = new RegExp(`\\b(\\w+)\\s*\\.\\s*(?:${words.join('|')})\\b`, 'g');
  for (const method of unread(compilation.pathsMentioning(...words)))
    if (method.self ?? project.compiles(method.code.file)) runCallbacks(machine, host, method, mappingCall);
  runMethods(
    machine,
    host,
    mappers.filter(({ code }) => project.compiles(code.file) && !machine.visited.has(code)),
  );
}

function runMethods(machine: Machine, host: Host, methods: readonly MethodValue[]): void {
  const { compilation } = machine;
  const callers = new Map<string, MethodValue[]>();
  for (const method of methods)
    for (const word of new Set(method.code.body && compilation.codeOf(method.code.body).match(/\w+/g)))
      remember(callers, word, () => []).push(method);
  const isCalledByAnother = ({ code }: MethodValue): boolean =>
    callers.get(code.name)?.some((other) => other.code.name !== code.name) === true;
  const isComplete =
    !host.hasHiddenCode &&
    !host.outsideCalls.some(({ on, row }) => on === 'routes' && !row) &&
    !host.endpoints.some(({ group }) => isStandIn(group));
  const chosen = new Set(machine.visited);
  for (const target of [...methods.filter((method) => !isCalledByAnother(method)), ...methods]) {
    const { code } = target;
    if (machine.visited.has(code)) continue;
    const name = `${target.scope.type?.name}.${code.name}`;
    const isUnused =
      host.hasStartUp &&
      isComplete &&
      !host.outsideCalls.some(({ call }) => call.name === code.name) &&
      (isPassedOver(machine, target, chosen) || isNeverCalled(machine, target));
    const reason = isUnused
      ? { unserved: `Start-up code never calls ${name}.` }
      : { unresolved: `No call to ${name} could be followed, so its prefix is not known.` };
    invokeInjected(machine, host, target, standIn(host, reason));
  }
}

/** `builder.MapRoutes(routes => routes.MapGet(…))`, where the lambda is kept for later. */
function runCallbacks(machine: Machine, host: Host, { code, scope, self }: MethodValue, mappingCall: RegExp): void {
  const text = code.body ? machine.compilation.codeOf(code.body) : '';
  const receivers = new Set([...text.matchAll(mappingCall)].map(([, name]) => name));
  if (!code.body || receivers.size === 0 || takesBuilder({ code })) return;
  const closure = newFrame(machine, scope, self);
  const unresolved = `No call to ${scope.type?.name}.${code.name} could be followed, so its prefix is not known.`;
  walk(statementsOf(code.body), (node) => {
    const parameter = node.kind === 'lambda' && node.parameters.find(({ name }) => receivers.has(name));
    if (!parameter || machine.visited.has(node)) return;
    const given = { name: parameter.name, value: standIn(host, { unresolved }), at: node };
    invoke(machine, { kind: 'function', code: node, scope, closure, self }, [given]);
  });
}

function standIn(host: Host, reason: Pick<Group, 'unserved' | 'unresolved'>): Native {
  return {
    ...applicationBuilder(host, { conventions: [], ...reason }),
    types: [...BUILDER_TYPES, 'IApplicationBuilder'],
  };
}

function takesBuilder({ code }: Pick<MethodValue, 'code'>): boolean {
  return code.parameters.some(({ type }) => BUILDER_TYPES.includes(lastName(type?.name ?? '')));
}

/** Whether start-up code calls this method of a contract on other classes, and so has been followed to its choice. */
function isPassedOver({ compilation }: Machine, { code, scope }: MethodValue, chosen: Machine['visited']): boolean {
  const type = scope.type && compilation.symbolOf(scope.type);
  const contracts = type ? [...lineageOf(compilation, type).types].slice(1).map(({ name }) => name) : [];
  return typesDerivedFrom(compilation, contracts).some((other) =>
    methodsOf(compilation, other, code.name).some(({ declaration }) => chosen.has(declaration)),
  );
}

/** Packages, reflection and source generators reach a method through its class's contract, an attribute or its name. */
function isNeverCalled({ compilation }: Machine, { code, scope }: MethodValue): boolean {
  if (scope.type?.bases.length || scope.type?.attributes.length || code.attributes.length > 0) return false;
  const byName = new RegExp(`"${code.name}"|nameof\\([\\w.]*\\b${code.name}\\)`);
  const isReflected = pathsMatching(compilation, [code.name], byName).some((path) =>
    ['GetMethod', 'GetMethods'].some((word) => compilation.sources.mentions(path, word)),
  );
  return !isReflected && code.modifiers.includes('static');
}
