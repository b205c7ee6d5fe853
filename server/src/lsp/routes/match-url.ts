/** Answers `routesense/matchUrl`. */
import { hasWords, routesWhere } from '../../features/lookup/route-search';
import { titleOf } from '../../features/overview/route-title';
import { isAstray, type Answer } from '../../features/lookup/url-lookup';
import type { MatchUrlParams, ReachedRoute, UrlMatches } from '../protocol';
import type { Session } from '../session';
import { summaryOf } from './summary';

const MOST_NAMED = 200;

export function matchUrl(session: Session, { text }: MatchUrlParams): UrlMatches {
  const { service } = session;
  const typed = text.trim().toLowerCase();
  const answers = typed === '' ? [] : service.answers({ text });
  const reached = answers.flatMap((answer) => reachedBy(session, answer));
  const near = answers.length > 0 && isAstray(answers) ? service.nearRoutes({ text }) : [];
  const listed = new Set([...answers.flatMap(({ outcome }) => outcome.routes), ...near.map(({ route }) => route)]);
  const isNamed = hasWords(text);
  return {
    reached,
    near: near.map((miss) => ({ route: summaryOf(session, miss), why: miss.why })),
    gaps: answers.flatMap(({ outcome: { gap, routes, reason } }) =>
      gap && routes.length === 0 ? [{ reason: reason ?? gap.message, location: session.places.location(gap.at) }] : [],
    ),
    named: routesWhere(service.applications(), (route) => isNamed(route) && !listed.has(route))
      .map((served) => ({ served, cost: costOf(titleOf(served.route).toLowerCase(), typed) }))
      .sort((a, b) => a.cost - b.cost)
      .slice(0, MOST_NAMED)
      .map(({ served }) => summaryOf(session, served)),
  };
}

/** Short titles that hold the text come first. The rest keep the table's order. */
function costOf(title: string, typed: string): number {
  return typed !== '' && title.includes(typed) ? title.length : Number.MAX_SAFE_INTEGER;
}

function reachedBy(session: Session, { application, outcome }: Answer): ReachedRoute[] {
  const { kind, routes, values, reason } = outcome;
  if (!application || kind === 'not-found' || kind === 'method-not-allowed') return [];
  return routes.map((route) => ({ route: summaryOf(session, { application, route }), outcome: kind, values, reason }));
}
