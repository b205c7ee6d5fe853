/** The hover on a template, an action, a link or the URL of a client call. */
import type { CheckedTemplate } from '../../routing/application';
import { isUsable, resolveConstraint } from '../../templates/constraints/constraint';
import { parametersOf, type ConstraintUse } from '../../templates/tree';
import { uniqueBy } from '../../text/keyed';
import { listOf } from '../../text/prose';
import { touches, type Position, type Span } from '../../text/span';
import { isHalfTyped, valueOffsetAt } from '../../text/traced';
import type { Workspace } from '../../workspace/workspace';
import { callAt } from '../calls/call-at';
import { describeCall } from '../calls/hover';
import { linkHover } from '../links/hover';
import {
  routesHandledAt,
  servedOf,
  templateUsesAt,
  type ServedRoute,
  type TemplateUse,
} from '../templates/template-uses';
import type { Hover } from './content';
import { code, DIVIDER, plain, type LinkTo } from './markdown';
import { describeRoute, headingOf, meaningOf } from './route-description';
import { listActions, listRoutes } from './route-lists';

const MOST_DETAILED = 2;
const LONGEST_TOKEN = 60;

export function hoverAt(workspace: Workspace, position: Position, linkTo?: LinkTo): Hover | undefined {
  return (
    templateHover(workspace, position, linkTo) ??
    actionHover(workspace, position, linkTo) ??
    linkHover(workspace, position, linkTo) ??
    callHover(workspace, position, linkTo)
  );
}

/** What the part under the cursor means, then the routes that the template is part of. */
function templateHover(workspace: Workspace, position: Position, linkTo?: LinkTo): Hover | undefined {
  const uses = templateUsesAt(workspace, position);
  const [first] = uses;
  if (!first) return undefined;
  const served = uniqueBy(servedOf(uses), ({ route }) => headingOf(route));
  const isPattern = served.length > 0 && served.every(({ route }) => route.conventional);
  const isList = isPattern || served.length > MOST_DETAILED;
  const sections = [
    // A route that is described in full says what its parameters and constraints mean.
    served.length === 0 && first.checked ? constraintAt(first.checked, position) : undefined,
    isList ? parameterAt(served, position) : undefined,
    tokenAt(workspace, uses, position),
    served.length === 0 && first.checked ? idleNote(first.checked) : undefined,
    isPattern ? listActions(served, linkTo) : describeRoutes(served, position, linkTo),
  ].filter(Boolean);
  return sections.length > 0 ? { at: first.at, markdown: sections.join(DIVIDER) } : undefined;
}

/** An action that a conventional pattern leads to has no template of its own: its name and its `[HttpPost]` stand in. */
function actionHover(workspace: Workspace, position: Position, linkTo?: LinkTo): Hover | undefined {
  const placeOf = ({ route }: ServedRoute): Span | undefined =>
    route.conventional ? [route.handler.at, route.at].find((at) => touches(at, position)) : undefined;
  const served = uniqueBy(routesHandledAt(workspace, position).filter(placeOf), ({ route }) => headingOf(route));
  const at = served[0] && placeOf(served[0]);
  return at && { at, markdown: describeRoutes(served, position, linkTo) };
}

function callHover(workspace: Workspace, position: Position, linkTo?: LinkTo): Hover | undefined {
  const call = callAt(workspace, position);
  const markdown = call && describeCall(workspace, call, linkTo);
  if (!call || markdown === undefined) return undefined;
  return { at: touches(call.at, position) ? call.at : (call.builtAt ?? call.at), markdown };
}

/** A link to the handler that the cursor is already in would be noise. */
function describeRoutes(served: readonly ServedRoute[], position: Position, linkTo?: LinkTo): string {
  if (served.length > MOST_DETAILED) return listRoutes(served, linkTo);
  return served
    .map(({ application, route }) =>
      describeRoute(application, route, touches(route.handler.declaration, position) ? undefined : linkTo),
    )
    .join(DIVIDER);
}

function idleNote({ template }: CheckedTemplate): string | undefined {
  if (isHalfTyped(template.text)) return undefined;
  return `${code(template.text.value)} reaches no action or handler that source shows.`;
}

function constraintAt({ template, constraints }: CheckedTemplate, position: Position): string | undefined {
  const offset = valueOffsetAt(template.text, position) ?? -1;
  const isUnderCursor = ({ start, end }: ConstraintUse): boolean => start <= offset && offset < end;
  const use = parametersOf(template)
    .flatMap((parameter) => parameter.constraints)
    .find(isUnderCursor);
  const constraint = use && resolveConstraint(constraints, use);
  if (!isUsable(constraint)) return undefined;
  return `${code(constraint.label)}: the value must be ${plain(constraint.meaning)}.`;
}

function tokenAt(workspace: Workspace, uses: readonly TemplateUse[], { file, offset }: Position): string | undefined {
  const { text } = workspace.lines(file);
  // The cursor may stand on the opening bracket, so the cut is behind its character.
  const [, start] = /\[(\w*)$/.exec(text.slice(Math.max(offset - LONGEST_TOKEN, 0), offset + 1)) ?? [];
  if (start === undefined) return undefined;
  const name = start + (/^\w*/.exec(text.slice(offset + 1, offset + LONGEST_TOKEN))?.[0] ?? '');
  const values = new Set(uses.flatMap(({ checked }) => checked?.tokens?.get(name.toLowerCase()) ?? []));
  return values.size > 0 ? `${code(`[${name}]`)} stands for ${listOf([...values].map(code), 'or')}.` : undefined;
}

function parameterAt([first]: readonly ServedRoute[], position: Position): string | undefined {
  if (!first) return undefined;
  const { route } = first;
  const offset = valueOffsetAt(route.template.text, position) ?? -1;
  const parameter = parametersOf(route.template).find(({ start, end }) => start <= offset && offset < end);
  const isOwn = parameter && !route.requiredValues?.has(parameter.name.toLowerCase());
  return isOwn ? `${code(parameter.name)}: ${plain(meaningOf(route, parameter))}.` : undefined;
}
