/** A value that the route may leave out and the handler cannot do without. */
import { isSameName, keyOf, receiversOf, type Receiver } from '../../routing/binding';
import { describeRequest, segmentsOf, type Request } from '../../routing/request';
import { examplesOf } from '../../routing/requests/examples';
import { defaultOf, type HandlerParameter, type Route } from '../../routing/route';
import type { Router } from '../../routing/router';
import { parametersOf, type Parameter, type Template } from '../../templates/tree';
import { sourceEdit } from '../../text/traced';
import { defineRule, exampleOf, type Finding } from '../rule';
import { perHandler, type HandlerRoutes, type Suspicion } from './handlers';
import { fixOf, isOwnValue, modelOf, receiverTitle, relatedValue, valueTitle } from './routes';

export const optionalValueRequired = defineRule({
  id: 'optional-value-required',
  severity: 'warning',
  summary: 'The route may leave out a value that the handler requires.',
  doc: 'The short URL matches the route and then fails: with 400 in a minimal API, under `[ApiController]`, in routing-controllers and behind a pipe such as `ParseIntPipe`; with 404 in Web API 2; with 500 in MVC 5. The rule is quiet where the handler runs with a default value, as an MVC action with an `int` does, and where another route takes the short URL.',
  example: exampleOf('Program.cs', 'app.MapGet("/page/{number?}", (int number) => number);', 'int ', 'int? '),
  check: perHandler((routes) => omittedValues(routes, 'optional')),
});

export function* omittedValues({ own }: HandlerRoutes, kind: 'optional' | 'catch-all'): Generator<Suspicion> {
  for (const route of own) {
    const { binding, parameters } = route.handler;
    for (const value of parametersOf(route.template)) {
      const mayBeEmpty = value.isCatchAll
        ? kind === 'catch-all' && binding?.takesEmptyCatchAll
        : kind === 'optional' && isOptional(route, value);
      if (!mayBeEmpty || defaultOf(route, value) !== undefined) continue;
      const receiver = receiversOf(route, value).find(({ whenMissing }) => whenMissing);
      const keyed = binding
        ? undefined
        : parameters.find((each) => each.source === 'route' && isSameName(route, keyOf(each), value.name));
      const parameter = receiver ?? (keyed?.whenMissing && !keyed.isOptional ? keyed : undefined);
      if (!parameter) continue;
      yield ({ router }) => {
        const witness = requestWithout(router, route, value);
        return witness && findingOf(route, value, parameter, receiver, witness);
      };
    }
  }
}

function findingOf(
  route: Route,
  value: Parameter,
  parameter: HandlerParameter,
  receiver: Receiver | undefined,
  witness: Request,
): Finding {
  const [title, target] = [valueTitle(route, value.name), receiver ? receiverTitle(receiver) : `'${parameter.name}'`];
  const mark = value.end - (route.template.syntax.parameterStyle === 'braces' ? 2 : 1);
  const hasMark = route.template.text.value[mark] === '?' && isOwnValue(route, value);
  const withoutMark = { start: mark, end: mark + 1, text: '' };
  return {
    at: ((receiver && modelOf(receiver)) ?? parameter).at,
    message: `${describeRequest(witness)} leaves out ${title}, but ${target} is required, so ${parameter.whenMissing}.`,
    related: relatedValue(route, value),
    witness,
    fixes: [
      ...fixOf(`Make ${target} optional`, receiver?.rebind('optional')),
      ...fixOf(`Make ${title} required`, hasMark ? sourceEdit(route.template.text, withoutMark) : undefined),
    ],
  };
}

/** By its own mark, or by standing in an optional group: `/users{/:id}`. */
function isOptional({ template }: Route, value: Parameter): boolean {
  const lacks = (segments: Template['segments']): boolean =>
    !parametersOf({ segments }).some(({ name }) => name === value.name);
  return value.isOptional || template.shorterForms?.some(lacks) === true;
}

/** A request that ends before the value's segment, and that no other route takes. */
function requestWithout(router: Router, route: Route, value: Parameter): Request | undefined {
  const index = route.template.segments.findIndex(({ parts }) => parts.includes(value));
  const [example] = examplesOf(router, route);
  if (!example) return undefined;
  const segments = example.request.url.replace(/\?.*/s, '').split('/').slice(1);
  const isWholeSegment = route.template.segments[index]?.parts.length === 1;
  if (index >= segmentsOf(example.request.url).length) return undefined;
  const kept = isWholeSegment
    ? segments.slice(0, index)
    : [...segments.slice(0, index), segments[index]?.replace(/\.[^.]*$/, '')];
  const request = { ...example.request, url: `/${kept.join('/')}` };
  // A router that chooses actions by their parameters finds nothing for it.
  const { kind, routes, values } = router.route(request);
  if (value.isCatchAll && kind !== 'matched') return undefined;
  return routes.every((other) => other === route) && !values[value.name] ? request : undefined;
}
