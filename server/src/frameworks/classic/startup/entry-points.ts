/** Finds where a classic application starts, and reads its start-up code from there. */
import type { Compilation, TypeSymbol } from '../../../languages/csharp/compilation';
import { readAttributes } from '../../../languages/csharp/evaluation/attributes';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { Machine } from '../../../languages/csharp/evaluation/machine';
import { injectedObject } from '../../../languages/csharp/evaluation/objects';
import { isConcreteClass, methodsOf, typesDerivedFrom } from '../../../languages/csharp/hierarchy';
import { lastName } from '../../../languages/csharp/syntax';
import { functionsOf, type MethodValue } from '../../dotnet/methods';
import type { Project } from '../../dotnet/projects/projects';
import type { Declarations } from '../../framework';
import { classicLibrary } from './library';
import { newStartUp, type StartUp } from './registrations';
import { invokeInjected, runUnreached, type Reading } from './unreached';

export function readStartUp(
  compilation: Compilation,
  project: Project,
  isOwn: (path: string) => boolean,
  { values }: Declarations,
): { machine: Machine; startUp: StartUp } {
  const startUp = newStartUp(project.folder);
  const machine = new Machine(compilation, classicLibrary(startUp, isOwn), values);
  const reading = { machine, startUp, project, isOwn };
  const [start] = applicationStarts(reading);
  startUp.applicationStart = start?.code;
  const entryPoints = [
    ...namedByAssembly(reading, 'PreApplicationStartMethod'),
    ...(start ? [start] : []),
    ...namedByAssembly(reading, 'PostApplicationStartMethod'),
    ...owinStartups(reading),
    ...selfHosts(reading),
  ];
  startUp.entryPoints.push(...entryPoints.map(({ code }) => code));
  for (const target of entryPoints) if (!machine.visited.has(target.code)) invokeInjected(reading, target);
  runUnreached(reading);
  return { machine, startUp };
}

function applicationStarts({ machine, project }: Reading): MethodValue[] {
  const { compilation } = machine;
  const names = ['Application_Start', 'Application_OnStart', 'OnApplicationStarted'];
  const declaring = compilation
    .filesMentioning(...names)
    .flatMap(({ types }) => types.filter(({ methods }) => methods.some(({ name }) => names.includes(name))))
    .flatMap((type) => compilation.symbolOf(type) ?? []);
  const derived = typesDerivedFrom(
    compilation,
    declaring.map(({ name }) => name),
  );
  return [...derived, ...declaring]
    .filter((type) => type.assembly === project && isConcreteClass(type))
    .flatMap((type) => names.flatMap((name) => methodOf(machine, type, name)));
}

/** `[assembly: PreApplicationStartMethod(typeof(Type), "Method")]`, of System.Web or WebActivator. */
function namedByAssembly({ machine, isOwn }: Reading, attribute: string, usual: string = ''): MethodValue[] {
  const paths = machine.compilation.pathsMentioning(attribute, `${attribute}Attribute`).filter(isOwn);
  return paths.flatMap((path) => {
    const file = machine.compilation.file(path);
    if (!file) return [];
    const written = file.assemblyAttributes.filter(({ type }) => lastName(type.name).startsWith(attribute));
    return readAttributes(machine, written, { file: path, namespace: file.topLevel.scope }).flatMap((value) => {
      const given = value.baseArguments().map((argument) => argument.value);
      const index = given.findIndex(({ kind }) => kind === 'type');
      const type = given[index];
      const name = knownString(given[index + 1]) ?? usual;
      return type?.kind === 'type' && type.symbol ? methodOf(machine, type.symbol, name) : [];
    });
  });
}

function owinStartups(reading: Reading): MethodValue[] {
  const { machine, project } = reading;
  const named = namedByAssembly(reading, 'OwinStartup', 'Configuration').filter(({ code }) =>
    project.compiles(code.file),
  );
  const usual = machine.compilation
    .typesNamed('Startup')
    .filter(({ assembly }) => assembly === project)
    .flatMap((type) => methodOf(machine, type, 'Configuration'));
  return (named.length > 0 ? named : usual).slice(0, 1);
}

function selfHosts({ machine, project }: Reading): MethodValue[] {
  const paths = machine.compilation
    .pathsMentioning('HttpSelfHostConfiguration')
    .filter((path) => project.compiles(path));
  return paths
    .flatMap((path) => functionsOf(machine, machine.compilation.file(path)))
    .filter(({ code }) => /new\s+HttpSelfHostConfiguration/.test(machine.compilation.codeOf(code)));
}

function methodOf({ compilation }: Machine, type: TypeSymbol, name: string): MethodValue[] {
  const [method] = methodsOf(compilation, type, name).filter(({ declaration }) => declaration.body);
  return method
    ? [{ kind: 'function', code: method.declaration, scope: method.scope, self: injectedObject(type) }]
    : [];
}
