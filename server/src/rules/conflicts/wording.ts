/** How conflict messages name the other route. */
import { methodsText, type Route } from '../../routing/route';
import type { Finding } from '../rule';

/** By its handler, unless that does not tell it from `beside`. */
export function routeTitle(route: Route, beside: Route): string {
  const { name, isAnonymous } = route.handler;
  if (isAnonymous) return `'${route.path}'`;
  if (name !== beside.handler.name) return name;
  const [{ file }, here] = [route.handler.at, beside.handler.at.file];
  if (file !== here) return `${name} in ${shortestTail(file, here)}`;
  return route.handler.at.start === beside.handler.at.start ? `its other route '${route.path}'` : `its overload`;
}

/** The file's name, with as many folders as tell it from the other file. */
function shortestTail(file: string, other: string): string {
  const [own, others] = [file.split('/'), other.split('/')];
  let length = 1;
  while (length < own.length && own.at(-length) === others.at(-length)) length++;
  return own.slice(-length).join('/');
}

export function relatedRoute({ at, methods, path, handler }: Route): NonNullable<Finding['related']>[number] {
  return { at, message: `${methodsText(methods)} ${path} in ${handler.name}` };
}
