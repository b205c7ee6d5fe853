/** Finds the methods that a call may reach when its receiver does not declare them, or is not known. */
import { EXTENSION_BLOCK } from '../../../text/declarations';
import { remember } from '../../../text/keyed';
import { encloses } from '../../../text/span';
import { scopeOf, type Compilation } from '../compilation';
import { isConcreteClass, lineageOf, methodsOf, typesDerivedFrom } from '../hierarchy';
import { statementsOf } from '../parser/statements';
import { lastName, type ExpressionOf } from '../syntax';
import { isInstanceOf } from './built-ins/reflection';
import { typeValueOf, type Frame } from './frame';
import { chooseOverload, invoke } from './invocation';
import { injectedObject } from './objects';
import { holdsNative, type ArgumentValue, type Call, type FunctionValue, type Unknown, type Value } from './values';

const blocks = new WeakMap<Compilation, readonly string[]>();
const extensions = new WeakMap<Compilation, Map<string, FunctionValue[]>>();

/** `app.Api`, where an `extension(…)` block declares it. */
export function extensionProperty(frame: Frame, target: Value, member: ExpressionOf<'member'>): Value | undefined {
  if (!hasExtensionBlocks(frame)) return undefined;
  const extended = extendedName(target);
  if (extended === undefined && target.kind !== 'string' && !holdsNative(target)) return undefined;
  const given = extended === undefined ? [{ value: target, at: member.target }] : [];
  const getter = extensionMethod({ frame, name: `get_${member.name}` }, given, extended);
  return getter && invoke(frame.machine, getter, given);
}

/** `WebApplication.CreateShop()`, where an `extension(…)` block declares it. */
export function staticExtension(call: Call): FunctionValue | undefined {
  const extended = call.receiver && hasExtensionBlocks(call.frame) ? extendedName(call.receiver) : undefined;
  return extended === undefined ? undefined : extensionMethod(call, call.arguments, extended);
}

function hasExtensionBlocks({ machine }: Frame): boolean {
  return pathsWithBlocks(machine.compilation).length > 0;
}

function pathsWithBlocks(compilation: Compilation): readonly string[] {
  return remember(blocks, compilation, () =>
    compilation.sources.declaring(EXTENSION_BLOCK).filter((path) => compilation.assemblyOf(path)),
  );
}

/** The name of the type that a value may be. */
function extendedName(value: Value): string | undefined {
  if (value.kind === 'type') return value.isReflected ? undefined : value.name;
  return value.kind === 'unknown' && value.isShared ? lastName(value.path) : undefined;
}

/** `given` starts with the receiver, unless the method is static on the type `extended`. One whose namespace is imported is preferred. */
export function extensionMethod(
  { frame, name }: Pick<Call, 'frame' | 'name'>,
  given: readonly ArgumentValue[],
  extended?: string,
  except?: FunctionValue,
): FunctionValue | undefined {
  const { compilation } = frame.machine;
  const known = remember(extensions, compilation, () => new Map<string, FunctionValue[]>());
  const candidates = remember(known, name, () => extensionsNamed(compilation, name)).filter(
    ({ code }) => 'name' in code && code.extended === extended && code !== except?.code,
  );
  if (candidates.length === 0) return undefined;
  if (candidates.length < 2) return chooseOverload(candidates, given);
  const containers = compilation.containersOf(frame.scope);
  const assembly = compilation.assemblyOf(frame.scope.file);
  const remoteness = ({ scope }: FunctionValue): number =>
    Number(!containers.includes(scope.namespace.name)) * 2 + Number(compilation.assemblyOf(scope.file) !== assembly);
  return chooseOverload(
    candidates.toSorted((a, b) => remoteness(a) - remoteness(b)),
    given,
  );
}

/**
 * An extension often wraps the framework's method of its own name, whose parameters cannot be seen. A call goes there
 * if it passes an object that this one cannot take, or if this one would call itself for ever.
 */
export function isOtherOverload(
  { frame, at }: Call,
  { code, scope }: FunctionValue,
  given: readonly ArgumentValue[],
): boolean {
  if (!('body' in code) || !code.body || !encloses(code, at)) return false;
  const isMisfit = given.some(({ name, value }, index) => {
    const written = name === undefined && value.kind === 'object' ? code.parameters[index]?.type : undefined;
    const wanted = written && typeValueOf({ ...frame, scope }, written);
    return wanted?.symbol !== undefined && isInstanceOf(frame.machine, value, wanted) === false;
  });
  const statements = statementsOf(code.body);
  const own = statements.findIndex((statement) => encloses(statement, at));
  const isAlwaysReached =
    !frame.outer &&
    /^(expression|local|jump)$/.test(statements[own]?.kind ?? '') &&
    !/\breturn\b[^]*;|\?[^;]*$/.test(
      frame.machine.compilation.codeOf({ file: at.file, start: code.body.start, end: at.start }),
    );
  return isMisfit || isAlwaysReached;
}

function extensionsNamed(compilation: Compilation, name: string): FunctionValue[] {
  const { sources } = compilation;
  const word = name.replace(/^get_/, '');
  // Members of an `extension(…)` block have no `this` to be found by.
  const inBlocks = pathsWithBlocks(compilation).flatMap(
    (path) => (sources.mentions(path, word) && compilation.file(path)) || [],
  );
  const files = new Set([...(word === name ? compilation.filesDeclaring(name) : []), ...inBlocks]);
  const found: FunctionValue[] = [];
  for (const type of [...files].flatMap(({ types }) => types)) {
    for (const code of type.methods)
      if (code.name === name && (code.extended ?? code.parameters[0]?.modifiers.includes('this')))
        found.push({ kind: 'function', code, scope: scopeOf(type) });
  }
  return found;
}

/** For `module.Map(app)` on an object that cannot be seen: that method on every class that the object could be. */
export function implementations(call: Call, receiver: Unknown): FunctionValue[] {
  const { compilation } = call.frame.machine;
  const declared = receiver.type?.symbol;
  const types = call.arguments.flatMap(({ value }) => (value.kind === 'native' ? value.types : []));
  // The few types are searched for once, and the many names only among their files.
  const files = declared
    ? []
    : compilation.pathsMentioning(...types).filter((path) => compilation.sources.mentions(path, call.name));
  const contracts = declared
    ? [declared]
    : files
        .flatMap((path) => compilation.file(path)?.types ?? [])
        .filter(({ kind, methods }) =>
          methods.some(
            (code) =>
              code.name === call.name &&
              (kind === 'interface' || /abstract|virtual/.test(code.modifiers.join())) &&
              chooseOverload([{ code }], call.arguments),
          ),
        )
        .flatMap((type) => compilation.symbolOf(type) ?? []);
  if (contracts.length === 0) return [];
  const classes =
    declared && isConcreteClass(declared)
      ? [declared]
      : typesDerivedFrom(
          compilation,
          contracts.map(({ name }) => name),
        );
  return classes
    .filter(
      (type) => isConcreteClass(type) && contracts.some((contract) => lineageOf(compilation, type).types.has(contract)),
    )
    .flatMap((type) => {
      const self = injectedObject(type);
      const methods = methodsOf(compilation, type, call.name).filter(({ declaration }) => declaration.body);
      return (
        chooseOverload(
          methods.map(({ declaration: code, scope }): FunctionValue => ({ kind: 'function', code, scope, self })),
          call.arguments,
        ) ?? []
      );
    });
}
