/** The requests during which a piece of code may run, each as the route values that it has. */
import type { Compilation, TypeSymbol } from '../../../../languages/csharp/compilation';
import { lineageOf } from '../../../../languages/csharp/hierarchy';
import { textOf } from '../../../../languages/sources';
import type { Values } from '../../../../routing/links/link-filling';
import type { Route } from '../../../../routing/route';
import { parametersOf } from '../../../../templates/tree';
import { groupBy, once, uniqueBy } from '../../../../text/keyed';
import { encloses, type Span } from '../../../../text/span';
import { unknownText } from '../../../../text/unknown';
import type { Catalogue } from './catalogue';
import type { Destination } from '../dialect';

export interface Occasions {
  readonly ambients: readonly Values[];
  /** False for code that any request may run, such as a layout or a service. `ambients` is then only the likeliest. */
  readonly isComplete: boolean;
  /** A search for further callers, which is made only before a fault is reported. */
  mayHaveMore?(): boolean;
}

const ANY_REQUEST: Occasions = { ambients: [new Map()], isComplete: false };
const VIEW_PATH = /(?:\/Areas\/([^/]+))?\/Views\/(?:.*\/)?([^/]+)\/([^/.]+)[^/]*\.cshtml$/i;

/** Optional values are taken to be there. */
export function ambientOf(naming: Values | undefined, route: Route | undefined): Values {
  const parameters = route ? parametersOf(route.template).map(({ name }) => name.toLowerCase()) : [];
  return new Map([
    ...(route?.defaults ?? []),
    ...parameters.map((key) => [key, unknownText(key).value] as const),
    ...[...(naming ?? [])].filter(([, value]) => value !== ''),
  ]);
}

export class Callers {
  private readonly byFile = once(() => {
    const { destinations } = this.catalogue.table;
    const named = new Set(destinations.flatMap(({ routes }) => routes));
    const others = this.routes.filter((route) => !named.has(route));
    const all = [
      ...destinations,
      ...others.map((route): Destination => ({ values: new Map(), handler: route.handler, routes: [route] })),
    ];
    return groupBy(all, ({ handler }) => handler.declaration.file);
  });

  private readonly byClass = once(() => {
    const pairs = this.catalogue.table.destinations.flatMap((destination) =>
      (destination.owner ? lineageOf(this.compilation, destination.owner).classes : []).map((type) => ({
        type,
        destination,
      })),
    );
    return groupBy(pairs, ({ type }) => type);
  });

  constructor(
    private readonly compilation: Compilation,
    private readonly catalogue: Catalogue,
    private readonly routes: readonly Route[],
  ) {}

  /** The handler around it, or else every handler of its class. */
  ofCode(at: Span, owner: TypeSymbol | undefined): Occasions {
    const around = (this.byFile().get(at.file) ?? []).filter(({ handler }) => encloses(handler.declaration, at));
    if (around.length > 0) return occasionsOf(around);
    const all = owner && this.byClass().get(owner);
    return all ? occasionsOf(all.map(({ destination }) => destination)) : ANY_REQUEST;
  }

  /** A page serves itself, and `Views/Orders/Edit.cshtml` is rendered by the actions of Orders that have or mention its name. */
  ofView(path: string): Occasions {
    const pages = this.byFile().get(path);
    if (pages) return occasionsOf(pages);
    const [, area = '', controller = '', view = ''] = VIEW_PATH.exec(path) ?? [];
    const actions = controller ? this.catalogue.fitting(new Map(Object.entries({ area, controller }))) : [];
    if (actions.length === 0) return this.ofSharedView(path);
    const isOwn = ({ values }: Destination): boolean => mayBeNamed(values.get('action'), view);
    const rendering = new RegExp(
      `View\\w*\\(\\s*(viewName:\\s*)?("[^"]*|nameof\\()\\b${view.replace(/\W/g, '.')}\\b`,
      'i',
    );
    const own = actions.filter(isOwn);
    const others = actions.filter(
      (each) => !isOwn(each) && rendering.test(this.compilation.codeOf(each.handler.declaration)),
    );
    const isShared = (): boolean => this.isNamedElsewhere(path, view, controller, actions, rendering);
    return own.length > 0
      ? { mayHaveMore: once(isShared), ...occasionsOf([...own, ...others]) }
      : { ...occasionsOf([...others, ...actions]), isComplete: false };
  }

  /** In a layout of folders by feature, such as `Features/Orders/Edit.cshtml`, the likeliest request is still to `Orders.Edit`. */
  private ofSharedView(path: string): Occasions {
    const [controller = '', action = ''] = path
      .replace(/\.cshtml$/, '')
      .split('/')
      .slice(-2);
    const namesakes = this.catalogue.fitting(new Map(Object.entries({ controller, action })));
    const area = /\/Areas\/([^/]+)\//i.exec(path)?.[1];
    if (area) return { ambients: [new Map([['area', area]])], isComplete: false };
    return namesakes.length > 0 ? { ...occasionsOf(namesakes), isComplete: false } : ANY_REQUEST;
  }

  /** By its path from anywhere, or by its name from a helper of its controller or from a view beside it. */
  private isNamedElsewhere(
    path: string,
    view: string,
    controller: string,
    actions: readonly Destination[],
    rendering: RegExp,
  ): boolean {
    const { compilation } = this;
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const byPath = new RegExp(`(Views|\\.\\.)/${`${controller}/${view}`.replace(/[^\w/]/g, '.')}\\b`, 'i');
    const asPartial = new RegExp(`partial[^\\n]*"${view.replace(/\W/g, '.')}(\\.cshtml)?"`, 'i');
    const owner = actions[0]?.owner;
    const helpers = (owner ? lineageOf(compilation, owner).classes : [])
      .flatMap(({ parts }) => parts.flatMap(({ methods }) => methods))
      .filter((method) => !actions.some(({ handler }) => encloses(handler.declaration, method)));
    return (
      helpers.some((method) => rendering.test(compilation.codeOf(method))) ||
      compilation.sources.mentioning(view).some((other) => {
        const text = compilation.sources.read(other, textOf) ?? '';
        return byPath.test(text) || (other.startsWith(folder) && asPartial.test(text));
      })
    );
  }
}

function mayBeNamed(action: string | undefined, view: string): boolean {
  return action?.toLowerCase() === view.toLowerCase();
}

/** What is not known to be served may be served with more values than it shows. */
function occasionsOf(destinations: readonly Destination[]): Occasions {
  const ambients = destinations.flatMap(({ values, routes }) =>
    routes.length > 0 ? routes.map((route) => ambientOf(values, route)) : [ambientOf(values, undefined)],
  );
  return {
    ambients: uniqueBy(ambients, (ambient) => [...ambient].join()),
    isComplete: destinations.every(({ routes }) =>
      routes.every(({ unserved, unresolved }) => (unserved ?? unresolved) === undefined),
    ),
  };
}
