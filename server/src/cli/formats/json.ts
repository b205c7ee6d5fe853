/** The shapes that `--format json` prints. */
import type { ReportedGap } from '../../features/diagnostics/gaps';
import { labelOfRoute } from '../../features/lookup/route-label';
import type { Answer } from '../../features/lookup/url-lookup';
import type { Application } from '../../routing/application';
import { accessOf } from '../../routing/requests/access';
import { inputsOf } from '../../routing/requests/inputs';
import { statusOf, type Route } from '../../routing/route';
import { relativePath } from '../../text/paths';
import type { Span } from '../../text/span';
import type { Checked } from '../commands/check';
import type { Compared } from '../commands/diff';
import type { Result } from '../commands/match';
import type { Callers } from '../commands/routes';
import { gapsOf, pathsOfGap } from '../gaps';
import { placeOf, routePlace } from '../places';
import type { Report, Session } from '../session';
import { inertLines } from '../terminal';

export function routesJson(session: Session, applications: readonly Application[], callers?: Callers): Report {
  const routes = applications.flatMap((each) =>
    each.routes.map((route) => ({
      ...routeJson(session, each, route),
      callers: callers?.get(route)?.map((at) => lineJson(session, at)),
    })),
  );
  return { text: jsonText({ routes, gaps: gapsJson(session, gapsOf(session.service, applications)) }) };
}

export function diagnosticsJson(session: Session, { diagnostics, gaps, calls }: Checked): string {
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
    calls,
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

export function changesJson(session: Session, { older, changes, gaps }: Compared): string {
  return jsonText({
    changes: changes.map(({ kind, isBreaking, message, doubt, before, after, witness, callers }) => ({
      kind,
      isBreaking,
      isUncertain: doubt !== undefined,
      message,
      reason: doubt,
      before: before && routeJson({ ...session, service: older }, before.application, before.route),
      after: after && routeJson(session, after.application, after.route),
      witness,
      callers: callers.map((at) => lineJson(session, at)),
    })),
    gaps: gapsJson(session, gaps),
  });
}

export function jsonText(value: object): string {
  return `${inertLines(JSON.stringify(value, null, 2))}\n`;
}

function lineJson({ service, folder }: Session, at: Span): { file: string; line: number } {
  const { file, line } = placeOf({ service, base: folder }, at);
  return { file, line };
}

function gapsJson(session: Session, gaps: readonly ReportedGap[]): object[] {
  return gaps.map((gap) => {
    const { kind, message, subject, application, at, rules } = gap;
    const { file, line } = lineJson(session, at);
    const project = relativePath(session.folder, application.folder);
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
    access: accessOf(route),
    deprecated: route.isDeprecated?.() || undefined,
    inputs: inputsOf(route).map(({ name, in: place, type, isRequired }) => ({
      name,
      in: place,
      type,
      required: isRequired,
    })),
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
