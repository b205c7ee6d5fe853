/** Finds the target that a broken link was meant to have, and the edits that lead there. */
import { posix } from 'node:path';
import type { LinkRole } from '../../../../routing/links/link';
import { mayEqual } from '../../../../routing/links/link-filling';
import type { Fix } from '../../../../text/span';
import { closestNames } from '../../../../text/spelling';
import type { Destination } from '../dialect';
import { nameOf, type Reading } from '../reading/reading';
import type { Trial } from '../resolution/resolution';

export function meantNames(
  { catalogue, reading, values, ambient }: Trial,
  role: LinkRole,
  name: string,
  names: readonly string[],
): { names: string[]; hint?: string } {
  const bare = name.replace(role === 'controller' ? /Controller$/i : role === 'page' ? /\.cshtml$|\/$/ : /Async$/, '');
  const [same] = names.filter(
    (other) => mayEqual(other, bare) || (role === 'page' && mayEqual(other, `${bare}/Index`)),
  );
  if (same && role !== 'page')
    return {
      names: [same],
      hint: ` The name of ${role === 'action' ? 'an action loses its Async' : 'a controller loses its Controller'} suffix.`,
    };
  const siblings =
    role === 'action' ? catalogue.fitting(new Map([['controller', values.get('controller') ?? '']])) : [];
  const renamed = siblings.find(
    ({ handler }) => handler.name.endsWith(`.${name}`) || handler.name.endsWith(`.${name}Async`),
  );
  const action = renamed?.values.get('action');
  if (renamed && action && action !== name)
    return { names: [action], hint: ` ${renamed.handler.name} is known as '${action}'.` };
  if (role !== 'page') return { names: closestNames(name, names) };
  const folder = posix.dirname(name);
  const beside = names.filter((other) => posix.dirname(other) === folder).map((other) => posix.basename(other));
  const near = same ? [same] : closestNames(posix.basename(name), beside).map((other) => posix.join(folder, other));
  const written = nameOf(reading, 'page')?.text.value ?? '/';
  const relative = (page: string): string =>
    (written.startsWith('./') ? './' : '') + posix.relative(posix.dirname(ambient.get('page') ?? '/'), page);
  return { names: written.startsWith('/') ? near : near.map(relative) };
}

/** Handlers of this name in another controller, area or folder. */
export function namesakes(
  { catalogue, values }: Trial,
  leaf: 'action' | 'page',
  role: LinkRole,
): readonly Destination[] {
  const name = values.get(leaf) ?? '';
  const near = catalogue.fitting(new Map([...values].filter(([key]) => key === leaf || key === 'controller')));
  if (near.length > 0 || role !== leaf) return near;
  const last = posix.basename(name).toLowerCase();
  return catalogue.table.destinations.filter(
    ({ values: own }) => posix.basename(own.get(leaf) ?? '').toLowerCase() === last,
  );
}

export function moveTo(reading: Reading, destination: Destination, values: Trial['values']): Fix[] {
  const edits = (['controller', 'area', 'page'] as const).flatMap((role) => {
    const own = destination.values.get(role) ?? '';
    if (mayEqual(own, values.get(role) ?? '') || (!own && role !== 'area')) return [];
    return [nameOf(reading, role)?.replace(own) ?? reading.add(role, own)];
  });
  const made = edits.filter((edit) => edit !== undefined);
  const isWhole = made.length === edits.length && new Set(made.map(({ at }) => at.start)).size === made.length;
  return isWhole && made.length > 0 ? [{ title: `Link to ${titleOf(destination)}`, edits: made }] : [];
}

export function titleOf({ handler, values }: Destination): string {
  const area = values.get('area');
  return area && !values.has('page') ? `${handler.name} in the area '${area}'` : handler.name;
}

export function changes(reading: Reading, role: LinkRole, names: readonly string[]): Fix[] {
  const written = nameOf(reading, role);
  return written ? names.map((name) => ({ title: `Change to '${name}'`, edits: [written.replace(name)] })) : [];
}
