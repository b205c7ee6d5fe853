/** What of a table decides that a link is sound, free of positions. While it stays the same, so does that verdict. */
import { lineageOf } from '../../../../languages/csharp/hierarchy';
import { keyOf } from '../../../../routing/binding';
import { statusOf, type Route } from '../../../../routing/route';
import type { Catalogue } from './catalogue';

/** Whatever else resolving a link asks for, it must announce with `Catalogue.lookFurther`. */
export function signatureOf({ table, compilation }: Catalogue): string {
  const places = new Map<Route | undefined, number>(table.routes.map((route, place) => [route, place]));
  const textOf = (values: ReadonlyMap<string, string> | undefined): string => (values ? [...values].join() : '-');
  const lines = table.routes.map((route) => {
    const { template, methods, conventional, guard, handler, defaults } = route;
    const doubts = `${statusOf(route)} ${guard !== undefined}`;
    return `${template.text.value} ${methods.join()} ${conventional} ${doubts} ${textOf(defaults)} ${handler.name} ${handler.at.file}`;
  });
  for (const { values, routes, handler, owner } of table.destinations) {
    const classes = owner ? lineageOf(compilation, owner).classes.map(({ fullName }) => fullName) : [];
    const keys = handler.parameters.map(keyOf);
    lines.push(`${textOf(values)} ${routes.map((route) => places.get(route)).join()} ${classes.join()} ${keys.join()}`);
  }
  for (const { template, defaults, required, name, route } of [
    ...table.outbound,
    ...(table.endpointNames?.values() ?? []),
  ].flat())
    lines.push(`${template.text.value} ${textOf(defaults)} ${textOf(required)} ${name?.text} ${places.get(route)}`);
  return lines.join('\n');
}
