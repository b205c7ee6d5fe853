/** Tells from a decorator's name and arguments which route it declares. */
import { evaluate, hold } from '../../languages/typescript/evaluation/expressions';
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../languages/typescript/evaluation/members';
import { spanIn, type Scope } from '../../languages/typescript/evaluation/scope';
import { force, GLOBALS } from '../../languages/typescript/evaluation/values';
import type { Node, NodeOf } from '../../languages/typescript/syntax';
import { ANY_METHOD } from '../../routing/route';
import type { Span } from '../../text/span';
import type { Declarations } from '../framework';
import { appliedDecorators } from '../node/decorators';
import { calleeName } from '../node/entry-points';
import { pathParts, type PathPart } from '../node/paths';
import { OTHER_FRAMEWORKS, PREFIXES, VERBS } from './names';

export interface Foreign {
  readonly module: string;
  readonly at: Span;
}

export interface Decorator {
  readonly name: string;
  /** `prefix`, or an HTTP method. */
  readonly role: string;
  readonly paths: readonly PathPart[];
  readonly foreign?: Foreign;
}

const CLIENTS = /client|retrofit|feign|pretend|axios|fetch|request|rest(ful)?$|resource|^ng|angular/i;

const WRAPPED = [
  '@nestjs/common',
  'routing-controllers',
  'tsoa',
  'inversify-express-utils',
  'awilix-express',
  '@overnightjs/core',
  '@tsed/di',
  '@tsed/schema',
  '@tsed/common',
];

export function decoratorOf(
  machine: Machine,
  scope: Scope,
  node: NodeOf<'call'>,
  declared: Declarations['decorators'],
  isPrefix: boolean,
): Decorator | undefined {
  const local = calleeName(node.callee) ?? '';
  const imported = scope.file.imports.get(local)?.name;
  const written = imported === undefined || imported === 'default' || Object.hasOwn(declared, local) ? local : imported;
  const isDeclared = Object.hasOwn(declared, written);
  const name = isDeclared ? written : written.charAt(0).toUpperCase() + written.slice(1);
  const verb = verbOf(name.replace(/^Http/, ''));
  const role = isDeclared ? declared[name] : (isPrefix ? PREFIXES : ['Route']).includes(name) ? 'prefix' : verb;
  if (role === undefined) return undefined;
  const callee = evaluate(machine, scope, node.callee);
  if (
    callee.kind === 'external' &&
    (OTHER_FRAMEWORKS.test(callee.module) || (CLIENTS.test(callee.module) && !isDeclared))
  )
    return undefined;
  if (
    callee.kind === 'function' &&
    appliedDecorators(machine, scope, [node], WRAPPED).some((applied) => !/^(SetMetadata|Use\w+)$/.test(applied.name))
  )
    return undefined;
  const values = node.arguments.slice(0, 2).map((one) => force(hold(machine, scope, one)));
  // `@Route('GET', '/x')`, `@Route('/x', 'GET')` and `@Route('/x', { method: 'GET' })` name their method.
  const verbs = values.map((value) => {
    if (isPrefix || role !== 'prefix' || (value.kind !== 'object' && values.length < 2)) return undefined;
    const method = value.kind === 'object' ? propertyOf(machine, value, 'method') : value;
    return method.kind === 'string' ? verbOf(method.text.value) : undefined;
  });
  const index = Number(verbs[0] !== undefined && values[0]?.kind === 'string');
  const named = verbs[0] ?? verbs[1];
  const argument = node.arguments[index];
  const given = force(values[index]);
  const path = given.kind === 'object' ? propertyOf(machine, given, 'path') : given;
  // Other shapes cannot be guessed.
  if (
    (node.arguments[1]?.kind === 'string' && named === undefined) ||
    path.kind === 'function' ||
    path.kind === 'class' ||
    path.kind === 'regex'
  )
    return undefined;
  return {
    name,
    role: named ?? role,
    foreign:
      callee.kind === 'external' && callee.module !== GLOBALS && !isDeclared
        ? { module: callee.module, at: spanIn(scope, node) }
        : undefined,
    paths: pathParts(
      machine,
      path,
      { at: spanIn(scope, node), argument: argument && spanIn(scope, argument) },
      isPrefix,
    ),
  };
}

function verbOf(name: string): string | undefined {
  const verb = name.toUpperCase();
  return verb === 'ALL' ? ANY_METHOD : VERBS.some((known) => known.toUpperCase() === verb) ? verb : undefined;
}

/** `@Controller` counts as `@Controller()`. */
export function asCall(node: Node): NodeOf<'call'> {
  return node.kind === 'call'
    ? node
    : { kind: 'call', start: node.start, end: node.end, callee: node, arguments: [], isNew: false };
}
