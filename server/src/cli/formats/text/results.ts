/** Where requests go, for people: one in full, or many as a table. */
import type { ReportedGap } from '../../../features/diagnostics/gaps';
import { labelOfRoute } from '../../../features/lookup/route-label';
import type { Answer } from '../../../features/lookup/url-lookup';
import type { Application } from '../../../routing/application';
import { describeRequest } from '../../../routing/request';
import type { NearRoute } from '../../../routing/requests/near-routes';
import type { Route } from '../../../routing/route';
import type { OutcomeKind } from '../../../routing/router';
import { countOf, listOf } from '../../../text/prose';
import type { Result } from '../../commands/match';
import { routeLine } from '../../places';
import type { Session } from '../../session';
import { gapsBlock } from './gaps';
import { statusText } from './routes';
import { brushFor, page, routeCells, table, type Brush, type Cell } from './style';

const OUTCOMES: Readonly<Record<OutcomeKind, Cell>> = {
  matched: ['green', 'matched'],
  ambiguous: ['red', 'ambiguous'],
  'method-not-allowed': ['red', 'method not allowed'],
  'not-found': ['red', 'not found'],
  error: ['red', 'error'],
  unknown: ['yellow', 'unknown'],
};

const MOST_GAPS = 3;

export function resultsText(session: Session, results: readonly Result[], gaps: readonly ReportedGap[]): string {
  const paint = brushFor(session.terminal);
  const deciding = new Set(results.map(({ answers: [best] }) => best.outcome.gap?.reach));
  const decidingFirst = gaps.toSorted((a, b) => Number(deciding.has(b.reach)) - Number(deciding.has(a.reach)));
  const ending = gapsBlock(session, paint, decidingFirst, MOST_GAPS);
  const [only] = results;
  if (only && results.length === 1) {
    const blocks = only.answers.map((answer) => answerBlock(session, paint, answer));
    return page([...blocks, nearestBlock(session, paint, only.nearest ?? []), ending]);
  }
  const answers = results.map(({ answers: [best] }) => best);
  const matched = answers.filter(({ outcome }) => outcome.kind === 'matched').length;
  const summary = `${matched} of ${countOf(answers.length, 'request')} matched.`;
  return page([table(paint, answers.map(answerRow)), [paint('bold', summary)], ending]);
}

function answerBlock(session: Session, paint: Brush, { request, application, outcome }: Answer): string[] {
  const { kind, routes, values, reason, steps = [] } = outcome;
  const title = `${paint('bold', describeRequest(request))}  ${paint(...OUTCOMES[kind])}`;
  if (!application) return [title, '  No application was found.'];
  const rows = routes.map((route): Cell[] => [...routeRow(session, application, route), ['yellow', statusText(route)]]);
  return [
    title,
    ...(reason ? [`  ${paint('plain', reason)}`] : []),
    ...table(paint, rows),
    ...Object.entries(values).map(([name, value]) => `    ${paint('cyan', name)} = ${paint('plain', value)}`),
    ...steps.map((step, index) => `  ${paint('dim', `${index + 1}.`)} ${paint('plain', step)}`),
  ];
}

function nearestBlock(session: Session, paint: Brush, nearest: readonly NearRoute[]): string[] {
  const rows = nearest.map(({ application, route }) => routeRow(session, application, route));
  const lines = table(paint, rows).flatMap((line, index) => [
    line,
    `    ${paint('yellow', nearest[index]?.why ?? '')}`,
  ]);
  return lines.length > 0 ? [paint('bold', 'Nearest routes'), ...lines] : [];
}

/** The application is named only where there is a choice. */
function routeRow(session: Session, { name }: Application, route: Route): Cell[] {
  const owner = session.service.applications().length > 1 ? `  in ${name}` : '';
  return [...routeCells(route), ['dim', routeLine(session, route) + owner]];
}

function answerRow({ request, outcome: { kind, routes, values, reason } }: Answer): Cell[] {
  const pairs = Object.entries(values).map(([name, value]) => `${name}=${value}`);
  return [
    ['plain', describeRequest(request)],
    OUTCOMES[kind],
    ['plain', listOf(routes.map(labelOfRoute))],
    ['dim', reason ?? pairs.join(' ')],
  ];
}
