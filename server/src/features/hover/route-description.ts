/** A route in Markdown: URLs that reach it, one that does not, its parameters, and what is unusual about it. */
import type { Application } from '../../routing/application';
import { examplesOf, nearMissOf, routeBeside } from '../../routing/requests/examples';
import { requestsFitting } from '../../routing/requests/proposals';
import { describeRequest, type Request } from '../../routing/request';
import { constraintsOf, defaultOf, methodsText, requiredValueOf, type Route } from '../../routing/route';
import type { Outcome } from '../../routing/router';
import { isRoutable, shapesOf } from '../../routing/shapes/shapes';
import { firstOf } from '../../routing/shapes/slot-values';
import { parametersOf, type Parameter } from '../../templates/tree';
import { listOf } from '../../text/prose';
import { notesIn } from '../../text/traced';
import { code, linked, paragraphs, plain, type LinkTo } from './markdown';
import { mainBindersOf } from '../parameters/binders';
import { languageOf } from '../parameters/languages';
import { shownPathOf } from '../overview/route-title';
import { accessNotes, statusNotes } from './status-notes';

const MOST_EXAMPLES = 3;

export function describeRoute(application: Application, route: Route, linkTo?: LinkTo): string {
  return paragraphs(
    headingOf(route, linkTo),
    exampleLines(application, route).join('  \n'),
    parameterLines(route),
    route.name && plain(`Named '${route.name.text}'.`),
    accessNotes(route, { plain, code }).join(' '),
    ...warningsOf(application, route),
    ...[...(route.notes ?? []), ...(application.notes ?? []), ...notesIn([route.template.text])].map(plain),
  );
}

export function headingOf(route: Route, linkTo?: LinkTo): string {
  return `**${plain(methodsText(route.methods))}** ${code(shownPathOf(route))} → ${linked(route.handler.name, route.handler.at, linkTo)}`;
}

function exampleLines({ router, baseUrl = '', pathBase = '' }: Application, route: Route): string[] {
  const show = (request: Request): string =>
    code(describeRequest({ ...request, url: baseUrl + pathBase + request.url }));
  const all = examplesOf(router, route);
  // The shortest, such as `/` for `/Home/Index/{id?}`, says more than those in between.
  const examples = all.filter((_, index) => index < MOST_EXAMPLES - 1 || index === all.length - 1);
  const [first] = examples;
  if (!first) {
    if (!isRoutable(route)) return [];
    const attempts = firstOf(requestsFitting(shapesOf(route).slice(0, 1)), 1).map(
      (request) => `✗ ${show(request)} — ${plain(verdictOf(routeBeside(router, route, request), route))}`,
    );
    return ['No request was found that reaches this handler.', ...attempts];
  }
  const doubtOf = (request: Request): string =>
    routeBeside(router, route, request).reason ?? 'It depends on code that cannot be read.';
  const lines = examples.map(({ request, isCertain }) =>
    isCertain ? `✓ ${show(request)}` : `? ${show(request)} — ${plain(doubtOf(request))}`,
  );
  const miss = nearMissOf(router, route, first.request);
  if (!miss) return lines;
  const verdict = miss.outcome.kind === 'matched' ? `; it ${verdictOf(miss.outcome, route)}` : '';
  return [...lines, `✗ ${show(miss.request)} — ${plain(miss.why + verdict)}`];
}

function verdictOf({ kind, routes, reason }: Outcome, route: Route): string {
  const others = routes.filter((other) => other !== route).map(({ handler }) => handler.name);
  if (others.length === 0) return reason ?? 'reaches no route';
  return `${kind === 'ambiguous' ? 'ties with' : 'goes to'} ${listOf(others)}`;
}

/** `values` are those that a call gives, by name. */
export function parameterLines(route: Route, values?: ReadonlyMap<string, string>): string {
  return parametersOf(route.template)
    .filter((parameter) => !requiredValueOf(route, parameter))
    .map((parameter) => parameterLine(route, parameter, values?.get(parameter.name)))
    .join('\n');
}

function parameterLine(route: Route, parameter: Parameter, value: string | undefined): string {
  const binders = mainBindersOf(route, parameter.name).map(({ name, type, at }) => {
    if (!type) return code(name);
    return code(languageOf(at.file).declare(name, type));
  });
  const bound = binders.length > 0 ? ` → ${binders.join(', ')}` : '';
  return `- ${code(parameter.name)}${value === undefined ? '' : ` = ${code(value)}`}: ${plain(meaningOf(route, parameter))}${bound}`;
}

export function meaningOf(route: Route, parameter: Parameter): string {
  const meanings = constraintsOf(route, parameter)
    .map(({ meaning }) => meaning)
    .join('\n')
    // `{id:int:min(1)}` is "an int of at least 1".
    .replace(/^(an int|a long)\na whole number /m, '$1 ')
    .split('\n')
    .filter(Boolean);
  const fallback = defaultOf(route, parameter);
  const what = parameter.isCatchAll ? ['the rest of the path', ...meanings].join(', ') : listOf(meanings) || 'any text';
  if (fallback !== undefined) return `${what}; '${fallback}' if left out`;
  return parameter.isOptional ? `${what}; may be left out` : what;
}

/** Why requests may not get to the handler, or the route may not be as shown. */
export function warningsOf({ failure }: Application, route: Route): string[] {
  const notes = statusNotes(route, { plain, code, advice: ' Give it under "values" in routesense.json.' });
  return failure && !route.unserved
    ? [...notes, plain(`For now the application serves no request. ${failure}`)]
    : notes;
}
