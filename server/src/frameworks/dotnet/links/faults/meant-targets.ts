/** Finds the target that a broken link was meant to have, and the edits that lead there. */
import { posix } from 'node:path';
import { keyOf } from '../../../../routing/binding';
import type { LinkRole } from '../../../../routing/links/link';
import { mayEqual, type Values } from '../../../../routing/links/link-filling';
import { allowsMethod, type Route } from '../../../../routing/route';
import { parametersOf, type Parameter } from '../../../../templates/tree';
import type { Fix } from '../../../../text/span';
import { closestNames } from '../../../../text/spelling';
import type { Destination } from '../link-table';
import { nameOf, type Reading } from '../reading/reading';
import { isNamingKey } from '../resolution/catalogue';
import type { Trial } from '../resolution/trial';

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
  const renamed = siblings.find(({ methodName }) => methodName === name || methodName === `${name}Async`);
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

/** The name of the controller's action that takes just what the link passes, if only one does. It may have been renamed. */
export function soleFit({ catalogue, reading, ambient }: Trial, values: Values): string[] {
  const passed = reading.values.map(({ name }) => name.toLowerCase()).filter((key) => !isNamingKey(key));
  const fits = (route: Route): boolean => {
    const own = parametersOf(route.template).filter(({ name }) => !isNamingKey(name.toLowerCase()));
    const bound = route.handler.parameters.map((parameter) => keyOf(parameter).toLowerCase());
    const taken = route.conventional ? bound : [...bound, ...own.map(({ name }) => name.toLowerCase())];
    const isNeeded = ({ name, isOptional, defaultValue }: Parameter): boolean =>
      isOptional || defaultValue ? route.conventional && bound.includes(name.toLowerCase()) : true;
    return (
      allowsMethod(route, reading.hasFields ? 'POST' : 'GET') &&
      passed.every((key) => taken.includes(key)) &&
      own.filter(isNeeded).every(({ name }) => passed.includes(name.toLowerCase()))
    );
  };
  const isCurrent = (own: Values): boolean =>
    !reading.hasFields && ['controller', 'action'].every((key) => own.get(key) === ambient.get(key));
  const names = catalogue
    .fitting(new Map([...values].filter(([key]) => key === 'area' || key === 'controller')))
    .flatMap(({ values: own, routes }) => (routes.some(fits) && !isCurrent(own) ? (own.get('action') ?? []) : []));
  return !reading.hasUnreadValues && new Set(names).size === 1 ? names.slice(0, 1) : [];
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
