/** What code asks of a `Type`, and the objects and methods that it gets from one. */
import type { Span } from '../../../../text/span';
import { scopeOf, type TypeSymbol } from '../../compilation';
import { fieldsOf, hasModifier, lineageOf, methodsOf } from '../../hierarchy';
import { lastName } from '../../syntax';
import { readAttributes } from '../attributes';
import { invoke } from '../invocation';
import type { Machine } from '../machine';
import { isStatic, staticValue, typeValueFor } from '../names';
import { injectedObject } from '../objects';
import { NULL, flatValues, primitive, stringValue, truthOf, unknown } from '../values';
import type { Call, ListValue, Native, TypeValue, Value } from '../values';
import { assemblyCall, assemblyValue } from './assemblies';
import { knownString } from './strings';

/** Types outside the workspace whose own base types are known to hold nothing that code would test for. */
const ROOT_TYPE = /^(I[A-Z]\w*|Attribute|Controller(Base)?|[Oo]bject)$/;
const KNOWN_BASES = new Map([
  ['Controller', ['ControllerBase']],
  ['ApiControllerAttribute', ['ControllerAttribute', 'IApiBehaviorMetadata']],
  ['AreaAttribute', ['RouteValueAttribute', 'IRouteValueProvider']],
  ['RouteAttribute', ['IRouteTemplateProvider']],
  ...['Get', 'Post', 'Put', 'Delete', 'Patch', 'Head', 'Options'].map((verb): [string, string[]] => [
    `Http${verb}Attribute`,
    ['HttpMethodAttribute', 'IRouteTemplateProvider', 'IActionHttpMethodProvider'],
  ]),
]);

/** The `Type` object of a type, as opposed to its name before a static member. */
export function reflected(type: TypeValue): TypeValue {
  return new ReflectedType(type);
}

class ReflectedType implements TypeValue {
  readonly kind = 'type';
  readonly isReflected = true;
  readonly name: string;
  readonly written: string;
  readonly typeArguments: readonly TypeValue[];

  constructor(private readonly type: TypeValue) {
    this.name = type.name;
    this.written = type.written;
    this.typeArguments = type.typeArguments;
  }

  get symbol(): TypeValue['symbol'] {
    return this.type.symbol;
  }
}

export function typeMember(machine: Machine, type: TypeValue, name: string, at: Span): Value | undefined {
  const arity = type.typeArguments.length || type.symbol?.parts[0].typeParameters.length;
  if (name === 'Name') return stringValue(arity ? `${type.name}\`${arity}` : type.name, at);
  const { symbol } = type;
  if (!symbol) return undefined;
  const { kind, namespace, typeParameters, outer } = symbol.parts[0];
  const { classes, externalBase } = lineageOf(machine.compilation, symbol);
  if (name === 'Namespace') return namespace.name ? stringValue(namespace.name, at) : NULL;
  if (name === 'FullName' && !outer) return stringValue(symbol.fullName, at);
  if (name === 'Assembly') return assemblyValue(symbol.assembly);
  if (name === 'BaseType' && classes[1]) return reflected(typeValueFor(classes[1]));
  if (name === 'BaseType' && externalBase)
    return reflected({ kind: 'type', name: externalBase, written: externalBase, typeArguments: [] });
  const truth = new Map([
    ['IsAbstract', kind === 'interface' || hasModifier(symbol, 'abstract') || hasModifier(symbol, 'static')],
    ['IsInterface', kind === 'interface'],
    ['IsClass', kind === 'class'],
    ['IsPublic', hasModifier(symbol, 'public') && !outer],
    ['IsSealed', hasModifier(symbol, 'sealed') || hasModifier(symbol, 'static')],
    ['IsNested', outer !== undefined],
    ['IsGenericType', typeParameters.length > 0],
    ['IsGenericTypeDefinition', typeParameters.length > 0 && type.typeArguments.length === 0],
    ['ContainsGenericParameters', typeParameters.length > 0 && type.typeArguments.length === 0],
  ]).get(name);
  return truth === undefined ? undefined : primitive(truth);
}

export function reflectionCall(call: Call): Value | undefined {
  const { receiver, name, frame, arguments: given } = call;
  const self = receiver ?? frame.self;
  if (name === 'GetType' && self?.kind === 'object') return self.type && reflected(self.type);
  if (receiver?.kind === 'type') return typeCall(receiver, call);
  if (receiver?.kind === 'unknown' && /^Activator(Utilities)?$/.test(lastName(receiver.path))) {
    const type = given.map(({ value }) => value).find((value) => value.kind === 'type') ?? call.typeArguments[0];
    return type?.symbol && injectedObject(type.symbol);
  }
  return assemblyCall(call);
}

/** Undefined where a base type outside the workspace could make it so. */
export function isInstanceOf(machine: Machine, value: Value, wanted: TypeValue): boolean | undefined {
  if (value.kind === 'primitive' && value.value === null) return false;
  if (value.kind === 'string') return /^(string|String|object)$/.test(wanted.name);
  if (value.kind === 'native') return value.types.includes(wanted.name) || undefined;
  return value.kind === 'object' && value.type ? isAssignable(machine, value.type, wanted) : undefined;
}

/** `GetCustomAttribute<T>()` and its kin, on something that has these attributes. */
export function attributeCall(call: Call, attributes: () => ListValue): Value | undefined {
  const { name, typeArguments, arguments: given, frame } = call;
  if (!/^(IsDefined|GetCustomAttributes?)$/.test(name)) return undefined;
  const wanted = typeArguments[0] ?? given.map(({ value }) => value).find((value) => value.kind === 'type');
  const { items } = attributes();
  const verdicts = items.map((item) => !wanted || isInstanceOf(frame.machine, item, wanted));
  if (verdicts.includes(undefined)) return undefined;
  const found = items.filter((_, index) => verdicts[index]);
  if (name === 'IsDefined') return primitive(found.length > 0);
  return name.endsWith('s') ? { kind: 'list', items: found } : (found[0] ?? NULL);
}

function isAssignable({ compilation }: Machine, type: TypeValue, wanted: TypeValue): boolean | undefined {
  const lineage = type.symbol && lineageOf(compilation, type.symbol);
  if (wanted.symbol) return lineage?.types.has(wanted.symbol) ?? false;
  const outside = lineage ? lineage.externalBase : type.name;
  const bases = KNOWN_BASES.get(outside ?? '');
  if (lineage?.names.has(wanted.name) || outside === wanted.name || bases?.includes(wanted.name)) return true;
  if (/^(Attribute|[Oo]bject)$/.test(wanted.name))
    return wanted.name !== 'Attribute' || type.name.endsWith('Attribute');
  const isRouting = [...KNOWN_BASES].flat(2).includes(wanted.name) && !/Route|Http|Area|Controller/.test(outside ?? '');
  return !outside || bases || isRouting || ROOT_TYPE.test(outside) ? false : undefined;
}

function typeCall(type: TypeValue, call: Call): Value | undefined {
  const { name, arguments: given, frame } = call;
  const { machine } = frame;
  const other = given[0]?.value;
  if (name === 'GetTypeInfo' || name === 'AsType') return type;
  if (/^Is(Assignable(To|From)|SubclassOf)$/.test(name) && other?.kind === 'type') {
    if (name === 'IsSubclassOf' && other.symbol && other.symbol === type.symbol) return primitive(false);
    const truth = name.endsWith('From') ? isAssignable(machine, other, type) : isAssignable(machine, type, other);
    return truth === undefined ? undefined : primitive(truth);
  }
  const { symbol } = type;
  if (!symbol) return undefined;
  const { types, classes } = lineageOf(machine.compilation, symbol);
  if (name === 'GetInterfaces')
    return {
      kind: 'list',
      items: [...types]
        .slice(1)
        .flatMap((each) => (each.parts[0].kind === 'interface' ? [reflected(typeValueFor(each))] : [])),
    };
  const member = knownString(other);
  if (/^Get(Method|Property|Field)$/.test(name) && member) return memberInfo(machine, symbol, member);
  const owners = given.some(({ value }) => truthOf(value) === false) ? [symbol] : classes;
  const parts = owners.flatMap((owner) => owner.parts);
  return attributeCall(call, () => ({
    kind: 'list',
    items: parts.flatMap((part) =>
      readAttributes(machine, part.attributes, scopeOf(part)).map((each) => each.object()),
    ),
  }));
}

function memberInfo(machine: Machine, type: TypeSymbol, name: string): Value {
  const [method] = methodsOf(machine.compilation, type, name);
  const [field] = fieldsOf(machine.compilation, type, name);
  if (!method && !field) return lineageOf(machine.compilation, type).externalBase ? unknown(name) : NULL;
  const info: Native = {
    kind: 'native',
    isPlainData: true,
    types: ['MethodInfo', 'PropertyInfo', 'FieldInfo'],
    call({ name: called, arguments: [self, ...rest], at }) {
      if (called === 'GetValue' && field && isStatic(field)) return staticValue(machine, field);
      if (called !== 'Invoke' || !method) return undefined;
      const { declaration: code, scope } = method;
      const target = {
        kind: 'function',
        code,
        scope,
        self: self?.value.kind === 'object' ? self.value : undefined,
      } as const;
      return invoke(
        machine,
        target,
        flatValues(rest).map((value) => ({ value, at })),
      );
    },
  };
  return info;
}
