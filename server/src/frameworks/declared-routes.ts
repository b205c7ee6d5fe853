/** Where `routesense.json` declares each of its routes, and which routes those replace. */
import { textOf, type Sources } from '../languages/sources';
import type { Route } from '../routing/route';
import type { Span } from '../text/span';
import type { Declarations, DeclaredRoute } from './framework';

export function locateDeclaredRoutes(
  { file, routes }: Declarations,
  sources: Sources,
): { declared: DeclaredRoute; at: Span }[] {
  if (file === undefined || routes.length === 0) return [];
  const text = sources.read(file, textOf) ?? '';
  let from = Math.max(text.search(/"routes"\s*:/), 0);
  return routes.map((declared) => {
    const literal = JSON.stringify(declared.template);
    const start = text.indexOf(literal, from);
    from = Math.max(start + 1, from);
    return { declared, at: { file, start: Math.max(start, 0), end: start < 0 ? 0 : start + literal.length } };
  });
}

/** A declaration takes the place of what could not be read of its handler's routes. */
export function isReplaced(
  { declarations }: { readonly declarations: Declarations },
  { handler, unresolved, unserved }: Route,
): boolean {
  return (unresolved ?? unserved) !== undefined && declarations.routes.some((route) => route.handler === handler.name);
}
