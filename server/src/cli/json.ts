/** The shapes that `--format json` prints. */
import type { Diagnostic } from '../features/diagnostics';
import type { Answer } from '../features/url-lookup';
import type { Application } from '../routing/application';
import { statusOf, type Route } from '../routing/route';
import type { Service } from '../service';
import { relativePath } from '../text/paths';
import type { Span } from '../text/span';

export interface Session {
  readonly service: Service;
  readonly folder: string;
}

export function placeJson(
  { service, folder }: Session,
  { file, start, end }: Span,
): { file: string; line: number; column: number; endLine: number; endColumn: number } {
  const lines = service.lines(file);
  const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
  return {
    file: relativePath(folder, file),
    line: from.line + 1,
    column: from.column + 1,
    endLine: to.line + 1,
    endColumn: to.column + 1,
  };
}

export function routeJson(session: Session, application: Application, route: Route): object {
  const { file, line } = placeJson(session, route.conventional ? route.handler.at : route.at);
  return {
    project: relativePath(session.folder, application.folder),
    application: application.name,
    framework: route.framework,
    methods: route.methods,
    template: route.path,
    handler: route.handler.name,
    conventional: route.conventional,
    status: statusOf(route),
    reason: route.unserved ?? route.unresolved,
    file,
    line,
  };
}

export function diagnosticJson(
  session: Session,
  { rule, severity, message, at, related = [], witness }: Diagnostic,
): object {
  return {
    rule,
    severity,
    message,
    ...placeJson(session, at),
    related: related.map((other) => ({ message: other.message, ...placeJson(session, other.at) })),
    witness,
  };
}

export function answerJson(
  session: Session,
  { application, outcome: { kind, routes, values, reason, steps } }: Answer,
): object {
  return {
    outcome: kind,
    routes: application ? routes.map((route) => routeJson(session, application, route)) : [],
    values,
    reason,
    steps,
  };
}
