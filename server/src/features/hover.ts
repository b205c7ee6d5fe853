/** The hover on a template: its full route, URLs that reach it, one that does not, and its parameters. */
import type { Application } from '../routing/application';
import { examplesOf, nearMissOf } from '../routing/examples';
import { describeRequest, type Request } from '../routing/request';
import { constraintsOf, defaultOf, requiredValueOf, type Route } from '../routing/route';
import { isRoutable } from '../routing/shapes';
import { parametersOf, type Parameter } from '../templates/tree';
import { uniqueBy } from '../text/keyed';
import { countOf, listOf } from '../text/prose';
import type { Position, Span } from '../text/span';
import { unknownLabels } from '../text/unknown';
import type { Workspace } from '../workspace/workspace';
import { code, plain } from './markdown';
import { templateUsesAt } from './template-uses';

export interface Hover {
  readonly at: Span;
  readonly markdown: string;
}

const MOST_DETAILED = 2;
const MOST_LISTED = 12;
const MOST_EXAMPLES = 3;

export function hoverAt(workspace: Workspace, position: Position): Hover | undefined {
  const uses = templateUsesAt(workspace, position).flatMap(({ route, ...use }) => (route ? [{ ...use, route }] : []));
  const shown = uniqueBy(uses, ({ route }) => `${titleOf(route)} ${route.handler.name}`);
  const [first] = shown;
  if (!first) return undefined;
  if (shown.length <= MOST_DETAILED)
    return {
      at: first.at,
      markdown: shown.map(({ application, route }) => describeRoute(application, route)).join('\n\n---\n\n'),
    };
  const rows = shown.slice(0, MOST_LISTED).map(({ route }) => `- ${titleOf(route)} → ${plain(route.handler.name)}`);
  const rest = shown.length > MOST_LISTED ? [`- and ${shown.length - MOST_LISTED} more`] : [];
  return { at: first.at, markdown: [`Part of ${countOf(shown.length, 'route')}:`, '', ...rows, ...rest].join('\n') };
}

export function describeRoute(application: Application, route: Route): string {
  const parameters = parametersOf(route.template).map(
    (parameter) => `- ${code(parameter.name)}: ${plain(meaningOf(route, parameter))}`,
  );
  const sections = [
    `${titleOf(route)} → ${plain(route.handler.name)}`,
    ...examplesText(application, route),
    parameters.join('\n'),
    ...notesOf(route).map(plain),
  ];
  return sections.filter(Boolean).join('\n\n');
}

function titleOf({ methods, path }: Route): string {
  return `**${plain(methods.join(', ').replace('*', 'ANY'))}** ${code(path)}`;
}

function examplesText({ router, baseUrl = '', pathBase = '' }: Application, route: Route): string[] {
  const examples = examplesOf(router, route).slice(0, MOST_EXAMPLES);
  const [first] = examples;
  if (!first) return isRoutable(route) ? ['No request was found that reaches this handler.'] : [];
  const show = (request: Request): string =>
    code(describeRequest({ ...request, url: baseUrl + pathBase + request.url }));
  const miss = nearMissOf(router, route, first.request);
  const [instead] = miss?.outcome.kind === 'matched' ? miss.outcome.routes : [];
  const lines = [
    ...examples.map(
      ({ request, isCertain }) =>
        `${isCertain ? '✓' : '?'} ${show(request)}${isCertain ? '' : ' if code that cannot be read accepts it'}`,
    ),
    ...(miss
      ? [`✗ ${show(miss.request)} ${plain(miss.why)}${instead ? plain(`; it goes to ${instead.handler.name}`) : ''}`]
      : []),
  ];
  return [lines.join('  \n')];
}

function meaningOf(route: Route, parameter: Parameter): string {
  const required = requiredValueOf(route, parameter);
  if (required) return `'${required}'`;
  const meanings = constraintsOf(route, parameter).map(({ meaning }) => meaning);
  const fallback = defaultOf(route, parameter);
  const what = parameter.isCatchAll ? ['the rest of the path', ...meanings].join(', ') : listOf(meanings) || 'any text';
  if (fallback !== undefined) return `${what}; '${fallback}' if left out`;
  return parameter.isOptional ? `${what}; may be left out` : what;
}

function notesOf({ conditions, unserved, unresolved, path, notes = [] }: Route): string[] {
  const labels = [...new Set(unknownLabels(path))];
  return [
    ...(unserved ? [`Not served. ${unserved}`] : []),
    ...(unresolved ? [unresolved] : []),
    ...(labels.length > 0
      ? [`${listOf(labels)} cannot be read from source. Give its value under "values" in routesense.json.`]
      : []),
    ...(conditions.length > 0 ? [`Registered only if ${conditions.join(' and ')}.`] : []),
    ...notes,
  ];
}
