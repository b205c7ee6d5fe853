/** From a URL to the handler that the framework would run. */
import type { Application } from '../../routing/application';
import { parseCalledUrl } from '../../routing/calls/called-url';
import { gapServing } from '../../routing/gap';
import { HTTP_METHODS, segmentsOf, type Request } from '../../routing/request';
import { nearRoutes, takesEveryPath, type NearRoute } from '../../routing/requests/near-routes';
import { listeningAt, resolveRequest, withoutBaseUrl, withoutPathBase } from '../../routing/resolve-request';
import { ANY_METHOD, type Route } from '../../routing/route';
import { NOT_FOUND, type Outcome } from '../../routing/router';
import { shapesOf } from '../../routing/shapes/shapes';
import { remember, uniqueBy } from '../../text/keyed';
import { isWithin } from '../../text/paths';
import type { Workspace } from '../../workspace/workspace';
import { parsePasted } from './pasted/pasted-request';
import { labelOfRoute } from './route-label';
import { requestTo, type PastedRequest } from './pasted/target';

export interface Query {
  /** A path or a whole URL, with or without a method before it; or a command or a line of a log that has one. */
  readonly text: string;
  /** Set when the text is known to be a method and a URL, so that no part of it is taken for a log's. */
  readonly isExact?: boolean;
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

/** What an answer can be, from the one that says most about a URL to the one that says least. */
const STANDINGS = [
  'matched',
  'catch-all',
  'ambiguous',
  'error',
  'unknown',
  'fallback',
  'method-not-allowed',
  'broken',
  'not-found',
] as const;

const methods = new WeakMap<Application, readonly string[]>();

/**
 * Every answer that reaches a route, the best first; else the one best refusal.
 * Without a method, each is tried, GET first. With a host that some application listens on, only that one is asked.
 */
export function answersTo(workspace: Workspace, query: Query): [Answer, ...Answer[]] {
  const { method, url, host, headers: pasted } = requestIn(query);
  const given = Object.entries(query.headers ?? {}).map(([name, value]): [string, string] => [
    name.toLowerCase(),
    value,
  ]);
  const headers = { ...(host && { host }), ...pasted, ...Object.fromEntries(given) };
  const applications = listeningAt(applicationsIn(workspace, query), host);
  const answers = (method ? [method] : [...new Set([...HTTP_METHODS, ...applications.flatMap(methodsServedBy)])])
    .flatMap((each) =>
      applications.map((application) => {
        const request = { method: each, url: withoutBaseUrl(application, url, host), headers };
        const outcome = resolveRequest(application, request);
        // ASP.NET Core decides 405 before constraints, but where every method is tried, the method is not at fault.
        return {
          request,
          application,
          outcome: !method && outcome.kind === 'method-not-allowed' ? NOT_FOUND : outcome,
        };
      }),
    )
    .sort((a, b) => rankOf(a.outcome) - rankOf(b.outcome) || evidenceFor(b) - evidenceFor(a));
  const [best = { request: { method: method ?? 'GET', url, headers }, outcome: NOT_FOUND }] = answers;
  const [, ...others] = uniqueBy(
    answers.filter(({ outcome }) => outcome.routes.length > 0),
    ({ outcome }) => outcome.routes[0],
  );
  return [best, ...others];
}

/** Whether no route has been written for this URL: at best a gap, a fallback or a catch-all takes it. */
export function isAstray(answers: readonly Answer[]): boolean {
  return answers.every(({ outcome }) => outcome.routes.every((route) => route.isFallback || endsOpen(route)));
}

function endsOpen(route: Route): boolean {
  return shapesOf(route)[0]?.slots.at(-1)?.kind === 'rest';
}

/** The routes that come nearest to a URL and that it does not reach, and why each lost. */
export function nearRoutesTo(workspace: Workspace, query: Query): NearRoute[] {
  const { method, url, host } = requestIn(query);
  const applications = listeningAt(applicationsIn(workspace, query), host);
  const inner = applications[0] ? withoutBaseUrl(applications[0], url, host) : url;
  const answers = answersTo(workspace, query);
  return nearRoutes(applications, method, parseCalledUrl(`//localhost${inner}`, false))
    .filter(({ route }) => !answers.some(({ outcome }) => outcome.routes.includes(route)))
    .map((near) => ({ ...near, why: defeatOf(near, answers) ?? near.why }));
}

/** Why a route that takes the request does not get it. */
function defeatOf({ application, route }: NearRoute, answers: readonly Answer[]): string | undefined {
  const { router, pathBase } = application;
  for (const { request, outcome, application: asked } of answers) {
    const [winner] = outcome.routes;
    const alone = router.route({ ...request, url: withoutPathBase(request.url, pathBase) }, (other) => other === route);
    if (winner && asked === application && alone.routes.includes(route))
      return `loses to ${labelOfRoute(winner)}, which ${router.describeWin(winner, route)}`;
  }
  return undefined;
}

function requestIn({ text, isExact }: Query): PastedRequest {
  return isExact ? requestTo(text) : parsePasted(text);
}

function applicationsIn(workspace: Workspace, { folder }: Query): Application[] {
  return workspace.applications
    .all()
    .filter((application) => folder === undefined || isWithin(folder, application.folder));
}

function methodsServedBy(application: Application): readonly string[] {
  return remember(methods, application, () =>
    [...new Set(application.routes.flatMap((route) => route.methods))].filter((method) => method !== ANY_METHOD),
  );
}

function rankOf(outcome: Outcome): number {
  return STANDINGS.indexOf(standingOf(outcome));
}

/** An application that fails every request, this one's route aside, says little about the URL. */
function standingOf({ kind, routes: [route] }: Outcome): (typeof STANDINGS)[number] {
  if (!route) return kind === 'error' ? 'broken' : kind;
  if (kind !== 'matched') return kind;
  return route.isFallback ? 'fallback' : takesEveryPath(route) ? 'catch-all' : kind;
}

/** Of undecided answers, the one whose gap or route spells out most segments of the URL is the likeliest. */
function evidenceFor({ request, application, outcome: { kind, gap, routes } }: Answer): number {
  if (kind !== 'unknown') return 0;
  const inner = { ...request, url: withoutPathBase(request.url, application?.pathBase) };
  const templates = gap
    ? (gap.reach.paths ?? []).filter((path) => gapServing([{ ...gap, reach: { paths: [path] } }], inner))
    : routes.map(({ path }) => path);
  const segments = new Set(segmentsOf(inner.url.toLowerCase()));
  return Math.max(
    0,
    ...templates.map((path) => segmentsOf(path.toLowerCase()).filter((each) => segments.has(each)).length),
  );
}
