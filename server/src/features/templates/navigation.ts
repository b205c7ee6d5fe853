/** Definitions, references and highlights: each kind of thing that can stand at a position is tried in turn. */
import { uniqueBy } from '../../text/keyed';
import { spanKey, touches, type Position, type Span } from '../../text/span';
import { valueOffsetAt, type StringLiteral, type Traced } from '../../text/traced';
import type { Workspace } from '../../workspace/workspace';
import { callAt, callsTo, targetsOf } from '../calls/call-at';
import { linkDefinitions, linkUses } from '../links/navigation';
import { bindersOf, nameSpanOf } from '../parameters/binders';
import { linkValuesOf } from '../parameters/link-values';
import { mentionAt, occurrencesOf, routeParameterOf, type RouteParameter } from '../parameters/route-parameter';
import type { Definition, Occurrence } from './places';
import { routesHandledAt, servedOf, templateUsesAt, type ServedRoute } from './template-uses';

export function definitionsAt(workspace: Workspace, position: Position): Definition[] {
  return uniqueBy(
    [
      ...(parameterDefinitions(workspace, position) ?? templateDefinitions(workspace, position)),
      ...callDefinitions(workspace, position),
      ...linkDefinitions(workspace, position),
    ],
    ({ to }) => spanKey(to),
  );
}

export function referencesAt(workspace: Workspace, position: Position): Occurrence[] {
  const parameter = parameterAt(workspace, position);
  if (parameter) {
    const inLinks = linkValuesOf(parameter).map(({ at }) => ({ at, isDeclaration: false }));
    return uniqueBy([...parameterOccurrences(parameter), ...inLinks], ({ at }) => spanKey(at));
  }
  const served = routesAt(workspace, position);
  const declared = served.map(({ route }) => ({ at: route.at, isDeclaration: true }));
  const used = [...callsTo(workspace, served).map(({ at }) => at), ...linkUses(served)].map((at) => ({
    at,
    isDeclaration: false,
  }));
  // On a handler's name the language lists the declaration itself.
  const isOnName = served.some(({ route }) => touches(route.handler.at, position));
  return uniqueBy([...(isOnName ? [] : declared), ...used], ({ at }) => spanKey(at));
}

export function highlightsAt(workspace: Workspace, position: Position): Occurrence[] {
  const parameter = parameterAt(workspace, position);
  return (parameter ? parameterOccurrences(parameter) : []).filter(({ at }) => at.file === position.file);
}

/** From a template to what binds the parameter, and back. A use in the body is left to the language. */
function parameterDefinitions(workspace: Workspace, position: Position): Definition[] | undefined {
  const mention = mentionAt(workspace, position);
  if (!mention || mention.role === 'use') return undefined;
  const { name, at: from, role, routes } = mention;
  return routes
    .flatMap(({ route }) =>
      role === 'template' ? bindersOf(route, name).map(({ at }) => at) : (nameSpanOf(route, name) ?? []),
    )
    .map((to) => ({ from, to }));
}

function parameterAt(workspace: Workspace, position: Position): RouteParameter | undefined {
  const mention = mentionAt(workspace, position);
  return mention && routeParameterOf(workspace, mention);
}

function parameterOccurrences(parameter: RouteParameter): Occurrence[] {
  const declared = new Set(parameter.declarations.map(spanKey));
  return occurrencesOf(parameter).map(({ at }) => ({ at, isDeclaration: declared.has(spanKey(at)) }));
}

/** From a prefix, a pattern or a constant to the handlers that it leads to. */
function templateDefinitions(workspace: Workspace, position: Position): Definition[] {
  return templateUsesAt(workspace, position).flatMap(({ at, written, route }) => {
    const isInString = written !== undefined && valueOffsetAt(written.text, position) !== undefined;
    return route && isInString && !touches(route.handler.declaration, position)
      ? [{ from: at, to: route.handler.at }]
      : [];
  });
}

function callDefinitions(workspace: Workspace, position: Position): Definition[] {
  const call = callAt(workspace, position);
  // The code in a hole has definitions of its own.
  const from = call && literalAt(call.url, position);
  return from ? targetsOf(workspace, call).map(({ shape }) => ({ from, to: shape.route.handler.at })) : [];
}

function literalAt({ pieces }: Traced, position: Position): Span | undefined {
  const isOnQuote = ({ at, content }: StringLiteral): boolean => touches(at, position) && !touches(content, position);
  return pieces.find(({ at, literal }) => at && literal && (touches(at, position) || isOnQuote(literal)))?.literal?.at;
}

/** The routes of a template, of a handler's name, or of a call's URL. */
export function routesAt(workspace: Workspace, position: Position): ServedRoute[] {
  const written = servedOf(templateUsesAt(workspace, position));
  const named = routesHandledAt(workspace, position).filter(({ route }) => touches(route.handler.at, position));
  if (written.length + named.length > 0) return [...written, ...named];
  const call = callAt(workspace, position);
  const targets = call && literalAt(call.url, position) ? targetsOf(workspace, call) : [];
  return targets.map(({ application, shape }) => ({ application, route: shape.route }));
}
