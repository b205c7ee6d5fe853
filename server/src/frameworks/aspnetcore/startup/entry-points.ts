/** Finds where a project starts, and reads its start-up code from there. */
import type { Compilation } from '../../../languages/csharp/compilation';
import { newFrame } from '../../../languages/csharp/evaluation/frame';
import { Machine } from '../../../languages/csharp/evaluation/machine';
import { injectedObject } from '../../../languages/csharp/evaluation/objects';
import { execute } from '../../../languages/csharp/evaluation/statements';
import type { FunctionValue } from '../../../languages/csharp/evaluation/values';
import type { CSharpFile } from '../../../languages/csharp/syntax';
import type { Gap, Reach } from '../../../routing/gap';
import { limitGaps, projectGaps } from '../../dotnet/limit-gaps';
import { functionsOf } from '../../dotnet/methods';
import { missingProjectGaps, type Discovered } from '../../dotnet/projects/missing-projects';
import { hasMissingProjects, type Project } from '../../dotnet/projects/projects';
import { storedSettings } from '../../dotnet/stored-settings';
import { usedClasses } from '../../dotnet/unread-calls';
import type { Declarations } from '../../framework';
import { HOST_WORDS } from '../application-model/library';
import { constraintsOfHost } from '../constraints';
import { mountsOf } from '../controllers/mounts';
import { patternsOf } from '../conventional-routes/patterns';
import { librariesOf } from '../libraries/registry';
import type { StartUp } from '../model';
import { coreLibrary, invokeInjected, runStartupClass } from './builders';
import { settleConditions } from './conditions';
import { newHost, type Host } from './host';
import { pathBaseNotes, routedPathBase } from './path-base';
import { applicationBuilder } from './pipeline';
import { runOptionsClasses } from './services';
import { runUnreached } from './unreached';

const FEATURE_PROVIDERS = ['ControllerFeatureProvider', 'IApplicationFeatureProvider'];

/** One result, unless the files belong to no project and several of them are programs. */
export function readStartUp(
  compilation: Compilation,
  project: Project,
  members: readonly Project[],
  declarations: Declarations,
): StartUp[] {
  const paths = [
    ...compilation.pathsMentioning(...HOST_WORDS, ...(project.style === 'loose' ? ['MapGet', 'MapPost'] : [])),
    `${project.folder}/Program.cs`,
  ];
  const files = [...new Set(paths)].flatMap((path) => (project.compiles(path) ? (compilation.file(path) ?? []) : []));
  const scripts = files.filter(({ topLevel }) => topLevel.statements.length > 0);
  return (scripts.length > 0 ? scripts : [undefined]).map((script) => {
    const host = newHost(script?.path ?? '', hasMissingProjects(members));
    host.libraries.push(...librariesOf(compilation, members).map((library) => library.start(host)));
    const library = coreLibrary(host, (setting) => storedSettings(compilation.sources, project.folder, setting));
    const machine = new Machine(compilation, library, declarations.values);
    if (script) runScript(machine, host, script);
    else runProgram(machine, host, project, files);
    if (!host.hasStartUp) runStartupClasses(machine, host, project);
    runOptionsClasses(machine, host);
    host.controllerProviders = usedClasses(machine, FEATURE_PROVIDERS);
    host.modelProviders = usedClasses(machine, ['IApplicationModelProvider']);
    runUnreached(machine, host, project);
    settleConditions(host);
    return concluded(machine, host, project, members, declarations);
  });
}

/** Works out what depends on start-up code alone, and freezes the result. */
function concluded(
  machine: Machine,
  host: Host,
  project: Project,
  members: readonly Project[],
  declarations: Declarations,
): StartUp {
  host.pathBase = routedPathBase(host, project);
  host.notes = pathBaseNotes(host);
  host.isCutShort = machine.gaps().some(({ reach }) => reach.paths !== undefined);
  host.gaps.push(...limitGaps(machine), ...projectGaps(members), ...hostGaps(host, project));
  host.gaps.push(...missingProjectGaps(machine.compilation.sources, members, discoveredBy(host)));
  const constraints = constraintsOfHost(machine, host, declarations);
  const mounts = mountsOf({ machine, host });
  const patterns = patternsOf({ machine, constraints }, host.mappings);
  return Object.freeze({
    host: Object.freeze(host),
    project,
    members,
    declarations,
    constraints,
    mounts,
    patterns,
    statics: machine.statics,
  });
}

function discoveredBy({ hasStartUp, mappings }: Host): Discovered {
  const maps = (names: RegExp): boolean => !hasStartUp || mappings.some(({ call }) => names.test(call.name));
  return { controllers: maps(/Controller|Mvc|^MapRoute|^MapAreaRoute/), pages: maps(/Page|Mvc|Razor|Blazor/) };
}

/** A library that no host in the workspace references, such as a plug-in, joins routes that cannot be seen. */
function hostGaps({ hasStartUp }: Host, { style, isProgram, name, path }: Project): Gap[] {
  if (hasStartUp || style === 'loose') return [];
  const message = isProgram
    ? `The start-up code of ${name} was not found, so the framework's defaults are assumed.`
    : `No host in the workspace refers to ${name}, so it is read with the framework's defaults.`;
  const faults = ['missing-call', 'unreached-action', 'missing-target'] as const;
  const reach: Reach = { faults, names: { controller: 'any', page: 'any', area: 'any', route: 'any' } };
  return [{ kind: 'missing-source', at: { file: path, start: 0, end: 0 }, subject: name, message, reach }];
}

function runScript(machine: Machine, host: Host, { path, text, topLevel }: CSharpFile): void {
  const frame = newFrame(machine, { file: path, namespace: topLevel.scope });
  // A snippet may use `app` without declaring it.
  frame.variables.set('app', applicationBuilder(host));
  execute(frame, topLevel.statements);
  machine.conditions = [];
  const run = host.runs.at(-1);
  const blocks = run?.frame === frame && (run.name === 'Run' || /\bawait\s+$/.test(text.slice(0, run.at.start)));
  if (!blocks || !run.name.startsWith('Run') || run.conditions.length > 0) return;
  host.late = host.endpoints.slice(host.endpointsAtRun);
  for (const endpoint of host.late) endpoint.unserved = `It is mapped after ${run.name}.`;
}

/** From `Main`, or failing that from any method that builds a host. */
function runProgram(machine: Machine, host: Host, project: Project, files: readonly CSharpFile[]): void {
  const methods = files.flatMap((file) => functionsOf(machine, file));
  const buildsHost = ({ code }: FunctionValue): boolean =>
    /WebApplication\s*\.\s*Create|UseStartup|ConfigureWebHost/.test(machine.compilation.codeOf(code));
  const mains = methods.filter(({ code }) => code.name === 'Main' && code.modifiers.includes('static'));
  for (const target of [
    ...mains,
    ...(project.style === 'loose' || project.isWebSdk || mains.length > 0 ? methods.filter(buildsHost) : []),
  ]) {
    if (!host.hasStartUp && !machine.visited.has(target.code)) invokeInjected(machine, host, target);
  }
}

function runStartupClasses(machine: Machine, host: Host, project: Project): void {
  const type = machine.compilation.typesNamed('Startup').find(({ assembly }) => assembly === project);
  if (type) runStartupClass(machine, host, injectedObject(type));
}
