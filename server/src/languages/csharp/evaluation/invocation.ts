/** Passes arguments to a method or a lambda, and reads its body. */
import { hasUnknown } from '../../../text/unknown';
import { methodsOf } from '../hierarchy';
import { statementsOf, tooDeepIn } from '../parser/statements';
import { lastName, type Body, type Parameter, type Statement } from '../syntax';
import { evaluate } from './expressions';
import { newFrame, resultOf, typeValueOf, type Frame } from './frame';
import type { Machine } from './machine';
import { isStartUpCode } from './relevance';
import { execute } from './statements';
import { holdsNative, unknown, type ArgumentValue, type FunctionValue, type TypeValue, type Value } from './values';

const DELEGATE = /^(Action|Func|\w*Delegate|Expression)$/;

export function invoke(
  machine: Machine,
  target: FunctionValue,
  given: readonly ArgumentValue[],
  typeArguments: readonly TypeValue[] = [],
): Value {
  const { code } = target;
  const name = 'name' in code ? code.name : 'lambda';
  const words = machine.library.moduleWords ?? machine.library.words;
  const mayAddRoutes = given.some(
    ({ value }) => value.kind === 'native' && value.types.some((type) => words.includes(type)),
  );
  const read = (): Value => {
    const frame = newFrame(machine, target.scope, target.self, target.closure);
    for (const [index, parameter] of ('typeParameters' in code ? code.typeParameters : []).entries()) {
      const type = typeArguments[index];
      if (type) frame.variables.set(parameter, type);
    }
    const held = machine.conditions.length;
    bindParameters(frame, code.parameters, given);
    runBody(frame, code);
    const { yielded } = frame.results;
    return yielded.length > 0 ? { kind: 'list', items: yielded } : resultOf(frame, held, name);
  };
  const data = (): unknown[] => [target.self, ...given.map(({ value }) => dataOf(value))];
  const at = 'nameAt' in code ? code.nameAt : code;
  return machine.call({ code, at, data, mayAddRoutes }, () => machine.descend(at, read, mayAddRoutes)) ?? unknown(name);
}

function dataOf(value: Value): unknown {
  if (value.kind === 'string') return hasUnknown(value.text.value) ? undefined : value.text.value;
  if (value.kind === 'primitive') return value.value;
  return value.kind === 'object' || value.kind === 'list' ? value : undefined;
}

/** Calls a value if it is a function, as a framework calls a lambda that it is given. */
export function callBack(
  machine: Machine,
  callback: ArgumentValue | undefined,
  ...values: readonly Value[]
): Value | undefined {
  if (callback?.value.kind !== 'function') return undefined;
  return invoke(
    machine,
    callback.value,
    values.map((value) => ({ value, at: callback.at })),
  );
}

/** Calls a method of an object, as a framework calls that of an interface. Nothing if its code cannot be seen. */
export function callMethod(
  machine: Machine,
  self: Value,
  name: string,
  ...values: readonly Value[]
): Value | undefined {
  if (self.kind !== 'object' || !self.type?.symbol) return undefined;
  const given = values.map((value) => ({ value, at: self.at }));
  const candidates = methodsOf(machine.compilation, self.type.symbol, name).flatMap(
    ({ declaration: code, scope }): FunctionValue[] => (code.body ? [{ kind: 'function', code, scope, self }] : []),
  );
  const method = chooseOverload(candidates, given);
  return method && invoke(machine, method, given);
}

export function runBody(frame: Frame, code: FunctionValue['code']): void {
  frame.machine.visited.add(code);
  if ('statements' in code) return void execute(frame, code.statements);
  if (code.body) execute(frame, statementsIn(frame, code.body));
}

/** As `statementsOf`, with a gap where the parser had to leave code out. */
export function statementsIn({ machine, variables }: Frame, body: Body): readonly Statement[] {
  const statements = statementsOf(body);
  const at = tooDeepIn(body);
  if (at) machine.stop(at, 'nesting', isStartUpCode(machine, body.file) || [...variables.values()].some(holdsNative));
  return statements;
}

export function bindParameters(frame: Frame, parameters: readonly Parameter[], given: readonly ArgumentValue[]): void {
  for (const [index, parameter] of parameters.entries()) {
    const { name, type, defaultValue, modifiers } = parameter;
    const passed = argumentFor(parameter, index, given)?.value;
    const isSpread = modifiers.includes('params') && passed?.kind !== 'list';
    const value: Value | undefined = isSpread
      ? { kind: 'list', items: given.slice(index).map((rest) => rest.value) }
      : (passed ?? (defaultValue && evaluate(frame, defaultValue)));
    frame.variables.set(name, value ?? unknown(name, type && typeValueOf(frame, type)));
  }
}

/** The candidate that takes these arguments best, judged by their number, names and kinds. */
export function chooseOverload<T extends Pick<FunctionValue, 'code'>>(
  candidates: readonly T[],
  given: readonly ArgumentValue[],
): T | undefined {
  if (candidates.length === 0) return undefined;
  const scored = candidates.map((candidate) => ({ candidate, score: scoreOf(candidate.code, given) }));
  const best = Math.max(...scored.map(({ score }) => score));
  return best > -Infinity ? scored.find(({ score }) => score === best)?.candidate : undefined;
}

function scoreOf(code: FunctionValue['code'], given: readonly ArgumentValue[]): number {
  const { parameters } = code;
  const isOpenEnded = parameters.at(-1)?.modifiers.includes('params') === true;
  const isNamed = ({ name }: ArgumentValue): boolean =>
    name === undefined || parameters.some((parameter) => parameter.name === name);
  if ((given.length > parameters.length && !isOpenEnded) || !given.every(isNamed)) return -Infinity;
  return parameters.reduce((score, parameter, index) => {
    const passed = argumentFor(parameter, index, given);
    if (!passed) return parameter.defaultValue || parameter.modifiers.includes('params') ? score - 0.1 : -Infinity;
    const typeName = lastName(parameter.type?.name ?? '');
    const isGeneric =
      !parameter.type || typeName === 'object' || ('typeParameters' in code && code.typeParameters.includes(typeName));
    return score + (isGeneric ? 0 : fitOf(passed.value, typeName));
  }, 0);
}

function fitOf(value: Value, typeName: string): number {
  const isString = /^(string|String|char|PathString)$/.test(typeName);
  if (value.kind === 'native') return value.types.includes(typeName) ? 1 : -Infinity;
  if (value.kind === 'function') return DELEGATE.test(typeName) ? 1 : isString ? -Infinity : 0;
  if (value.kind === 'string') return isString ? 1 : DELEGATE.test(typeName) ? -Infinity : -1;
  if ((value.kind === 'object' || value.kind === 'type') && /^[Ss]tring$/.test(typeName)) return -1;
  if (value.kind === 'primitive' && value.value !== null && isString) return -Infinity;
  return value.kind === 'object' && value.type?.name === typeName ? 1 : 0;
}

function argumentFor({ name }: Parameter, index: number, given: readonly ArgumentValue[]): ArgumentValue | undefined {
  return given.find((passed) => passed.name === name) ?? (given[index]?.name === undefined ? given[index] : undefined);
}
