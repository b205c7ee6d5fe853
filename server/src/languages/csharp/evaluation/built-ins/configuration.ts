/** Tells which setting an expression reads: through `IConfiguration`, a class of options, or the environment. */
import { once } from '../../../../text/keyed';
import { pathsMatching } from '../../code-search';
import { scopeOf } from '../../compilation';
import { fieldsOf } from '../../hierarchy';
import { lastName } from '../../syntax';
import { evaluate } from '../expressions';
import { newFrame, typeValueOf } from '../frame';
import type { Machine } from '../machine';
import { objectMember } from '../names';
import { injectedObject, stateOf } from '../objects';
import {
  argumentAt,
  unknown,
  type Call,
  type ListValue,
  type ObjectValue,
  type Setting,
  type TypeValue,
  type Value,
} from '../values';
import { knownString } from './strings';

const ROOT_TYPE = /^(IConfiguration(Root|Manager)?|ConfigurationManager)$/;
const OPTIONS_TYPE = /^IOptions(Monitor|Snapshot)?$/;

/** `configuration["Api:Root"]`. `plain` is the unknown that the expression gives. */
export function indexedSetting(machine: Machine, target: Value, key: string, plain: Value): Value {
  const section = sectionOf(target);
  return section ? asSetting(machine, plain, below(section, key)) : plain;
}

/** `section.Value`, and the properties of an object that a section is bound to. */
export function memberSetting(machine: Machine, target: Value, name: string, plain: Value): Value {
  if (target.kind !== 'unknown') return plain;
  const { setting, type } = target;
  if (type && OPTIONS_TYPE.test(type.name) && /^(Current)?Value$/.test(name)) {
    const [options] = type.typeArguments;
    const bound = options && (machine.boundSections.get(options.name) ?? unboundSection(machine, options));
    return bound ? asSetting(machine, plain, bound, options) : plain;
  }
  if (!setting) return plain;
  const symbol = type?.symbol;
  if (!symbol) return name === 'Value' && setting.key ? asSetting(machine, plain, setting) : plain;
  const [field] = fieldsOf(machine.compilation, symbol, name);
  const part = symbol.parts.find(({ isRecord }) => isRecord);
  const positional = field ? undefined : part?.primaryParameters.find((parameter) => parameter.name === name);
  if (part && positional) {
    const frame = newFrame(machine, scopeOf(part));
    const { defaultValue, type: declared } = positional;
    const fallback = (): Value | undefined => defaultValue && evaluate(frame, defaultValue);
    return asSetting(machine, plain, { ...below(setting, name), fallback }, declared && typeValueOf(frame, declared));
  }
  if (!field?.declaration.isSettable) return plain;
  const written = field.declaration.type;
  const fallback = (): Value | undefined =>
    isAssigned(machine, symbol.name, name) ? undefined : objectMember(machine, injectedObject(symbol), name);
  return asSetting(
    machine,
    plain,
    { ...below(setting, name), fallback },
    written && typeValueOf(newFrame(machine, field.scope), written),
  );
}

export function calledSetting(
  { receiver, name, arguments: given, typeArguments, frame: { machine } }: Call,
  plain: Value,
): Value {
  if (!name.startsWith('Get')) return plain;
  const key = knownString(given[0]?.value);
  if (name === 'GetEnvironmentVariable' && key) return asSetting(machine, plain, { key, isVariable: true });
  const section = sectionOf(receiver);
  if (!section) return plain;
  if (name === 'Get') return asSetting(machine, plain, section, typeArguments[0]);
  if (key === undefined || !/^Get(Value|(Required)?Section)$/.test(name)) return plain;
  const fallback = name === 'GetValue' ? argumentAt(given, 1, 'defaultValue')?.value : undefined;
  return asSetting(
    machine,
    plain,
    { ...below(section, key), fallback: () => fallback },
    name === 'GetValue' ? typeArguments[0] : undefined,
  );
}

/** `services.Configure<ApiOptions>(section)`, `AddOptions<ApiOptions>().Bind(section)` and `section.Bind(options)`. */
export function noteBinding({ receiver, name, arguments: given, typeArguments, frame: { machine }, at }: Call): void {
  const [first, second] = given.map(({ value }) => value);
  if (name === 'Configure' || name === 'Bind' || name === 'BindConfiguration') {
    const key = name === 'BindConfiguration' ? knownString(first) : undefined;
    const section = key === undefined ? sectionOf(first) : { key };
    const options =
      section && (typeArguments[0]?.name ?? /AddOptions\w*<(?:\w+\.)*(\w+)>/.exec(machine.compilation.codeOf(at))?.[1]);
    if (section && options) machine.boundSections.set(options, section);
  }
  const outer = name === 'Bind' ? sectionOf(receiver) : undefined;
  const object = second ?? first;
  if (!outer || object?.kind !== 'object') return;
  const key = second && knownString(first);
  object.boundTo = key === undefined ? outer : below(outer, key);
}

/** A property of an object after `section.Bind(object)`. */
export function boundSetting(machine: Machine, object: ObjectValue, name: string, plain: Value): Value {
  const { boundTo, type } = object;
  if (!boundTo || !type) return plain;
  const value = memberSetting(machine, { kind: 'unknown', path: type.name, type, setting: boundTo }, name, plain);
  const given = stateOf(machine, object).fields.get(name);
  return given?.kind === 'string' ? withFallback(value, () => given) : value;
}

/** `setting ?? "api"`. */
export function withFallback(value: Value, otherwise: () => Value): Value {
  if (value.kind !== 'unknown' || !value.setting?.key) return value;
  const { setting } = value;
  const fallback = (): Value => {
    const own = setting.fallback?.();
    return own?.kind === 'string' ? own : otherwise();
  };
  return { ...value, setting: { ...setting, fallback } };
}

/** The strings that the files list under a section, each as a setting. Nothing if they list none. */
export function listedSettings(machine: Machine, sequence: Value, name: string): ListValue | undefined {
  const section =
    sequence.kind === 'unknown' && sequence.setting?.key && !sequence.setting.isUnbound ? sequence.setting : undefined;
  const items: Value[] = [];
  while (section && machine.library.stored?.(below(section, String(items.length))).length)
    items.push(asSetting(machine, unknown(name), below(section, String(items.length))));
  return items.length > 0 ? { kind: 'list', items } : undefined;
}

/** Options of the workspace that no section is bound to have the values that their class gives them. */
function unboundSection({ compilation }: Machine, { name, symbol }: TypeValue): Setting | undefined {
  const binding = new RegExp(String.raw`<${name}>\s*\((?:\)\s*\.\s*Bind|[^;=]*?(?:Section|[cC]onfig))`);
  return symbol && pathsMatching(compilation, [name], binding).length === 0
    ? { key: name, isUnbound: true }
    : undefined;
}

function isAssigned({ compilation }: Machine, type: string, property: string): boolean {
  return pathsMatching(compilation, [type], new RegExp(String.raw`\.${property}\s*(?:\?\?)?=[^=]`)).length > 0;
}

function sectionOf(value: Value | undefined): Setting | undefined {
  if (value?.kind !== 'unknown') return undefined;
  const isRoot = value.type ? ROOT_TYPE.test(value.type.name) : lastName(value.path) === 'Configuration';
  return value.setting ?? (isRoot ? { key: '' } : undefined);
}

function below({ key, isUnbound }: Setting, name: string): Setting {
  return { key: key ? `${key}:${name}` : name, isUnbound };
}

function asSetting({ library }: Machine, plain: Value, setting: Setting, type?: TypeValue): Value {
  if (plain.kind !== 'unknown') return plain;
  const stored = library.stored && once(() => (setting.isUnbound ? [] : (library.stored?.(setting) ?? [])));
  return { ...plain, setting: { ...setting, stored }, type };
}
