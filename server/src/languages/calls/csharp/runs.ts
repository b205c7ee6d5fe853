/** The members of C# files and types whose code is worth reading, each as a run with unknown arguments. */
import { remember } from '../../../text/keyed';
import { endOfMatch } from '../../../text/patterns';
import { Compilation, scopeOf, type Assembly, type Scope } from '../../csharp/compilation';
import { Cursor } from '../../csharp/parser/cursor';
import { parseExpression } from '../../csharp/parser/expressions';
import { csharpReader } from '../../csharp/reader';
import type { Body, Expression } from '../../csharp/syntax';
import type { Sources } from '../../sources';
import { projectOf } from '../site';
import { outlineOf, outlineOfCode, type Outline, type Run } from './bodies';

/** For one call. */
export const MOST_STEPS = 3000;

/** Up to the end of a string whose holes are values of no interest: `.GetAsync($"/orders/{order.Id}/lines/{lineId}"`. */
const PLAIN_CALL =
  /\.\w+(?:<[^\n(]*>)?\(\s*\$?"[\w/](?:[^"{\\\n]|\{[\w.!()[\]]*[iI]d\}|(?<==)\{[\w.]+\})*"(?=\s*[,)])/y;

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
  const everywhere = new RegExp(worth, 'g');
  return members.flatMap(({ body, parameters }) => {
    const offsets = body
      ? [...body.text.slice(body.start, body.end).matchAll(everywhere)].map(({ index }) => body.start + index)
      : [];
    if (!body || offsets.length === 0) return [];
    return newRun(compilation, project, scope, plainCalls(body, offsets) ?? outlineOf(body, parameters));
  });
}

/** Most calls, and nearly all in tests, spell their URL in place. The long body around them then need not be parsed. */
function plainCalls({ file, text, start, end }: Body, offsets: readonly number[]): Outline | undefined {
  const calls: Expression[] = [];
  if (!/^\s*(\{|$)/.test(text.slice(start, start + 9)) || /\/\*|BaseAddress|"{3}/.test(text.slice(start, end)))
    return undefined;
  for (const offset of offsets) {
    const line = text.slice(text.lastIndexOf('\n', offset) + 1, offset);
    const [client] = /(?<![\w.])\w*[cC]lient$/.exec(line) ?? [];
    const after = endOfMatch(PLAIN_CALL, text, offset);
    if (client === undefined || after === offset || /\/\/|"/.test(line)) return undefined;
    calls.push(parseExpression(new Cursor(file, text, offset - client.length, after)));
  }
  return { ...outlineOfCode(calls), end };
}

export function newRun(compilation: Compilation, project: string, scope: Scope, outline: Outline): Run {
  return { compilation, project, scope, outline, locals: outline.locals, budget: { steps: MOST_STEPS }, depth: 0 };
}
