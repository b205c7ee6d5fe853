/** What the routes of `routesense.json` are in every framework, and which routes they replace. */
import type { Sources } from '../languages/sources';
import { ANY_METHOD, statusOf, type Handler, type Route, type WrittenTemplate } from '../routing/route';
import { derivedText } from '../text/traced';
import type { Declarations } from './framework';

export type DeclaredParts = Pick<
  Route,
  'methods' | 'at' | 'handler' | 'name' | 'conditions' | 'notes' | 'conventional'
> & {
  readonly written: readonly [WrittenTemplate];
};

export interface DeclaredRouteReader {
  readonly sources: Sources;
  /** The template as the framework's parser takes it. */
  spell(template: string): string;
  /** Nothing unless this application has that method. */
  findHandler(className: string, methodName: string): Handler | undefined;
  /** Whether this application has a class of this name. */
  hasClass(className: string): boolean;
}

/** One whose handler's class is in another application of the workspace belongs to that one, and is left out. */
export function declaredParts({ routes }: Declarations, reader: DeclaredRouteReader): DeclaredParts[] {
  return routes.flatMap(({ template, at, methods, handler: named, name }) => {
    const [className = '', methodName] = named?.split('.').slice(-2) ?? [];
    const handler = methodName ? reader.findHandler(className, methodName) : undefined;
    if (!handler && methodName && !reader.hasClass(className) && reader.sources.declaring(className).length > 0)
      return [];
    return {
      methods: methods?.length ? methods : [ANY_METHOD],
      at,
      written: [{ text: derivedText(reader.spell(template), at), at, isPrefix: false }],
      handler: handler ?? { name: named ?? 'declared', at, declaration: at, parameters: [], isUnread: true },
      name: name === undefined ? undefined : { text: name, at },
      conventional: false,
      conditions: [],
      notes: ['It is declared in routesense.json.'],
    };
  });
}

/** A declaration takes the place of what could not be read of its handler's routes. */
export function isReplaced({ declarations }: { readonly declarations: Declarations }, route: Route): boolean {
  if (!declarations.routes.some(({ handler }) => handler === route.handler.name)) return false;
  const status = statusOf(route);
  return status === 'unserved' || status === 'unresolved';
}
