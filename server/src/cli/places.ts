/** Spans as the command prints them. */
import type { Route } from '../routing/route';
import type { Service } from '../service';
import { relativePath } from '../text/paths';
import type { Span } from '../text/span';

/** Lines and columns start at 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** Where lines come from, and the folder that paths are relative to. */
export interface Origin {
  readonly service: Service;
  readonly base: string;
}

export function placeOf({ service, base }: Origin, { file, start, end }: Span): Place {
  const lines = service.lines(file);
  const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
  return {
    file: relativePath(base, file),
    line: from.line + 1,
    column: from.column + 1,
    endLine: to.line + 1,
    endColumn: to.column + 1,
  };
}

/** `Api/Program.cs:7:12`, which terminals make a link of. */
export function labelOf(origin: Origin, at: Span): string {
  const { file, line, column } = placeOf(origin, at);
  return `${file}:${line}:${column}`;
}

/** `Api/Program.cs:7`. */
export function lineLabel(origin: Origin, at: Span): string {
  const { file, line } = placeOf(origin, at);
  return `${file}:${line}`;
}

/** All actions behind a conventional pattern share its template, so each is listed at its own method. */
export function routePlace(origin: Origin, route: Route): Place {
  return placeOf(origin, route.conventional ? route.handler.at : route.at);
}

export function routeLine(origin: Origin, route: Route): string {
  const { file, line } = routePlace(origin, route);
  return `${file}:${line}`;
}
