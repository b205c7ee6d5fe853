/** Evaluates statements, reading each branch under its condition. */
import type { Statement, StatementOf } from '../syntax';
import { areEqual, codeOf, conditionsOf, evaluate } from './expressions';
import { innerFrame, typeValueOf, type Frame } from './frame';
import { executeForEach, executeLoop } from './loops';
import { eitherOf, noteOutcomes, oneOf } from './options';
import { NULL, truthOf, unknown, type Value } from './values';

/** How control leaves a statement. */
export type Exit = 'next' | 'return' | 'throw' | 'break' | 'continue';

interface Branch {
  readonly condition: string;
  readonly statements: readonly Statement[];
}

export function execute(frame: Frame, statements: readonly Statement[]): Exit {
  for (const statement of statements) {
    if (statement.kind !== 'function') continue;
    frame.variables.set(statement.method.name, {
      kind: 'function',
      code: statement.method,
      scope: frame.scope,
      closure: frame,
      self: frame.self,
    });
  }
  for (const statement of statements) {
    frame.machine.nesting++;
    const exit = executeOne(frame, statement);
    frame.machine.nesting--;
    // A `return` inside `#if DEBUG` ends only some builds.
    if (exit !== 'next' && frame.machine.compilation.conditionsAt(statement).length === 0) return exit;
  }
  return 'next';
}

function executeOne(frame: Frame, statement: Statement): Exit {
  switch (statement.kind) {
    case 'function':
      return 'next';
    case 'expression':
      evaluate(frame, statement.expression);
      return 'next';
    case 'local': {
      const type = statement.type.name === 'var' ? undefined : typeValueOf(frame, statement.type);
      const value = statement.value ? evaluate(frame, statement.value, type) : unknown(statement.name);
      frame.variables.set(
        statement.name,
        value.kind === 'unknown' && type && !value.type && type.name !== 'string'
          ? { ...unknown(statement.name, type), setting: value.setting, options: value.options }
          : value,
      );
      return 'next';
    }
    case 'block':
      return execute(innerFrame(frame), statement.statements);
    case 'if': {
      const otherwise = statement.whenFalse ? [statement.whenFalse] : [];
      const test = evaluate(frame, statement.condition);
      const known = truthOf(test);
      if (known !== undefined) return execute(frame, known ? [statement.whenTrue] : otherwise);
      const [holds, fails] = conditionsOf(frame, statement.condition);
      noteOutcomes(frame.machine, holds, test);
      return executeBranches(frame, [
        { condition: holds, statements: [statement.whenTrue] },
        { condition: fails, statements: otherwise },
      ]);
    }
    case 'switch':
      return executeSwitch(frame, statement);
    case 'foreach':
      return executeForEach(frame, statement);
    case 'loop':
      return executeLoop(frame, statement);
    case 'try':
      return execute(innerFrame(frame), statement.body);
    case 'jump': {
      const value = statement.value ? evaluate(frame, statement.value) : NULL;
      if (statement.keyword === 'return') frame.results.returned.push({ value, conditions: frame.machine.conditions });
      if (statement.keyword !== 'yield') return statement.keyword;
      frame.results.yielded.push(value);
      return 'next';
    }
  }
}

/** Afterwards a variable that they leave different is one of its values, or unknown if a branch `isRepeated`. */
export function executeBranches(
  frame: Frame,
  branches: readonly Branch[],
  swallowed?: Exit,
  isRepeated: boolean = false,
): Exit {
  const { machine } = frame;
  const frames: Frame[] = [];
  for (let current: Frame | undefined = frame; current; current = current.outer)
    if (current === frame || current.variables.size > 0) frames.push(current);
  const snapshot = (): Map<string, Value>[] => frames.map(({ variables }) => new Map(variables));
  const before = snapshot();
  const ends = branches.map(({ condition, statements }) => {
    for (const [index, { variables }] of frames.entries())
      for (const [name, value] of before[index] ?? []) variables.set(name, value);
    const exit = machine.under([condition], () => execute(innerFrame(frame), statements));
    return { condition, exit: exit === swallowed ? 'next' : exit, variables: snapshot() };
  });
  const continuing = ends.filter(({ exit }) => exit === 'next');
  for (const [index, { variables }] of continuing.length > 0 ? frames.entries() : []) {
    for (const [name, last] of variables) {
      if (continuing.every((end) => end.variables[index]?.get(name) === last)) continue;
      const options = continuing.flatMap(({ condition, variables: left }) => {
        const value = left[index]?.get(name);
        return value ? [{ value, conditions: [condition] }] : [];
      });
      variables.set(
        name,
        isRepeated
          ? eitherOf(
              options.map(({ value }) => value),
              name,
            )
          : oneOf(machine, options, name),
      );
    }
  }
  const [only] = continuing;
  if (!only) return ends.find(({ exit }) => exit !== 'throw')?.exit ?? 'throw';
  // Code after an early return runs only on the other side. A guard that throws sets no such condition.
  if (continuing.length === 1 && ends.some(({ exit }) => exit !== 'next' && exit !== 'throw'))
    machine.conditions = [...machine.conditions, only.condition];
  return 'next';
}

function executeSwitch(frame: Frame, { subject, sections }: StatementOf<'switch'>): Exit {
  const value = evaluate(frame, subject);
  const fallback = sections.find(({ labels }) => labels.length === 0);
  const verdicts = sections.map(({ labels }) => labels.map((label) => areEqual(value, evaluate(frame, label))));
  if (!verdicts.flat().includes(undefined)) {
    const chosen = sections.find((_, index) => verdicts[index]?.includes(true)) ?? fallback;
    const exit = execute(innerFrame(frame), chosen?.statements ?? []);
    return exit === 'break' ? 'next' : exit;
  }
  const branches = [...sections, ...(fallback ? [] : [{ labels: [], statements: [] }])].map(
    ({ labels, statements }) => ({
      condition: `${codeOf(frame, subject)} is ${labels.map((label) => codeOf(frame, label)).join(' or ') || 'anything else'}`,
      statements,
    }),
  );
  return executeBranches(frame, branches, 'break');
}
