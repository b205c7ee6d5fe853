/**
 * Works out what an expression of a script gives, from the use back to the declarations. Nothing runs in order, since
 * the code around a call has no known caller, and only what its URL depends on may cost time.
 */
import { hasUnknown } from '../../../text/unknown';
import type { Sources } from '../../sources';
import { Resolver } from '../../typescript/resolution';
import { declaredNames, type Node, type NodeOf } from '../../typescript/syntax';
import { isAllUnknown } from '../site';
import { product } from '../texts';
import { callGlobal, callMethod } from './built-ins';
import { madeClient } from './libraries';
import { instanceOf, memberOf, nameOf, objectLiteral } from './members';
import { holds, importedValue, nameValue } from './names';
import { agreed, codeOf, either, frameOf, fromTruth, isNothing, lazily, NOTHING, spanIn, text } from './values';
import { textsOf, truthOf, unknownAt, type Follower, type Frame, type FunctionValue } from './values';
import type { Lazy, Value } from './values';

/** For one call. */
export const MOST_STEPS = 5000;
const MOST_DEPTH = 100;
const SETTING = /(^|\.)env\.\w+$/;

export function newFollower(sources: Sources, setting: Follower['setting']): Follower {
  const resolver = new Resolver(sources);
  return { sources, resolver, setting, evaluate, invoke, modules: new Map(), steps: MOST_STEPS, depth: 0 };
}

export function argumentsOf(frame: Frame, call: NodeOf<'call'>): Lazy[] {
  return call.arguments.flatMap((node) => {
    const spread = node.kind === 'spread' ? lazily(frame, node.value)() : undefined;
    const open = (): Value => unknownAt(frame, node);
    return spread ? (spread.kind === 'array' ? spread.items : [open, open, open]) : [lazily(frame, node)];
  });
}

function evaluate(frame: Frame, node: Node): Value {
  const { follower } = frame;
  if (--follower.steps < 0 || follower.depth >= MOST_DEPTH) return unknownAt(frame, node);
  follower.depth++;
  const value = valueOf(frame, node) ?? unknownAt(frame, node);
  follower.depth--;
  return value;
}

function invoke(callee: FunctionValue, given: readonly Lazy[] | undefined): Value {
  const frame = frameOf(callee, given);
  let result: Value | undefined;
  for (const { node, guard } of callee.outline.returns) {
    const verdict = holds(frame, guard);
    if (verdict === false) continue;
    const value = node ? evaluate(frame, node) : NOTHING;
    result = result ? either(result, value) : value;
    if (verdict) break;
  }
  return result ?? NOTHING;
}

function valueOf(frame: Frame, node: Node): Value | undefined {
  switch (node.kind) {
    case 'string':
      return text([node.text]);
    case 'template':
      return joinedText(frame, node.parts);
    case 'literal':
      return { kind: 'constant', value: node.value };
    case 'regex':
      return node;
    case 'name':
      return nameValue(frame, node);
    case 'member': {
      const name = nameOf(frame, node.key);
      return name === undefined ? undefined : memberOf(frame.follower, evaluate(frame, node.object), name);
    }
    case 'call':
      return callValue(frame, node);
    case 'array':
      if (node.items.some(({ kind }) => kind === 'spread')) return undefined;
      return { kind: 'array', items: node.items.map((item) => lazily(frame, item)) };
    case 'object':
      return objectLiteral(frame, node);
    case 'function': {
      const outline = frame.outline.inner.get(node);
      return outline && { kind: 'function', outline, closure: frame };
    }
    case 'class':
      return { kind: 'class', node, closure: frame };
    case 'namespace':
      return { kind: 'object', get: (name) => memberOfNamespace(frame, node, name) };
    case 'operation':
      return operationValue(frame, node);
    case 'other':
      return codeOf(frame, node) === 'import.meta' ? { kind: 'unknown', label: 'import.meta' } : undefined;
    default:
      return undefined;
  }
}

function callValue(frame: Frame, node: NodeOf<'call'>): Value | undefined {
  const { follower } = frame;
  const [first] = node.arguments;
  const given = argumentsOf(frame, node);
  const name = node.callee.kind === 'member' ? nameOf(frame, node.callee.key) : undefined;
  const owner = node.callee.kind === 'member' ? lazily(frame, node.callee.object)() : undefined;
  const builtIn = owner && name !== undefined ? callMethod(owner, name, given) : undefined;
  if (builtIn) return builtIn;
  const callee = owner && name !== undefined ? memberOf(follower, owner, name) : evaluate(frame, node.callee);
  if (callee.kind === 'function') return node.isNew ? undefined : invoke(callee, given);
  if (callee.kind === 'class') return instanceOf(callee, given);
  if (callee.kind === 'client') return madeClient(callee, given, spanIn(frame, node));
  if (callee.kind !== 'unknown') return undefined;
  if (/^(require|import)$/.test(callee.label) && first?.kind === 'string')
    return importedValue(frame, { module: first.text.value, name: '*' }, 0);
  const fromPackage = callee.module === undefined ? undefined : { ...unknownAt(frame, node), module: callee.module };
  return callGlobal(follower, callee.label, given) ?? fromPackage;
}

function operationValue(frame: Frame, { operator, operands }: NodeOf<'operation'>): Value | undefined {
  const [first, second, third] = operands.map((operand) => lazily(frame, operand));
  if (!first) return undefined;
  if (!second) {
    const truth = operator === '!' ? truthOf(first()) : undefined;
    return operator === 'typeof' ? typeNameOf(first()) : fromTruth(truth === undefined ? truth : !truth);
  }
  switch (operator) {
    case '+':
      return first().kind === 'constant' && second().kind !== 'text' ? undefined : joinedText(frame, operands);
    case '?:': {
      const truth = truthOf(first());
      return truth === undefined && third ? either(second(), third()) : truth ? second() : third?.();
    }
    case '??':
    case '||':
      return orElse(first(), second, operator);
    case '&&': {
      const truth = truthOf(first());
      if (truth !== undefined) return truth ? second() : first();
      return truthOf(second()) === false
        ? second()
        : second().kind === 'constant'
          ? first()
          : either(second(), first());
    }
    case '===':
    case '==':
    case '!==':
    case '!=': {
      const same = isSame(first(), second());
      return fromTruth(same === undefined ? same : same === operator.startsWith('='));
    }
    default:
      return undefined;
  }
}

/** A default stands for a setting that no `.env` file gives, but not for what a caller may pass. */
function orElse(value: Value, fallback: Lazy, operator: string): Value {
  if (isNothing(value) || (operator === '||' && truthOf(value) === false)) return fallback();
  const isOpen = value.kind === 'unknown' || (value.kind === 'text' && value.texts.every(isAllUnknown));
  if (!isOpen) return value;
  const other = fallback();
  const isAddress = other.kind === 'text' && other.texts.every((each) => each.value.includes('/'));
  const isSetting = value.kind === 'unknown' && SETTING.test(value.label);
  return (isSetting && isAddress) || other.kind === 'client' || other.kind === 'function' ? other : value;
}

function isSame(a: Value, b: Value): boolean | undefined {
  if (a.kind === 'unknown' || b.kind === 'unknown') return undefined;
  if (a.kind === 'constant' && b.kind === 'constant') return a.value === b.value || (isNothing(a) && isNothing(b));
  if (a.kind !== 'text' || b.kind !== 'text')
    return [a, b].some((each) => truthOf(each) === undefined) || a.kind === b.kind ? undefined : false;
  // Changes of case are not followed, so methods compare without it.
  const compare = (x: string, y: string): boolean | undefined =>
    hasUnknown(x + y) ? undefined : x.toLowerCase() === y.toLowerCase();
  return agreed(a.texts.flatMap((x) => b.texts.map((y) => compare(x.value, y.value))));
}

function typeNameOf(value: Value): Value | undefined {
  const isKnown = value.kind === 'object' || value.kind === 'function' || (value.kind === 'text' && truthOf(value));
  return isKnown ? text([{ value: value.kind === 'text' ? 'string' : value.kind, pieces: [] }]) : undefined;
}

function joinedText(frame: Frame, parts: readonly Node[]): Value {
  return text(product(parts.map((part) => textsOf(lazily(frame, part)(), codeOf(frame, part)))));
}

function memberOfNamespace(
  frame: Frame,
  { statements }: NodeOf<'namespace' | 'block'>,
  name: string,
): Value | undefined {
  const member = statements.find((each) => each.kind === 'variable' && declaredNames(each.target)[0] === name);
  return member?.kind === 'variable' && member.value ? lazily(frame, member.value)() : undefined;
}
