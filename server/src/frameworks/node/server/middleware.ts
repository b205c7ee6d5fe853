/** Tells from a middleware's code what it may do with a request, other than hand it on. */
import { evaluate } from '../../../languages/typescript/evaluation/expressions';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { codeOf, type Scope } from '../../../languages/typescript/evaluation/scope';
import { unknown, type Value } from '../../../languages/typescript/evaluation/values';
import {
  declaredNames,
  keyName,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../../languages/typescript/syntax';
import { walk } from '../../../languages/typescript/walk';
import { LOGGING, Trial } from '../access/trial';
import { calleeName, rootOf } from '../entry-points';
import { methodsOf } from '../handlers';
import { roleOf } from './packages';

export interface Conduct {
  /** Whether it may send a response that is no error. */
  readonly answers: boolean;
  /** Whether it may turn a request away. */
  readonly refuses: boolean;
  /** Whether it gives the response to code that cannot be read. */
  readonly delegates: boolean;
  readonly callsNext: boolean;
  /** Whether it assigns `request.url`. */
  readonly rewrites: boolean;
  /** The strings in it that look like paths. */
  readonly paths: readonly string[];
}

const PASSES: Conduct = {
  answers: false,
  refuses: false,
  delegates: false,
  callsNext: true,
  rewrites: false,
  paths: [],
};
const UNREAD: Conduct = { ...PASSES, refuses: true, delegates: true };
const SENDS = /^(send|json|jsonp|end|write|redirect|sendFile|sendStatus|download|render)$/;
const SUCCESS = /^[23]\d\d$|\b(OK|CREATED|ACCEPTED|NO_CONTENT|FOUND|MOVED_\w+)$/;
const MOST_HOPS = 3;

/** A class stands for its `use` or `handler` method. */
export function conductOf(machine: Machine, value: Value, depth: number = 0): Conduct {
  if (value.kind === 'external') return roleOf(value).kind === 'unknown' ? UNREAD : PASSES;
  const type = value.kind === 'object' ? value.of : value;
  const method =
    type?.kind === 'class' ? methodsOf(machine, type).find(({ name }) => /^(use|handler)$/.test(name)) : undefined;
  const code = method ? { node: method.node, scope: method.home.scope } : value.kind === 'function' ? value : undefined;
  if (!code || depth > MOST_HOPS) return UNREAD;
  // With four parameters it handles errors only.
  return code.node.parameters.length === 4 ? PASSES : conductOfCode(machine, code.scope, code.node, depth);
}

/** Whether `(request, response, next) => …` calls `next()` with no error. */
export function callsNext({ parameters, body }: FunctionNode): boolean {
  const [next] = declaredNames(parameters[2]?.target);
  let isCalled = false;
  walk(body, (node) => {
    isCalled ||= node.kind === 'call' && isName(node.callee, next) && node.arguments.length === 0;
    return !isCalled;
  });
  return isCalled;
}

function conductOfCode(machine: Machine, scope: Scope, { parameters, body }: FunctionNode, depth: number): Conduct {
  const [request, response, next] = parameters.map(({ target }) => declaredNames(target)[0]);
  const found = { ...PASSES, callsNext: false, paths: [] as string[] };
  const statuses: string[] = [];
  let sends = false;
  walk(body, (node) => {
    if (node.kind === 'throw') found.refuses = true;
    if (node.kind === 'string' && /^\/[\w.-]/.test(node.text.value)) found.paths.push(node.text.value);
    const [target, assigned] = node.kind === 'operation' && node.operator === '=' ? node.operands : [];
    if (target?.kind === 'member' && assigned) {
      found.rewrites ||= isName(target.object, request) && keyName(target.key) === 'url';
      if (keyName(target.key) === 'statusCode') statuses.push(codeOf(scope, assigned));
    }
    if (node.kind !== 'call') return;
    const { callee, arguments: given } = node;
    const name = calleeName(callee) ?? '';
    if (isName(callee, next)) found[given.length === 0 ? 'callsNext' : 'refuses'] = true;
    else if (isName(rootOf(callee), response)) {
      sends ||= SENDS.test(name);
      if (/^(status|sendStatus|code|writeHead)$/.test(name) && given[0]) statuses.push(codeOf(scope, given[0]));
    } else if (isName(given[1], response)) {
      const inner = conductOf(
        machine,
        machine.aside(() => evaluate(machine, scope, callee)),
        depth + 1,
      );
      for (const key of ['answers', 'refuses', 'delegates', 'callsNext', 'rewrites'] as const)
        found[key] ||= inner[key];
    } else {
      found.callsNext ||= given.some((argument) => isName(argument, next));
      found.refuses ||= mayThrow(machine, scope, node);
    }
  });
  found.answers ||= sends && (statuses.length === 0 || statuses.some((status) => SUCCESS.test(status)));
  return { ...found, refuses: found.refuses || sends };
}

/** A service may, and so may a package's function. One of the workspace is run to see. */
function mayThrow(machine: Machine, scope: Scope, { callee, arguments: given, isNew }: NodeOf<'call'>): boolean {
  const root = rootOf(callee);
  if (root.kind !== 'name' || isNew || LOGGING.test(calleeName(callee) ?? '')) return false;
  if (root.name === 'this') return true;
  return machine.aside(() => {
    if (!machine.modules.variable(scope, root.name)) return false;
    const values = given.map(() => unknown('argument'));
    return new Trial(machine).call(evaluate(machine, scope, callee), values, 0).includes('throw');
  });
}

function isName(node: Node | undefined, name: string | undefined): boolean {
  return node?.kind === 'name' && node.name === name;
}
