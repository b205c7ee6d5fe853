/** The route values that a handler expects in a parameter which gets them all, as `@Param() params` does. */
import { evaluate } from '../../languages/typescript/evaluation/expressions';
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { lineageOf } from '../../languages/typescript/evaluation/members';
import { spanIn, type Scope } from '../../languages/typescript/evaluation/scope';
import type { ClassValue } from '../../languages/typescript/evaluation/values';
import { declaredNames, keyName, type Member, type Node, type ParameterNode } from '../../languages/typescript/syntax';
import { walk } from '../../languages/typescript/walk';
import type { HandlerParameter } from '../../routing/route';
import { uniqueBy } from '../../text/keyed';
import { derivedText } from '../../text/traced';
import { calleeOf } from './decorators';
import { destructuredParameters, parameterOf, type Method } from './handlers';

const PLAIN_TYPE = /^(any$|\{|Record<)/;

/** The parameter itself, and one for each property that the handler reads or that its class validates. */
export function expectedValues(machine: Machine, method: Method, parameter: ParameterNode): HandlerParameter[] {
  const { scope } = method.home;
  const { target, type = 'any' } = parameter;
  if (target.kind !== 'name') return destructuredParameters(scope, parameter);
  const whole = parameterOf(scope, parameter);
  const model = /^\w+$/.test(type) && evaluate(machine, scope, { ...target, name: type });
  const properties = model && model.kind === 'class' ? requiredProperties(machine, model) : undefined;
  if (!properties && !PLAIN_TYPE.test(type)) return [whole];
  const isRequired = (name: string): boolean =>
    properties ? properties.some((property) => property.name === name) : !new RegExp(`\\b${name}\\?`).test(type);
  const names = [
    ...readsOf(method.node.body, target.name).filter(isRequired),
    ...(properties ?? []).filter(({ isValidated }) => isValidated).map(({ name }) => name),
  ];
  return [
    whole,
    ...[...new Set(names)].map((name): HandlerParameter => ({
      name: `${target.name}.${name}`,
      at: spanIn(scope, target),
      source: 'route',
      key: derivedText(name),
      isOptional: false,
    })),
  ];
}

/** Leaves out what is optional, has a default, or has a decorator that may fill it, such as `@Transform`. */
function requiredProperties(machine: Machine, model: ClassValue): { name: string; isValidated: boolean }[] {
  const lineage = lineageOf(machine, model);
  // A base from a package, such as `PartialType(…)`, may change any of them.
  if (lineage.at(-1)?.node.base) return [];
  const members = lineage.flatMap(({ scope, node }) => node.members.map((member) => ({ scope, member })));
  if (members.some(({ member }) => member.role === 'constructor')) return [];
  return uniqueBy(members, ({ member }) => keyName(member.key)).flatMap(({ scope, member }) => {
    const name = keyName(member.key);
    if (name === undefined || !isRequiredField(scope, member)) return [];
    const decorators = member.decorators.map((node) => {
      const callee = calleeOf(machine, scope, node);
      return callee.kind === 'external' ? `${callee.module} ${callee.name}` : '';
    });
    const isValidator = (one: string): boolean => /^class-validator (?!IsOptional|ValidateIf|IsEmpty|Allow)/.test(one);
    return decorators.every((one) => isValidator(one) || /^(@nestjs\/swagger |class-transformer Type$)/.test(one))
      ? [{ name, isValidated: decorators.some(isValidator) }]
      : [];
  });
}

function isRequiredField({ file }: Scope, { role, isStatic, value, key }: Member): boolean {
  return role === 'property' && !isStatic && !value && file.text[key.end] !== '?';
}

/** None if the name is declared again, or if the code changes the object. A read with a fallback does not count. */
function readsOf(body: readonly Node[], name: string): string[] {
  const isObject = (node: Node | undefined): boolean => node?.kind === 'name' && node.name === name;
  const reads: string[] = [];
  const tested: string[] = [];
  const excused = new Set<Node | undefined>();
  const doubts: Node[] = [];
  walk(body, (node) => {
    const targets = node.kind === 'function' ? node.parameters.map(({ target }) => target) : [];
    if ('target' in node) targets.push(node.target);
    if (targets.flatMap(declaredNames).includes(name)) doubts.push(node);
    if (node.kind === 'call') excused.add(node.callee);
    if (node.kind === 'if') excused.add(node.test);
    if (node.kind === 'operation') {
      const [left] = node.operands;
      const isAssignment = /^(\?\?|\|\|)?=$/.test(node.operator);
      if (isAssignment && isObject(left?.kind === 'member' ? left.object : left)) doubts.push(node);
      if (/^(\?\?|\|\||&&|\?:)$/.test(node.operator)) for (const operand of node.operands) excused.add(operand);
    }
    const key = node.kind === 'member' && isObject(node.object) ? keyName(node.key) : undefined;
    if (key !== undefined && /^\w+$/.test(key)) (excused.has(node) ? tested : reads).push(key);
  });
  return doubts.length > 0 ? [] : reads.filter((key) => !tested.includes(key));
}
