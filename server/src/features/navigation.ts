/** Definitions, references and highlights: each kind of thing that can stand at a position is tried in turn. */
import { uniqueBy } from '../text/keyed';
import { spanKey, type Position, type Span } from '../text/span';
import type { Workspace } from '../workspace/workspace';
import { bindersOf, nameSpanOf } from './parameters/binders';
import { mentionAt, occurrencesOf, routeParameterOf } from './parameters/route-parameter';

export interface Definition {
  /** What the editor underlines. */
  readonly from: Span;
  readonly to: Span;
}

export interface Occurrence {
  readonly at: Span;
  readonly isDeclaration: boolean;
}

export function definitionsAt(workspace: Workspace, position: Position): Definition[] {
  return uniqueBy(parameterDefinitions(workspace, position), ({ to }) => spanKey(to));
}

export function referencesAt(workspace: Workspace, position: Position): Occurrence[] {
  return parameterOccurrences(workspace, position);
}

export function highlightsAt(workspace: Workspace, position: Position): Occurrence[] {
  return parameterOccurrences(workspace, position).filter(({ at }) => at.file === position.file);
}

/** From a template to what binds the parameter, and back. A use in the body is left to the language. */
function parameterDefinitions(workspace: Workspace, position: Position): Definition[] {
  const mention = mentionAt(workspace, position);
  if (!mention || mention.role === 'use') return [];
  const { name, at: from, role, routes } = mention;
  return routes
    .flatMap(({ route }) =>
      role === 'template' ? bindersOf(route, name).map(({ at }) => at) : (nameSpanOf(route, name) ?? []),
    )
    .map((to) => ({ from, to }));
}

function parameterOccurrences(workspace: Workspace, position: Position): Occurrence[] {
  const mention = mentionAt(workspace, position);
  if (!mention) return [];
  const parameter = routeParameterOf(workspace, mention);
  const declared = new Set(parameter.declarations.map(spanKey));
  return occurrencesOf(parameter).map(({ at }) => ({ at, isDeclaration: declared.has(spanKey(at)) }));
}
