/** Scanning an assembly or the container for the classes that implement a contract, as endpoint modules are found. */
import type { Assembly, TypeSymbol } from '../../compilation';
import { hasModifier, isConcreteClass, lineageOf, typesDerivedFrom } from '../../hierarchy';
import { lastName } from '../../syntax';
import { typeValueOf, variableOf } from '../frame';
import { callBack } from '../invocation';
import { typeValueFor } from '../names';
import { injectedObject } from '../objects';
import { truthOf, unknown, type Call, type FunctionValue, type Unknown, type Value } from '../values';
import { reflected } from './reflection';

const ALL_TYPES = /(^|\.)(Get(Exported)?Types|(Defined|Exported)Types)$/;

export function assemblyValue(assembly: Assembly): Unknown {
  return { ...unknown('Assembly'), assembly };
}

export function assemblyCall(call: Call): Value | undefined {
  const { receiver, name, frame, arguments: given } = call;
  if (receiver?.kind !== 'unknown') return undefined;
  const { compilation } = frame.machine;
  const first = given[0]?.value;
  if (/^Get(Required)?Services?$/.test(name)) return servicesOf(call);
  if (lastName(receiver.path) === 'Assembly' && /^Get(Executing)?Assembly$/.test(name)) {
    const assembly = first?.kind === 'type' ? first.symbol?.assembly : !first && compilation.assemblyOf(call.at.file);
    return assembly ? assemblyValue(assembly) : undefined;
  }
  const isScan = name === 'SelectMany' && first?.kind === 'function' && /Types\b/.test(compilation.codeOf(first.code));
  if (ALL_TYPES.test(name) || isScan) return { ...unknown(isScan ? 'GetTypes' : name), assembly: receiver.assembly };
  if (!ALL_TYPES.test(receiver.path) || name !== 'Where' || first?.kind !== 'function') return undefined;
  const contracts = contractsIn(first);
  // A filter that names no contract, such as `t.IsClass`, leaves the choice to the next one.
  if (contracts.length === 0) return receiver;
  if (!contracts.some((contract) => isAboutRoutes(call, contract))) return undefined;
  const items = typesDerivedFrom(compilation, contracts)
    .filter((type) => isConcreteClass(type) && (receiver.assembly ?? type.assembly) === type.assembly)
    .filter((type) => !receiver.path.includes('Exported') || hasModifier(type, 'public'))
    .map((type) => reflected(typeValueFor(type)))
    .filter((type) => truthOf(callBack(frame.machine, given[0], type)) !== false);
  return { kind: 'list', items, isUnordered: true };
}

/** `GetServices<IEndpoint>()` and `GetRequiredService<IEnumerable<IEndpoint>>()`. */
function servicesOf(call: Call): Value | undefined {
  const { compilation, library } = call.frame.machine;
  const [type] = call.typeArguments;
  const wanted = call.name === 'GetServices' ? type : type?.name === 'IEnumerable' ? type.typeArguments[0] : undefined;
  const contract = wanted && isAboutRoutes(call, wanted.name) ? wanted.symbol : undefined;
  if (!contract) return undefined;
  const registered = library.registered?.(contract);
  const scanned = (): TypeSymbol[] =>
    typesDerivedFrom(compilation, [contract.name]).filter(
      (each) => isConcreteClass(each) && lineageOf(compilation, each).types.has(contract),
    );
  return { kind: 'list', items: (registered ?? scanned()).map(injectedObject), isUnordered: !registered };
}

/** The types that a filter names, in a `typeof` or through a variable. */
function contractsIn({ code, closure }: FunctionValue): string[] {
  if (!closure) return [];
  const words = closure.machine.compilation.codeOf(code).matchAll(/typeof\s*\(\s*([\w.]+)|\w+/g);
  return [...words].flatMap(([word, name]) => {
    const value = name ? typeValueOf(closure, { name, typeArguments: [] }) : variableOf(closure, word);
    return value?.kind === 'type' ? [value.name] : [];
  });
}

/** Most scans are for handlers and validators, whose files need not be parsed. */
function isAboutRoutes({ frame: { machine } }: Call, contract: string): boolean {
  const { compilation, library } = machine;
  const { sources } = compilation;
  const words = library.moduleWords ?? library.words;
  return sources.declaring(contract).some((path) => words.some((word) => sources.mentions(path, word)));
}
