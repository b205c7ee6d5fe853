/** The shapes that `--format json` prints. */
import type { ReportedGap } from '../../features/diagnostics/gaps';
import { labelOfRoute } from '../../features/lookup/route-label';
import type { Answer } from '../../features/lookup/url-lookup';
import type { Application } from '../../routing/application';
import { statusOf, type Route } from '../../routing/route';
import { relativePath } from '../../text/paths';
import type { Checked } from '../commands/check';
import type { Result } from '../commands/match';
import { gapsOf, pathsOfGap } from '../gaps';
import { placeOf, routePlace } from '../places';
import type { Report, Session } from '../session';
import { inertLines } from '../terminal';

export function routesJson(session: Session, applications: readonly Application[]): Report {
  const routes = applications.flatMap((each) => each.routes.map((route) => routeJson(session, each, route)));
  return { text: jsonText({ routes, gaps: gapsJson(session, gapsOf(session.service, applications)) }) };
}

export function diagnosticsJson(session: Session, { diagnostics, gaps }: Checked): string {
  const { service, folder } = session;
  return jsonText({
    diagnostics: diagnostics.map(({ rule, severity, message, at, related = [], witness }) => ({
      rule,
      severity,
      message,
      ...placeOf({ service, base: folder }, at),
      related: related.map((other) => ({ message: other.message, ...placeOf({ service, base: folder }, other.at) })),
      witness,
    })),
    gaps: gapsJson(session, gaps),
  });
}

export function resultsJson(session: Session, results: readonly Result[], gaps: readonly ReportedGap[]): string {
  return jsonText({
    results: results.map(({ answers: [best, ...others], nearest }) => ({
      ...answerJson(session, best),
      others: others.length > 0 ? others.map((answer) => answerJson(session, answer)) : undefined,
      nearest: nearest?.map(({ application, route, why }) => ({ route: routeJson(session, application, route), why })),
    })),
    gaps: gapsJson(session, gaps),
  });
}

export function jsonText(value: object): string {
  return `${inertLines(JSON.stringify(value, null, 2))}\n`;
}

export function gapsJson({ service, folder }: Session, gaps: readonly ReportedGap[]): object[] {
  return gaps.map((gap) => {
    const { kind, message, subject, application, at, rules } = gap;
    const { file, line } = placeOf({ service, base: folder }, at);
    const project = relativePath(folder, application.folder);
    return {
      kind,
      message,
      subject,
      project,
      application: application.name,
      file,
      line,
      rules,
      paths: pathsOfGap(gap),
    };
  });
}

function routeJson({ service, folder }: Session, application: Application, route: Route): object {
  const { file, line } = routePlace({ service, base: folder }, route);
  return {
    project: relativePath(folder, application.folder),
    application: application.name,
    framework: route.framework,
    methods: route.methods,
    template: route.path,
    handler: route.handler.name,
    label: labelOfRoute(route),
    conventional: route.conventional,
    status: statusOf(route),
    reason: route.unserved ?? route.unresolved,
    conditions: route.conditions.length > 0 ? route.conditions : undefined,
    file,
    line,
  };
}

function answerJson(session: Session, { request, application, outcome }: Answer): object {
  const { kind, routes, values, reason, steps } = outcome;
  return {
    request,
    outcome: kind,
    routes: application ? routes.map((route) => routeJson(session, application, route)) : [],
    values,
    reason,
    steps,
  };
}
