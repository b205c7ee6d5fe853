/**
 * Reads an application's own constraint or selector for one request, as start-up code is read: nothing is run.
 * The verdict is unknown as soon as it rests on something that source does not show.
 */
import type { Compilation } from '../../../languages/csharp/compilation';
import { callMethod } from '../../../languages/csharp/evaluation/invocation';
import { Machine } from '../../../languages/csharp/evaluation/machine';
import {
  NULL,
  stringValue,
  truthOf,
  unknown,
  type Native,
  type ObjectValue,
  type Value,
} from '../../../languages/csharp/evaluation/values';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import type { Request } from '../../../routing/request';
import { remember } from '../../../text/keyed';
import type { RouteValues } from '../model';
import { dictionary, httpContext } from './request-objects';
import { TEXT_LIBRARY } from './text-library';

const PROBES = ['abc', '7'];
const LONGEST_CODE = 4000;
const decidable = new WeakMap<ObjectValue, boolean>();

/** `IRouteConstraint.Match` and `IHttpRouteConstraint.Match`. Without `request`, only the value of `name` is known. */
export function constraintVerdict(
  compilation: Compilation,
  constraint: ObjectValue,
  name: string,
  values: RouteValues,
  request?: Request,
): boolean | undefined {
  const probe = (text: string, sent: Request): boolean | undefined =>
    readMatch(compilation, constraint, name, new Map([[name.toLowerCase(), { name, text }]]), sent);
  return isDecidable(compilation, constraint, probe)
    ? readMatch(compilation, constraint, name, values, request)
    : undefined;
}

function readMatch(
  compilation: Compilation,
  constraint: ObjectValue,
  name: string,
  values: RouteValues,
  request?: Request,
): boolean | undefined {
  const lookUp = (key: string): Value | undefined => {
    const value = values.get(key.toLowerCase());
    if (!value) return request ? NULL : undefined;
    return value.optional ? unknown('Optional') : value.text === null ? NULL : stringValue(value.text);
  };
  const has = (key: string): boolean | undefined => values.has(key.toLowerCase()) || (request ? false : undefined);
  const given = [
    httpContext(request),
    unknown('route'),
    stringValue(name),
    dictionary(lookUp, has),
    stringValue('incoming'),
  ];
  return verdictOf(compilation, constraint, 'Match', given);
}

/** `IsValidForRequest`, or with `actionName` an `ActionNameSelectorAttribute`'s `IsValidName`. */
export function selectorVerdict(
  compilation: Compilation,
  selector: ObjectValue,
  request: Request,
  actionName?: string,
): boolean | undefined {
  const probe = (text: string, sent: Request): boolean | undefined =>
    readSelector(compilation, selector, sent, actionName && text);
  return isDecidable(compilation, selector, probe)
    ? readSelector(compilation, selector, request, actionName)
    : undefined;
}

function readSelector(
  compilation: Compilation,
  selector: ObjectValue,
  request: Request,
  actionName?: string,
): boolean | undefined {
  const http = httpContext(request);
  const context: Native = {
    kind: 'native',
    types: ['ControllerContext'],
    get: (name) => (name === 'HttpContext' ? http : name === 'RequestContext' ? context : undefined),
  };
  return actionName === undefined
    ? verdictOf(compilation, selector, 'IsValidForRequest', [context, unknown('method')])
    : verdictOf(compilation, selector, 'IsValidName', [context, stringValue(actionName), unknown('method')]);
}

/** Code that says nothing about the plainest requests rests on a form, a database or the like, and is not read again. */
function isDecidable(
  compilation: Compilation,
  self: ObjectValue,
  probe: (text: string, request: Request) => boolean | undefined,
): boolean {
  return remember(decidable, self, () => {
    const symbol = self.type?.symbol;
    const code = (symbol ? lineageOf(compilation, symbol).classes : [])
      .flatMap(({ parts }) => parts.map((part) => compilation.codeOf(part)))
      .join();
    // The evaluator takes no `catch`, and reads a loop once.
    if (code.length > LONGEST_CODE || /\b(catch|for|while)\s*[({]|Assembly/.test(code)) return false;
    return PROBES.some((text) => probe(text, { method: 'GET', url: `/${text}`, headers: {} }) !== undefined);
  });
}

function verdictOf(
  compilation: Compilation,
  self: ObjectValue,
  method: string,
  given: readonly Value[],
): boolean | undefined {
  return truthOf(callMethod(new Machine(compilation, TEXT_LIBRARY), self, method, ...given));
}
