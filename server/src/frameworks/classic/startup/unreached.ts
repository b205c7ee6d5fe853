/** Reads the methods that register routes when no call to them could be followed. */
import type { Compilation } from '../../../languages/csharp/compilation';
import { invoke } from '../../../languages/csharp/evaluation/invocation';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import type { Native } from '../../../languages/csharp/evaluation/values';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { lastName, type Method } from '../../../languages/csharp/syntax';
import { textOf } from '../../../languages/sources';
import { functionsOf, type MethodValue } from '../../dotnet/methods';
import type { Project } from '../../dotnet/projects/projects';
import { appBuilder, configuration, registerAreas } from './library';
import type { StartUp } from './registrations';
import { routeCollection } from './route-collection';

export interface Reading {
  readonly machine: Machine;
  readonly startUp: StartUp;
  readonly project: Project;
  readonly isOwn: (path: string) => boolean;
}

const MAPPING_WORDS = [
  'MapHttpAttributeRoutes',
  'MapHttpRoute',
  'MapMvcAttributeRoutes',
  'MapRoute',
  'RegisterAllAreas',
];
const MAPPING = new RegExp(`^[^/\\n]*\\.\\s*(${MAPPING_WORDS.join('|')})\\s*\\(`, 'm');

/** Calls a method with the framework's object for each parameter that takes one. */
export function invokeInjected({ machine, startUp }: Reading, target: MethodValue): void {
  const table = startUp.hosted.isConfigured ? startUp.hosted : (startUp.own[0] ?? startUp.hosted);
  const offered: Native[] = [
    appBuilder(startUp),
    configuration(startUp, table),
    routeCollection(startUp, table, 'webapi'),
    routeCollection(startUp, startUp.hosted, 'mvc5'),
  ];
  const given = target.code.parameters.flatMap(({ name, type, nameAt }) => {
    const value = offered.find(({ types }) => types[0] === lastName(type?.name ?? ''));
    return value ? [{ name, value, at: nameAt }] : [];
  });
  invoke(machine, target, given);
}

export function runUnreached(reading: Reading): void {
  const { machine, startUp, isOwn } = reading;
  const { compilation } = machine;
  const methods = MAPPING_WORDS.flatMap((word) => compilation.pathsMentioning(word))
    .filter((path, index, paths) => isOwn(path) && paths.indexOf(path) === index)
    .flatMap((path) => functionsOf(machine, compilation.file(path)))
    .filter(
      ({ code }) => !machine.visited.has(code) && isSelfContained(code) && MAPPING.test(compilation.codeOf(code)),
    );
  const isSeen = (startUp.isInSight = isInSight(reading));
  for (const target of methods) {
    const { code, scope } = target;
    if (machine.visited.has(code)) continue;
    const name = `${scope.type?.name}.${code.name}`;
    const isUnused = isSeen && code.modifiers.includes('static') && !isReferenced(compilation, target);
    if (isUnused) startUp.uncalled.push({ name, method: code });
    startUp.batch = { name, isLoose: true, unserved: isUnused ? `Start-up code never calls ${name}.` : undefined };
    invokeInjected(reading, target);
  }
  const unserved = isSeen ? 'Start-up code never calls AreaRegistration.RegisterAllAreas.' : undefined;
  startUp.batch = { name: 'areas', isLoose: true, unserved };
  if (!startUp.hasAreas) registerAreas(machine, startUp, isOwn);
  startUp.batch = undefined;
}

/** Whether all that starts the application can be seen. A base class from a package may register routes of its own. */
function isInSight({ machine, startUp, project }: Reading): boolean {
  const { compilation } = machine;
  const owners = startUp.entryPoints
    .flatMap((code) => compilation.file(code.file)?.types.filter(({ methods }) => methods.includes(code)) ?? [])
    .flatMap((type) => compilation.symbolOf(type) ?? []);
  const bases = owners.map((type) => lineageOf(compilation, type).externalBase ?? 'HttpApplication');
  const asax = compilation.sources.read(`${project.folder}/Global.asax`, textOf) ?? '';
  const inherited = /Inherits="(?:[\w.]+\.)?(\w+)/i.exec(asax)?.[1];
  return (
    owners.some(({ assembly }) => assembly === project) &&
    bases.every((base) => /^(Ninject)?HttpApplication$/.test(base)) &&
    !/<script/i.test(asax) &&
    (inherited === undefined || compilation.typesNamed(inherited).length > 0)
  );
}

/** A helper such as `MapLowercase(routes, name, url)` says nothing until it is called. */
function isSelfContained({ parameters }: Method): boolean {
  const types = parameters.map(({ type }) => lastName(type?.name ?? ''));
  return !types.some((type) => /^(string|String|AreaRegistrationContext)$/.test(type));
}

function isReferenced(compilation: Compilation, { code, scope }: MethodValue): boolean {
  const isExtension = code.parameters[0]?.modifiers.includes('this') === true;
  const mention = new RegExp(`^(?:(?!//).)*\\b${code.name}\\b`, 'gm');
  return compilation
    .pathsMentioning(isExtension ? code.name : (scope.type?.name ?? code.name))
    .some((path) => (compilation.sources.read(path, textOf)?.match(mention)?.length ?? 0) > Number(path === code.file));
}
