/** Renames a route parameter everywhere or nowhere. */
import { hasRouteValue, isSameName } from '../../routing/binding';
import { encloses, spanKey, type Edit, type Position, type Span } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { titleOf } from '../overview/route-title';
import { bindersOf, isMemberOfAll } from './binders';
import { languageOf } from './languages';
import { linkKeyAt } from './link-keys';
import { linkObstacle, linkValuesOf } from './link-values';
import { isReservedName, obstacleTo } from './obstacles';
import { mentionAt, occurrencesOf, routeParameterOf, type RouteParameter } from './route-parameter';

export interface Refusal {
  /** A sentence or two for the user. */
  readonly refusal: string;
}

export interface RenameTarget {
  readonly at: Span;
  readonly name: string;
}

const NAME_IN = { braces: /^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u, colon: /^[A-Za-z_]\w*$/ } as const;

/** Nothing where no route parameter stands, so that the language's own rename gets its turn. */
export function renameTargetAt(workspace: Workspace, position: Position): RenameTarget | Refusal | undefined {
  const found = renamableAt(workspace, position);
  return found && 'target' in found ? found.target : found;
}

export function renameAt(
  workspace: Workspace,
  position: Position,
  newName: string,
): { readonly edits: readonly Edit[] } | Refusal | undefined {
  const found = renamableAt(workspace, position);
  if (!found || 'refusal' in found) return found;
  const parameter = withoutKeptVariables(found.parameter, newName);
  const objection = objectionTo(parameter, newName) ?? linkObstacle(workspace, parameter, newName);
  if (objection) return { refusal: `'${parameter.name}' cannot be renamed to '${newName}', because ${objection}.` };
  const edits = editsOf(parameter, newName);
  return { edits: edits.filter(({ at, text }) => workspace.lines(at.file).text.slice(at.start, at.end) !== text) };
}

/** In a link's `new { id }` the variable is also the key, and the two are renamed as one. */
function editsOf(parameter: RouteParameter, newName: string): Edit[] {
  const values = new Map(linkValuesOf(parameter).map((value) => [spanKey(value.at), value]));
  const edits = occurrencesOf(parameter).map(({ at, label = '' }) => ({
    at,
    text: values.delete(spanKey(at)) ? newName : label + newName,
  }));
  return [...edits, ...[...values.values()].flatMap(({ rename }) => rename?.(newName) ?? [])];
}

function renamableAt(
  workspace: Workspace,
  position: Position,
): { target: RenameTarget; parameter: RouteParameter } | Refusal | undefined {
  const mention = mentionAt(workspace, position);
  if (!mention) return keyRefusal(workspace, position);
  const parameter = routeParameterOf(workspace, mention);
  // The name of the object in `@Param() params` means nothing to the route.
  if (parameter.binders.some(({ receiver }) => isMemberOfAll(receiver) && encloses(receiver.at, mention.at)))
    return undefined;
  const obstacle = obstacleTo(workspace, parameter) ?? linkObstacle(workspace, parameter);
  if (obstacle) return { refusal: `The route parameter '${mention.name}' cannot be renamed, because ${obstacle}.` };
  const { at } = mention;
  const name = workspace.lines(at.file).text.slice(at.start, at.end);
  const isPlain = name.replace(/^@/, '').toLowerCase() === mention.name.toLowerCase();
  const inner = isPlain ? undefined : occurrencesOf(parameter).find((use) => encloses(at, use.at));
  return { parameter, target: { at: inner?.at ?? at, name: isPlain ? name.replace(/^@/, '') : mention.name } };
}

function keyRefusal(workspace: Workspace, position: Position): Refusal | undefined {
  const key = linkKeyAt(workspace, position);
  if (!key) return undefined;
  const [target] = key.routes;
  const reason = target
    ? `it is no route parameter of ${titleOf(target.route)}, and clients may use that name too`
    : 'the route that this link leads to is not known';
  return { refusal: `'${key.value.name}' cannot be renamed, because ${reason}.` };
}

/** The variable of `@Param('id') id` follows its key where it can. Where it cannot, it binds all the same. */
function withoutKeptVariables(parameter: RouteParameter, newName: string): RouteParameter {
  const binders = parameter.binders.map((binder) => {
    const { receiver, variable } = binder;
    const isNamed = receiver.key?.pieces.every(({ literal }) => literal) === true;
    const canFollow =
      languageOf(receiver.at.file).isName(newName) && !variable?.neighbours.has(newName) && !variable?.doubt;
    return isNamed && !canFollow ? { ...binder, variable: undefined } : binder;
  });
  return { ...parameter, binders };
}

function objectionTo(parameter: RouteParameter, newName: string): string | undefined {
  const { name, routes, binders } = parameter;
  for (const { route } of routes) {
    if (!NAME_IN[route.template.syntax.parameterStyle].test(newName)) return 'a route parameter cannot have that name';
    if (isSameName(route, name, newName)) continue;
    if (isReservedName(route, newName)) return 'the framework gives that name a meaning of its own';
    if (hasRouteValue(route, newName)) return `${titleOf(route)} already has a value of that name`;
    const [rival] = bindersOf(route, newName);
    // The rename mends a parameter that asks for a value of this name, or that waits for a value while nothing takes this one.
    if (rival?.source === 'inferred' && bindersOf(route, name).length > 0)
      return `'${rival.name}' of ${route.handler.name} would then get its value`;
  }
  for (const { route, receiver, variable } of binders) {
    const language = languageOf(receiver.at.file);
    if (variable && !language.isName(newName))
      return `${route.handler.name} binds it by name, and a ${language.name} parameter cannot have that one`;
    if (variable?.neighbours.has(newName)) return `${route.handler.name} already uses that name`;
  }
  const needsKey = linkValuesOf(parameter).some(({ at }) => !languageOf(at.file).isName(newName));
  return needsKey ? 'links pass it as a member of an object, which cannot have that name' : undefined;
}
