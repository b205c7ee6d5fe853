/** Code around links that depends on a key, and that changing the links alone would break. */
import { blockAround } from '../../languages/csharp/blocks';
import { capturesIn } from '../../languages/variable';
import type { Link, LinkValue } from '../../routing/links/link';
import type { Route } from '../../routing/route';
import { escapeRegex } from '../../text/patterns';
import { encloses, type Span } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { filesFor } from './hidden-uses';
import type { RouteParameter } from './route-parameter';

const ASSIGNED = /(\w+)\s*=\s*new\b[^;]*$/d;
const LONGEST_OBJECT = 2000;
const VIEW = /\.cshtml$/i;

/** Where the variable of `var v = new { id = 1 }` is used for more than the values of these links. */
export function otherUseOf(workspace: Workspace, { at }: LinkValue, links: readonly Link[]): Span | undefined {
  const passing = links.filter(({ values }) => values.some((value) => encloses(value.at, at)));
  if (passing.some(({ whole }) => encloses(whole, at))) return undefined;
  const { text } = workspace.lines(at.file);
  const from = Math.max(at.start - LONGEST_OBJECT, 0);
  const assigned = ASSIGNED.exec(text.slice(from, at.start));
  if (!assigned) return at;
  const start = from + assigned.index;
  const word = new RegExp(String.raw`(?<!\w|(?<!\bthis)\.)(${assigned[1]})\b`, 'dg');
  const uses = capturesIn(text, blockAround(text, { file: at.file, offset: start }), word);
  const passed = passing.flatMap(({ whole }) => uses.find((use) => encloses(whole, use)) ?? []);
  return uses.find((use) => use.start !== start && !passed.includes(use));
}

/** `asp-route-id` on a tag that is not read as a link, such as a custom tag helper, unless it names another target. */
export function strayAttributeOf(
  workspace: Workspace,
  parameter: RouteParameter,
  links: readonly Link[],
): Span | undefined {
  const routes = parameter.routes.flatMap(({ application, route }) => (application.links ? [route] : []));
  if (routes.length === 0) return undefined;
  const attribute = new RegExp(String.raw`\sasp-route-(${escapeRegex(parameter.name)})\s*=`, 'dgi');
  return filesFor(workspace, parameter, ['asp'])
    .filter(({ file }) => VIEW.test(file))
    .flatMap((whole) => capturesIn(workspace.lines(whole.file).text, whole, attribute))
    .filter((at) => !links.some(({ whole }) => encloses(whole, at)))
    .find((at) => routes.some((route) => mayLeadTo(workspace, at, route)));
}

function mayLeadTo(workspace: Workspace, { file, start }: Span, { handler, name }: Route): boolean {
  const { text } = workspace.lines(file);
  const opening = text.lastIndexOf('<', start);
  // A comment of Razor that is still open holds the tag.
  if (text.lastIndexOf('@*', start) > text.lastIndexOf('*@', start)) return false;
  const tag = /^<(?:"[^"]*"|[^>"])*/.exec(text.slice(opening, opening + LONGEST_OBJECT))?.[0] ?? '';
  const head = workspace.lines(handler.at.file).text.slice(handler.declaration.start, handler.at.end);
  const known = [handler.name, handler.at.file, head, name?.text].join(' ').toLowerCase();
  return [...tag.matchAll(/\sasp-(?:action|controller|page|route)="[./]*([\w/]+)"/gi)].every(([, target = '']) =>
    known.includes(target.toLowerCase()),
  );
}
