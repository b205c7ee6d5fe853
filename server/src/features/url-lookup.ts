/** From a URL to the handler that the framework would run. */
import type { Application } from '../routing/application';
import { nearestRoutes } from '../routing/near-misses';
import { HTTP_METHODS, parseTypedRequest, type Request } from '../routing/request';
import { resolveRequest, withoutPathBase } from '../routing/resolve-request';
import type { Route } from '../routing/route';
import { NOT_FOUND, type Outcome } from '../routing/router';
import { uniqueBy } from '../text/keyed';
import { isWithin } from '../text/paths';
import type { Workspace } from '../workspace/workspace';

export interface Query {
  /** A path or a whole URL, with or without a method before it. */
  readonly text: string;
  readonly headers?: Readonly<Record<string, string>>;
  /** Only applications at or under this folder are asked. */
  readonly folder?: string;
}

export interface Answer {
  readonly request: Request;
  /** Absent when there is no application to ask. */
  readonly application?: Application;
  readonly outcome: Outcome;
}

export interface NearRoute {
  readonly application: Application;
  readonly route: Route;
  readonly why: string;
}

const MOST_NEAR = 8;

/**
 * Every answer that reaches a route, the best first; else the one best refusal.
 * Without a method, each is tried, GET first. With a host that some application listens on, only that one is asked.
 */
export function answersTo(workspace: Workspace, query: Query): [Answer, ...Answer[]] {
  const { method, url, host } = parseTypedRequest(query.text);
  const given = Object.entries(query.headers ?? {}).map(([name, value]): [string, string] => [
    name.toLowerCase(),
    value,
  ]);
  const headers = { ...(host && { host }), ...Object.fromEntries(given) };
  const applications = applicationsFor(workspace, query);
  const answers = (method ? [method] : HTTP_METHODS)
    .map((each) => ({ method: each, url, headers }))
    .flatMap((request) =>
      applications.map((application) => ({ request, application, outcome: resolveRequest(application, request) })),
    )
    .sort((a, b) => rankOf(a.outcome) - rankOf(b.outcome));
  const [best = { request: { method: method ?? 'GET', url, headers }, outcome: NOT_FOUND }] = answers;
  const [, ...others] = uniqueBy(
    answers.filter(({ outcome }) => outcome.routes.length > 0),
    ({ outcome }) => outcome.routes[0],
  );
  return [best, ...others];
}

/** The routes that come nearest to a URL, and why each lost. */
export function nearRoutesTo(workspace: Workspace, query: Query): NearRoute[] {
  const { method, url } = parseTypedRequest(query.text);
  return applicationsFor(workspace, query)
    .flatMap((application) =>
      nearestRoutes(application.routes, { method, url: withoutPathBase(url, application.pathBase) }).map((near) => ({
        ...near,
        application,
      })),
    )
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MOST_NEAR);
}

function applicationsFor(workspace: Workspace, { text, folder }: Query): Application[] {
  const { host } = parseTypedRequest(text);
  const all = workspace.applications
    .all()
    .filter((application) => folder === undefined || isWithin(folder, application.folder));
  const listening = all.filter(({ baseUrl }) => host && baseUrl?.split('/')[2]?.toLowerCase() === host.toLowerCase());
  return listening.length > 0 ? listening : all;
}

/** An application that fails every request, this one's route aside, says least about the URL. */
function rankOf({ kind, routes }: Outcome): number {
  return ['matched', 'ambiguous', 'error', 'unknown', 'method-not-allowed', 'broken', 'not-found'].indexOf(
    kind === 'error' && routes.length === 0 ? 'broken' : kind,
  );
}
