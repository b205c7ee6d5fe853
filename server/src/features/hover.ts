/** The hover on a template: what the part under the cursor means, then the routes that the template is part of. */
import { isUsable, resolveConstraint } from '../templates/constraints/constraint';
import { parametersOf, type ConstraintUse } from '../templates/tree';
import { uniqueBy } from '../text/keyed';
import { countOf } from '../text/prose';
import type { Position, Span } from '../text/span';
import { valueOffsetAt } from '../text/traced';
import type { CheckedTemplate } from '../routing/application';
import type { Workspace } from '../workspace/workspace';
import { describeRoute, headingOf } from './route-description';
import { code, plain } from './markdown';
import { templateUsesAt, type ServedRoute } from './template-uses';

export interface Hover {
  readonly at: Span;
  readonly markdown: string;
}

const MOST_DETAILED = 2;
const MOST_LISTED = 12;
const RULE = '\n\n---\n\n';

export function hoverAt(workspace: Workspace, position: Position): Hover | undefined {
  const uses = templateUsesAt(workspace, position);
  const [first] = uses;
  if (!first) return undefined;
  const served = uses.flatMap(({ application, route }) => (route ? [{ application, route }] : []));
  const sections = [first.checked && constraintAt(first.checked, position), describeRoutes(served)].filter(Boolean);
  return sections.length > 0 ? { at: first.at, markdown: sections.join(RULE) } : undefined;
}

function describeRoutes(served: readonly ServedRoute[]): string {
  const shown = uniqueBy(served, ({ route }) => headingOf(route));
  if (shown.length <= MOST_DETAILED)
    return shown.map(({ application, route }) => describeRoute(application, route)).join(RULE);
  const rows = shown.slice(0, MOST_LISTED).map(({ route }) => `- ${headingOf(route)}`);
  const rest = shown.length > MOST_LISTED ? [`- and ${shown.length - MOST_LISTED} more`] : [];
  return [`Part of ${countOf(shown.length, 'route')}:`, '', ...rows, ...rest].join('\n');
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
