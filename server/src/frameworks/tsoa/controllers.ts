/** Reads a tsoa controller as its generator does: by the names of decorators as written, without inheritance. */
import { evaluate } from '../../languages/typescript/evaluation/expressions';
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { codeOf, spanIn, type Scope } from '../../languages/typescript/evaluation/scope';
import { stringValue, type ClassValue } from '../../languages/typescript/evaluation/values';
import { majorVersion } from '../../languages/typescript/manifests';
import { declaredNames, type Node, type NodeOf } from '../../languages/typescript/syntax';
import { uniqueBy } from '../../text/keyed';
import { listOf } from '../../text/prose';
import type { Span } from '../../text/span';
import { hasUnknown } from '../../text/unknown';
import { classFacts } from '../node/driver/controllers';
import type { Action, Controller } from '../node/driver/model';
import { handlerOf, listingOf, methodsOf, parameterOf, type Method } from '../node/handlers';
import type { Fault, NodeParameter } from '../node/model';
import { pathParts, type PathPart } from '../node/paths';
import { blindParameter } from '../node/query-values';

type Decorator = NodeOf<'call'> & { readonly name: string };

const VERB = /^(options|get|post|put|patch|delete|head)$/i;
const OTHER_SOURCE = /^(Request|RequestProp|Body|BodyProp|FormField|Header|Query|Queries|Res|Inject|UploadedFiles?)$/;

export function controllerOf(machine: Machine, type: ClassValue): Controller | undefined {
  const [route] = named(type.node.decorators, /^Route$/);
  if (!route) return undefined;
  const faults: Fault[] = [];
  const [argument] = route.arguments;
  // The generator takes the argument's `text`: that of a string, or the name of a constant.
  const taken =
    argument && argument.kind !== 'string' ? (argument.kind === 'name' ? argument.name : 'undefined') : undefined;
  const path = pathOf(machine, type.scope, route, taken, true, faults);
  const methods = methodsOf(machine, type);
  const actions = methods.flatMap((method) =>
    method.home === type ? (operationOf(machine, method, faults) ?? []) : [],
  );
  // A base with a route of its own is served too.
  const facts = { ...classFacts(machine, type), bases: [], isMarked: true };
  return { ...facts, paths: [path], actions, faults: [...faults, ...inheritedOperations(type, methods)] };
}

/** A base that has a `@Route` of its own serves them there, and is taken to be extended for its code. */
function inheritedOperations({ name, node, scope }: ClassValue, methods: readonly Method[]): Fault[] {
  const routed = uniqueBy(
    methods.filter(({ member }) => named(member.decorators, VERB).length > 0),
    (method) => method.name,
  );
  const lost = routed.filter(({ home }) => home.node !== node && named(home.node.decorators, /^Route$/).length === 0);
  if (lost.length === 0 || !node.base) return [];
  const names = listOf(lost.map((method) => `${method.home.name}.${method.name}`));
  return [
    {
      kind: 'lost-route',
      at: spanIn(scope, node.base),
      message: `tsoa reads only a controller's own methods, so ${name} has no route for ${names}, and answers 404 there.`,
      related: lost.map(({ home, member, name: method }) => ({
        at: spanIn(home.scope, member.key),
        message: `The inherited ${method}`,
      })),
    },
  ];
}

function operationOf(machine: Machine, method: Method, faults: Fault[]): Action | undefined {
  const { scope } = method.home;
  const [verb, ...others] = named(method.member.decorators, VERB);
  if (!verb) return void faults.push(...renamedVerbs(method));
  for (const other of others)
    faults.push({
      kind: 'rejected',
      at: spanIn(scope, other),
      message: 'tsoa takes one route decorator for a method, and refuses to generate the routes.',
    });
  const parameters = method.node.parameters.map((parameter): NodeParameter => {
    const [blind] = named(parameter.decorators, /^(Query|Body|Header)$/);
    if (blind) {
      const name = blind.arguments[0] ?? parameter.target;
      const key =
        name.kind === 'string' ? name.text.value : name === parameter.target ? declaredNames(name)[0] : undefined;
      return blindParameter(scope, parameter, ['Query', 'Path'], blind.name === 'Query' ? key : undefined);
    }
    const [path] = named(parameter.decorators, /^Path$/);
    if (
      !path &&
      (parameter.decorators.some((node) => node.kind !== 'call') ||
        named(parameter.decorators, OTHER_SOURCE).length > 0)
    )
      return parameterOf(scope, parameter);
    const key = path?.arguments[0] && evaluate(machine, scope, path.arguments[0]);
    if (key && key.kind !== 'string') return parameterOf(scope, parameter);
    const whenMissing = `tsoa refuses to generate the routes${path ? '' : ' (a parameter without a decorator is taken from the path)'}`;
    return parameterOf(scope, parameter, { source: 'route', key: key?.text.value ? key.text : undefined, whenMissing });
  });
  return {
    method: verb.name.toUpperCase(),
    path: pathOf(machine, scope, verb, isFollowed(machine, scope, verb.arguments[0]) ? undefined : '', false, faults),
    handler: handlerOf(method.home, method, parameters),
    listing: listingOf(method),
  };
}

function renamedVerbs({ member, home: { scope } }: Method): Fault[] {
  return named(member.decorators, /./).flatMap(({ name, callee }): Fault[] => {
    const imported = scope.file.imports.get(name);
    if (!imported || !/^@?tsoa\b/.test(imported.module) || !VERB.test(imported.name)) return [];
    const message = `tsoa knows a decorator only by the name that is written, so @${name} declares no route. Import ${imported.name} under its own name.`;
    return [{ kind: 'ignored', at: spanIn(scope, callee), message }];
  });
}

/** For a method's path, tsoa follows constants to one plain string, and takes anything else for no path. */
function isFollowed(machine: Machine, scope: Scope, argument: Node | undefined): boolean {
  if (!argument || argument.kind === 'string') return true;
  if (argument.kind !== 'name' && argument.kind !== 'member') return false;
  const value = evaluate(machine, scope, argument);
  if (value.kind !== 'string') return true;
  const [literal, ...others] = new Set(value.text.pieces.map((piece) => piece.literal));
  const after =
    literal && machine.modules.scopeOf(literal.at.file)?.file.text.slice(literal.at.end, literal.at.end + 20);
  const isCast =
    /^\s*(as|satisfies)\b/.test(after ?? '') && (majorVersion(machine.sources, scope.file.path, 'tsoa') ?? 7) < 7;
  return others.length === 0 && !isCast;
}

/** `taken` is what tsoa makes of an argument that it does not evaluate. */
function pathOf(
  machine: Machine,
  scope: Scope,
  decorator: Decorator,
  taken: string | undefined,
  isPrefix: boolean,
  faults: Fault[],
): PathPart {
  const [argument] = decorator.arguments;
  const site = { at: spanIn(scope, decorator), argument: argument && spanIn(scope, argument) };
  const meant = argument && evaluate(machine, scope, argument);
  const [part] = pathParts(machine, taken === undefined ? meant : stringValue(taken, site.argument), site, isPrefix);
  const text = meant?.kind === 'string' && !hasUnknown(meant.text.value) ? meant.text.value : undefined;
  if (argument && taken !== undefined && taken !== text)
    faults.push(unevaluated(decorator, spanIn(scope, argument), codeOf(scope, argument), taken, text));
  return part ?? { text: stringValue('').text, at: site.at, isPrefix, conditions: [] };
}

function unevaluated({ name }: Decorator, at: Span, code: string, taken: string, meant: string | undefined): Fault {
  const literal = meant === undefined ? undefined : `'${meant.replace(/['\\]/g, '\\$&')}'`;
  return {
    kind: 'ignored',
    at,
    message: `tsoa does not evaluate ${code} in @${name}, so ${taken === '' ? 'the method gets no path of its own' : `the routes are served under '/${taken}'`}.`,
    fixes: literal === undefined ? [] : [{ title: `Write ${literal}`, edits: [{ at, text: literal }] }],
  };
}

function named(decorators: readonly Node[], pattern: RegExp): Decorator[] {
  return decorators.flatMap((node) =>
    node.kind === 'call' && node.callee.kind === 'name' && pattern.test(node.callee.name)
      ? [{ name: node.callee.name, ...node }]
      : [],
  );
}
