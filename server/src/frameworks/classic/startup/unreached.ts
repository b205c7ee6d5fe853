/** Reads the methods that register routes when no call to them could be followed. */
import { codeAt, codeIn, pathsMatching } from '../../../languages/csharp/code-search';
import type { Compilation } from '../../../languages/csharp/compilation';
import { invoke } from '../../../languages/csharp/evaluation/invocation';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import type { Native } from '../../../languages/csharp/evaluation/values';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { lastName, placeOf, type Method } from '../../../languages/csharp/syntax';
import { textOf } from '../../../languages/sources';
import { ANY_PATH } from '../../../routing/gap';
import { escapeRegex } from '../../../text/patterns';
import type { Span } from '../../../text/span';
import { functionsOf, type MethodValue } from '../../dotnet/methods';
import { listedFile } from '../../dotnet/projects/any-case';
import type { Project } from '../../dotnet/projects/projects';
import type { ClassicGap } from '../model';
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
const MAPPING = new RegExp(`\\.\\s*(${MAPPING_WORDS.join('|')})\\s*\\(`);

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
      ({ code }) => !machine.visited.has(code) && isSelfContained(code) && MAPPING.test(codeAt(compilation, code)),
    );
  const unseen = unseenStartUp(reading);
  if (unseen && (reading.project.style !== 'loose' || startUp.entryPoints.length > 0)) startUp.gaps.push(unseen);
  const isSeen = (startUp.isInSight = !unseen);
  for (const target of methods) {
    const { code, scope } = target;
    if (machine.visited.has(code)) continue;
    const name = `${scope.type?.name}.${code.name}`;
    const isUnused = isSeen && code.modifiers.includes('static') && !isNamedInCode(compilation, target);
    if (isUnused) startUp.uncalled.push({ name, method: code });
    startUp.batch = { name, isLoose: true, unserved: isUnused ? `Start-up code never calls ${name}.` : undefined };
    invokeInjected(reading, target);
  }
  const unserved = isSeen ? 'Start-up code never calls AreaRegistration.RegisterAllAreas.' : undefined;
  startUp.batch = { name: 'areas', isLoose: true, unserved, isUncalledArea: isSeen };
  if (!startUp.hasAreas) registerAreas(machine, startUp, isOwn);
  startUp.batch = undefined;
}

/** Nothing if all that starts the application can be seen. A base class from a package may register routes of its own. */
function unseenStartUp({ machine, startUp, project }: Reading): ClassicGap | undefined {
  const { compilation } = machine;
  const gap = (subject: string, at: Span, message: string, paths?: readonly string[]): ClassicGap => ({
    kind: paths ? 'unread-code' : 'missing-source',
    at,
    subject,
    message,
    reach: {
      paths,
      names: { controller: 'any', area: 'any', route: 'any' },
      faults: ['missing-call', 'unreached-action', 'missing-target', 'missing-value'],
    },
  });
  const outside = (subject: string, at: Span): ClassicGap =>
    gap(subject, at, `The application starts in ${subject}, which is not read and may register any route.`, [ANY_PATH]);
  const owners = startUp.entryPoints
    .flatMap((code) => compilation.file(code.file)?.types.filter(({ methods }) => methods.includes(code)) ?? [])
    .flatMap((type) => compilation.symbolOf(type) ?? []);
  for (const type of owners) {
    const base = lineageOf(compilation, type).externalBase ?? 'HttpApplication';
    if (!/^(Ninject)?HttpApplication$/.test(base)) return outside(base, placeOf(type.parts[0].nameAt));
  }
  const usual = `${project.folder}/Global.asax`;
  const top = { file: listedFile(compilation.sources, usual) ?? usual, start: 0, end: 0 };
  const asax = compilation.sources.read(top.file, textOf) ?? '';
  const inherited = /Inherits="(?:[\w.]+\.)?(\w+)/i.exec(asax)?.[1];
  if (/<script/i.test(asax)) return outside('Global.asax', top);
  if (inherited !== undefined && compilation.typesNamed(inherited).length === 0) return outside(inherited, top);
  const message = `No start-up code of ${project.name} was found, so its attribute routes are taken to be mapped.`;
  return owners.some(({ assembly }) => assembly === project)
    ? undefined
    : gap(project.name, { ...top, file: project.path }, message);
}

/** A helper such as `MapLowercase(routes, name, url)` says nothing until it is called. */
function isSelfContained({ parameters }: Method): boolean {
  const types = parameters.map(({ type }) => lastName(type?.name ?? ''));
  return !types.some((type) => /^(string|String|AreaRegistrationContext)$/.test(type));
}

/** An extension method by a call, and any other by its class's name, or by its own within its file. */
function isNamedInCode(compilation: Compilation, { code, scope }: MethodValue): boolean {
  const { name, parameters, file } = code;
  const isExtension = parameters[0]?.modifiers.includes('this') === true;
  const words = [isExtension ? name : (scope.type?.name ?? name)];
  const mention = new RegExp(`\\b${escapeRegex(name)}\\b`, 'g');
  const own = compilation.file(file);
  return (
    (own ? (codeIn(own).match(mention)?.length ?? 0) : 0) > 1 ||
    pathsMatching(compilation, words, mention).some((path) => path !== file)
  );
}
