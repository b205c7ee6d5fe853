/** A value that the route may leave out and the handler cannot do without. */
import { receiversOf } from '../../routing/binding';
import { describeRequest, segmentsOf, type Request } from '../../routing/request';
import { examplesOf } from '../../routing/requests/examples';
import { defaultOf, type Route } from '../../routing/route';
import type { Router } from '../../routing/router';
import { parametersOf, type Parameter } from '../../templates/tree';
import { sourceEdit } from '../../text/traced';
import { defineRule, exampleOf } from '../rule';
import { boundRoutes, fixOf, isOwnValue, receiverTitle, relatedValue, valueTitle } from './routes';

export const optionalValueRequired = defineRule({
  id: 'optional-value-required',
  severity: 'warning',
  summary: 'The route may leave out a value that the handler requires.',
  doc: 'The short URL matches the route and then fails: with 400 in a minimal API and under `[ApiController]`, with 404 in Web API 2, with 500 in MVC 5. In ASP.NET Core a catch-all may be left out too. The rule is quiet where the handler runs with a default value, as an MVC action with an `int` does, and where another route takes the short URL.',
  example: exampleOf('Program.cs', 'app.MapGet("/page/{number?}", (int number) => number);', 'int ', 'int? '),
  *check(application) {
    for (const [route] of boundRoutes(application)) {
      for (const value of parametersOf(route.template)) {
        const mayBeEmpty = value.isCatchAll ? route.framework === 'aspnetcore' : value.isOptional;
        if (!mayBeEmpty || defaultOf(route, value) !== undefined) continue;
        const receiver = receiversOf(route, value).find(({ whenMissing }) => whenMissing);
        const witness = receiver && requestWithout(application.router, route, value);
        if (!receiver || !witness) continue;
        const [title, target] = [valueTitle(route, value.name), receiverTitle(receiver)];
        const hasMark = route.template.text.value[value.end - 2] === '?' && isOwnValue(route, value);
        const withoutMark = { start: value.end - 2, end: value.end - 1, text: '' };
        yield {
          at: receiver.at,
          message: `${describeRequest(witness)} leaves out ${title}, but ${target} is required, so ${receiver.whenMissing}.`,
          related: relatedValue(route, value),
          witness,
          fixes: [
            ...fixOf(`Make ${target} optional`, receiver.makeOptional()),
            ...fixOf(`Make ${title} required`, hasMark ? sourceEdit(route.template.text, withoutMark) : undefined),
          ],
        };
      }
    }
  },
});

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
