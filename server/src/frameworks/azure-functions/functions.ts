/** The methods of one file that are functions with an HTTP trigger, each as a route. */
import { scopeOf, type Scope } from '../../languages/csharp/compilation';
import { readAttributes, type AttributeValue } from '../../languages/csharp/evaluation/attributes';
import { knownString } from '../../languages/csharp/evaluation/built-ins/strings';
import type { Machine } from '../../languages/csharp/evaluation/machine';
import { flatValues, isNull, type Value } from '../../languages/csharp/evaluation/values';
import { lastName, placeOf, type Method } from '../../languages/csharp/syntax';
import { inlineConstraints } from '../../routing/inline-constraints';
import { ANY_METHOD, type WrittenTemplate } from '../../routing/route';
import { parseAspNetTemplate } from '../../templates/aspnet/parser';
import type { ConstraintTable } from '../../templates/constraints/constraint';
import { once } from '../../text/keyed';
import { concat, derivedText } from '../../text/traced';
import { hasUnknown } from '../../text/unknown';
import type { CoreRoute } from '../aspnetcore/model';
import { pathOf, UNFOLLOWED } from '../aspnetcore/placement';
import { attributeName } from '../dotnet/binding/markers';
import { handlerOf } from '../dotnet/handlers';
import { functionAccess } from './access';

export const AZURE_FUNCTIONS = 'azure-functions';
export const TRIGGER_WORDS: readonly string[] = ['HttpTrigger', 'HttpTriggerAttribute'];

/** The host is an ASP.NET Core application, and takes values from a path as that does. */
export interface FunctionRoute extends CoreRoute {
  readonly functionName: string;
  /** Without the prefix. */
  readonly own: WrittenTemplate;
}

export interface FunctionContext {
  readonly machine: Machine;
  readonly prefix: WrittenTemplate | undefined;
  readonly constraints: ConstraintTable;
}

const DEFAULT_PREFIX = 'api';

export function functionsIn(context: FunctionContext, path: string): FunctionRoute[] {
  const types = context.machine.compilation.file(path)?.types ?? [];
  return types.flatMap((type) => type.methods.flatMap((code) => functionOf(context, code, scopeOf(type)) ?? []));
}

function functionOf(
  { machine, prefix, constraints }: FunctionContext,
  code: Method,
  scope: Scope,
): FunctionRoute | undefined {
  const triggers = code.parameters.flatMap(({ attributes }) =>
    attributes.filter((each) => attributeName(each) === 'HttpTrigger'),
  );
  const [trigger] = readAttributes(machine, triggers, scope);
  const attributes = trigger ? readAttributes(machine, code.attributes, scope) : [];
  const naming = attributes.find(({ is }) => is('FunctionAttribute') || is('FunctionNameAttribute'));
  const [given] = naming?.baseArguments() ?? [];
  if (!trigger || !naming || !given) return undefined;

  const name = machine.textOf(given.value, given.at);
  const route = trigger.property('Route');
  const text = route && machine.textOf(route.value, route.at);
  // A name is no template, and is not checked or renamed as one.
  const own: WrittenTemplate =
    route && text?.value.trim()
      ? { text, at: placeOf(route.at), isPrefix: false }
      : { text: derivedText(name.value), at: placeOf(trigger.at), isPrefix: false };
  const start = prefix?.text ?? derivedText(DEFAULT_PREFIX);
  const template = parseAspNetTemplate(start.value ? concat(start, '/', own.text) : own.text);
  const { level, methods } = triggerArguments(trigger);
  const kind = naming.is('FunctionAttribute') ? 'isolated' : 'in-process';
  const owner = scope.type && machine.compilation.symbolOf(scope.type);
  const disabling = attributes.find(({ is }) => is('DisableAttribute'));
  const setting = disabling?.baseArguments()[0];
  return {
    framework: AZURE_FUNCTIONS,
    functionName: name.value,
    own,
    methods: methods?.length ? methods : [ANY_METHOD],
    template,
    path: pathOf(template.text.value),
    written: prefix?.text.value ? [prefix, own] : [own],
    at: own.at,
    handler: handlerOf(machine, { code, scope }, undefined, { kind, owner }),
    constraints: inlineConstraints(template, constraints),
    conventional: false,
    conditions: [
      ...machine.compilation.conditionsAt(code),
      ...(setting ? [`!(${machine.compilation.codeOf(setting.at)})`] : []),
    ],
    unserved: disabling && !setting ? 'It is disabled by its attribute.' : undefined,
    guard: !methods || hasUnknown(name.value) ? UNFOLLOWED : undefined,
    access: once(() => functionAccess(machine, level, attributes, owner)),
    isDeprecated: () => attributes.some(({ is }) => is('ObsoleteAttribute')),
    order: 0,
    hosts: [],
    contentTypes: [],
    conventions: [],
  };
}

/** Its level comes first, if it has one. Without `methods`, one of them cannot be read. */
function triggerArguments(trigger: AttributeValue): { level: string; methods?: string[] } {
  const values = flatValues(trigger.baseArguments()).filter((value) => !isNull(value));
  const levelOf = (value: Value): string | undefined =>
    value.kind === 'unknown' &&
    /(^|\.)(AuthorizationLevel\.\w+|Anonymous|Function|Admin|System|User)$|AuthLevel|AuthorizationLevel/.test(
      value.path,
    )
      ? lastName(value.path)
      : undefined;
  const methods = values.filter((value) => !levelOf(value)).map(methodOf);
  return {
    level: values.map(levelOf).find(Boolean) ?? 'Function',
    methods: methods.every((method) => method !== undefined) ? [...new Set(methods)] : undefined,
  };
}

/** `WebRequestMethods.Http.Get` is a constant, and so can stand in an attribute. */
function methodOf(value: Value): string | undefined {
  const constant = value.kind === 'unknown' ? /WebRequestMethods\.Http\.(\w+)$/.exec(value.path)?.[1] : undefined;
  return (knownString(value) ?? constant)?.toUpperCase();
}
