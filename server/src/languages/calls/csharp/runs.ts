/** The members of C# files and types whose code is worth reading, each as a run with unknown arguments. */
import { remember } from '../../../text/keyed';
import { Compilation, scopeOf, type Assembly, type Scope } from '../../csharp/compilation';
import { csharpReader } from '../../csharp/reader';
import type { Sources } from '../../sources';
import { projectOf } from '../site';
import { outlineOf, outlineOfCode, type Outline, type Run } from './bodies';

/** For one call. */
export const MOST_STEPS = 3000;

const assemblies = new Map<string, Assembly>();

/** All C# files of the workspace, with each project as an assembly. */
export function compilationOf(sources: Sources): Compilation {
  const known = new Map<string, Assembly | undefined>();
  const assemblyAt = (path: string): Assembly =>
    remember(assemblies, path, () => ({ path, reader: csharpReader(), usings: [] }));
  return new Compilation(sources, (path) =>
    remember(known, path, () => (path.endsWith('.cs') ? assemblyAt(projectOf(sources, path)) : undefined)),
  );
}

export function runsIn(compilation: Compilation, path: string, project: string, worth: RegExp): Run[] {
  const file = compilation.file(path);
  if (!file) return [];
  const { statements, scope: namespace } = file.topLevel;
  const top = newRun(compilation, project, { file: path, namespace }, outlineOfCode(statements));
  return [top, ...file.types.flatMap((type) => runsOfType(top, scopeOf(type), worth))];
}

export function runsOfType(
  { compilation, project }: Pick<Run, 'compilation' | 'project'>,
  scope: Scope,
  worth: RegExp,
): Run[] {
  const { methods = [], constructors = [], fields = [] } = scope.type ?? {};
  const members = [...methods, ...constructors, ...fields.map(({ value }) => ({ body: value, parameters: [] }))];
  return members.flatMap(({ body, parameters }) =>
    body && worth.test(body.text.slice(body.start, body.end))
      ? [newRun(compilation, project, scope, outlineOf(body, parameters))]
      : [],
  );
}

export function newRun(compilation: Compilation, project: string, scope: Scope, outline: Outline): Run {
  return { compilation, project, scope, outline, locals: outline.locals, budget: { steps: MOST_STEPS }, depth: 0 };
}
