/** Answers `routesense/matchUrl`. */
import { hasWords, routesWhere } from '../../features/route-search';
import { titleOf } from '../../features/route-title';
import type { Answer } from '../../features/url-lookup';
import type { MatchUrlParams, ReachedRoute, UrlMatches } from '../protocol';
import type { Session } from '../session';
import { summaryOf } from './summary';

const MOST_NAMED = 200;

export function matchUrl(session: Session, { text }: MatchUrlParams): UrlMatches {
  const { service } = session;
  const answers = text.trim() === '' ? [] : service.answers({ text });
  const reached = answers.flatMap((answer) => reachedBy(session, answer));
  const near = answers.length > 0 && reached.length === 0 ? service.nearRoutes({ text }) : [];
  const listed = new Set([...answers.flatMap(({ outcome }) => outcome.routes), ...near.map(({ route }) => route)]);
  const isNamed = hasWords(text);
  return {
    reached,
    near: near.map((miss) => ({ route: summaryOf(session, miss), why: miss.why })),
    named: routesWhere(service.applications(), (route) => isNamed(route) && !listed.has(route))
      .map((served) => ({ served, length: text.trim() === '' ? 0 : titleOf(served.route).length }))
      .sort((a, b) => a.length - b.length)
      .slice(0, MOST_NAMED)
      .map(({ served }) => summaryOf(session, served)),
  };
}

function reachedBy(session: Session, { application, outcome }: Answer): ReachedRoute[] {
  const { kind, routes, values, reason } = outcome;
  if (!application || kind === 'not-found' || kind === 'method-not-allowed') return [];
  return routes.map((route) => ({ route: summaryOf(session, { application, route }), outcome: kind, values, reason }));
}
