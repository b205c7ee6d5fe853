/** Completion of a route's parameter names in `@Param('…')` and `[FromRoute(Name = "…")]`. */
import { draftParameterNames } from '../../languages/typescript/draft';
import { parametersOf } from '../../templates/tree';
import { groupBy } from '../../text/keyed';
import { touches, type Position } from '../../text/span';
import { valueOffsetAt } from '../../text/traced';
import type { Workspace } from '../../workspace/workspace';
import { code } from '../hover/markdown';
import { bindersOf } from '../parameters/binders';
import { titleOf } from '../overview/route-title';
import { routesBindingAt } from '../templates/template-uses';
import type { Completion } from './item';

/** While the string is unclosed the parameter behind it is not read, so the text alone must tell. */
const OPEN_KEY = /(?:\bFromRoute(?:Attribute)?\s*\(\s*Name\s*=\s*@?|@(?:Param|Path)\s*\(\s*)["'`][\p{L}\p{N}_]*$/u;

/** Names that no other parameter binds come first. */
export function keyCompletions(workspace: Workspace, position: Position): Completion[] {
  const { file, offset } = position;
  const lines = workspace.lines(file);
  const { line, column } = lines.positionAt(offset);
  const [before, after] = [lines.textOf(line).slice(0, column), lines.textOf(line).slice(column)];
  const routes = routesBindingAt(workspace, position).map(({ route }) => route);
  const isInKey = routes.some(({ handler }) =>
    handler.parameters.some(
      ({ source, key }) => source === 'route' && key && valueOffsetAt(key, position) !== undefined,
    ),
  );
  if (!isInKey && !OPEN_KEY.test(before)) return [];
  const at = {
    file,
    start: offset - (/[\p{L}\p{N}_]*$/u.exec(before)?.[0].length ?? 0),
    end: offset + (/^[\p{L}\p{N}_]*/u.exec(after)?.[0].length ?? 0),
  };
  if (routes.length === 0 && /@\w+\s*\(\s*.\w*$/.test(before)) {
    const names = draftParameterNames(lines.text, offset);
    return names.map((label) => ({ label, kind: 'parameter', detail: 'route parameter', edit: { at, text: label } }));
  }
  const offered = routes.flatMap((route) =>
    parametersOf(route.template)
      .filter(({ name }) => /^[\p{L}\p{N}_$.-]+$/u.test(name))
      .map(({ name }) => {
        const isBound = bindersOf(route, name).some(
          ({ key }) => !key?.pieces.some((piece) => piece.literal && touches(piece.literal.at, position)),
        );
        return { name, route, isBound };
      }),
  );
  return [...groupBy(offered, ({ name }) => name).values()]
    .sort(([a], [b]) => Number(a.isBound) - Number(b.isBound))
    .map((group) => ({
      label: group[0].name,
      kind: 'parameter',
      detail: group[0].isBound ? 'route parameter, bound already' : 'route parameter',
      documentation: group.map(({ route }) => code(titleOf(route))).join('  \n'),
      edit: { at, text: group[0].name },
    }));
}
