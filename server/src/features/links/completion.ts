/** Completion of the names in a link, and of the keys of its values. */
import { keyOf } from '../../routing/binding';
import type { Link, LinkName } from '../../routing/links/link';
import { requiredValueOf, type Route } from '../../routing/route';
import { parametersOf } from '../../templates/tree';
import { uniqueBy } from '../../text/keyed';
import { touches, type Position } from '../../text/span';
import { escapeFor } from '../../text/traced';
import { hasUnknown } from '../../text/unknown';
import type { Workspace } from '../../workspace/workspace';
import type { Completion } from '../completion/item';
import { code } from '../hover/markdown';
import { meaningOf } from '../hover/route-description';
import { titleOf } from '../overview/route-title';
import { linksAt, nameAt } from './link-at';

const MOST_ROUTES = 4;

export function linkCompletions(workspace: Workspace, position: Position): Completion[] {
  const offered = linksAt(workspace, position).flatMap(({ link }) => {
    const { text } = workspace.lines(position.file);
    const name = nameAt(link, position);
    return name ? nameCompletions(link, name, text, position) : keyCompletions(link, text, position);
  });
  return uniqueBy(offered, ({ label }) => label);
}

function nameCompletions(
  link: Link,
  { role, text: written }: LinkName,
  text: string,
  { offset }: Position,
): Completion[] {
  const literal = written.pieces[0]?.literal;
  if (!literal || written.pieces.some((piece) => piece.literal !== literal)) return [];
  // An unclosed string takes in the rest of its line, which must stay.
  const rest = /^[\w./-]*/.exec(text.slice(offset, literal.content.end))?.[0] ?? '';
  const at = literal.isClosed ? literal.content : { ...literal.content, end: offset + rest.length };
  return link
    .choices(role)
    .filter(({ name }) => !hasUnknown(name))
    .map(({ name, routes }) => {
      const titles = [...new Set(routes.map(titleOf))];
      return {
        label: name,
        kind: 'name',
        detail: role === 'controller' || role === 'area' ? role : (titles[0] ?? role),
        documentation: titles.length > 1 ? titles.slice(0, MOST_ROUTES).map(code).join('  \n') : undefined,
        edit: { at, text: escapeFor(literal, name) },
      };
    });
}

function keyCompletions(link: Link, text: string, position: Position): Completion[] {
  const { keys } = link;
  if (!keys || !touches(keys.at, position)) return [];
  const { file, offset } = position;
  const opening = keys.prefix ? `\\s${keys.prefix}` : '(?:^|,)\\s*';
  const typed = new RegExp(`${opening}(\\w*)$`, 'i').exec(text.slice(keys.at.start, offset))?.[1];
  const isInValue = link.values.some(({ at, valueAt }) => touches(valueAt, position) && !touches(at, position));
  if (typed === undefined || isInValue) return [];
  const [, rest = '', assignment] = /^(\w*)(\s*=)?/.exec(text.slice(offset, keys.at.end)) ?? [];
  const at = { file, start: offset - typed.length, end: offset + rest.length };
  const given = link.values.flatMap((value) => (touches(value.at, position) ? [] : [value.name.toLowerCase()]));
  return link
    .outcome()
    .routes.flatMap(keysOf)
    .filter(({ label }) => !given.includes(label.toLowerCase()) && /^\w+$/.test(label))
    .map((key) => ({
      kind: 'parameter',
      edit: { at, text: assignment || keys.prefix ? key.label : `${key.label} = ` },
      ...key,
    }));
}

/** The template's parameters, then what the handler takes from the query string. */
function keysOf(route: Route): Pick<Completion, 'label' | 'detail'>[] {
  const own = parametersOf(route.template).filter((parameter) => requiredValueOf(route, parameter) === undefined);
  const queried = (route.handler.binding?.parameters ?? []).filter(
    ({ source, shape, marker }) => shape === 'simple' && (source === 'inferred' || marker === 'FromQuery'),
  );
  return [
    ...own.map((parameter) => ({ label: parameter.name, detail: `route value: ${meaningOf(route, parameter)}` })),
    ...queried.map((parameter) => ({ label: keyOf(parameter), detail: `query string: ${parameter.type}` })),
  ];
}
