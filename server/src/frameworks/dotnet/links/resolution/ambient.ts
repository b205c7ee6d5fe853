/** The requests during which a piece of code may run, each as the route values that it has. */
import type { Compilation, TypeSymbol } from '../../../../languages/csharp/compilation';
import { lineageOf } from '../../../../languages/csharp/hierarchy';
import type { Values } from '../../../../routing/links/link-filling';
import type { Route } from '../../../../routing/route';
import { parametersOf } from '../../../../templates/tree';
import { groupBy, once, remember, uniqueBy } from '../../../../text/keyed';
import { encloses, type Span } from '../../../../text/span';
import { unknownText } from '../../../../text/unknown';
import type { Destination } from '../link-table';
import type { Catalogue } from './catalogue';
import { isNamedElsewhere, renderedBy } from './renderers';

export interface Occasions {
  readonly ambients: readonly Values[];
  /** False for code that any request may run, such as a layout or a service. `ambients` is then only the likeliest. */
  readonly isComplete: boolean;
  /** These with the less likely ones, which are searched for only before a fault is reported. */
  widened?(): Occasions;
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
  private readonly ofViews = new Map<string, Occasions>();
  private readonly ofClasses = new Map<TypeSymbol, Occasions>();
  private readonly rendered = new Map<Span, readonly string[]>();
  private readonly byFile = once(() => {
    const { destinations, routes: served } = this.catalogue.table;
    const named = new Set(destinations.flatMap(({ routes }) => routes));
    const others = served.filter((route) => !named.has(route));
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
  ) {}

  /** The handler around it, or else every handler of its class. */
  ofCode(at: Span, owner: TypeSymbol | undefined): Occasions {
    const around = (this.byFile().get(at.file) ?? []).filter(({ handler }) => encloses(handler.declaration, at));
    if (around.length > 0) return occasionsOf(around);
    if (!owner) return ANY_REQUEST;
    return remember(this.ofClasses, owner, () => {
      const all = this.byClass().get(owner);
      return all ? occasionsOf(all.map(({ destination }) => destination)) : ANY_REQUEST;
    });
  }

  ofView(path: string): Occasions {
    return remember(this.ofViews, path, () => this.findOfView(path));
  }

  /** A page serves itself, and `Views/Orders/Edit.cshtml` is rendered by the actions of Orders that have or mention its name. */
  private findOfView(path: string): Occasions {
    const pages = this.byFile().get(path);
    if (pages) return occasionsOf(pages);
    const [, area = '', controller = '', view = ''] = VIEW_PATH.exec(path) ?? [];
    const actions = controller ? this.catalogue.fitting(new Map(Object.entries({ area, controller }))) : [];
    if (actions.length === 0) return this.ofSharedView(path);
    const name = view.toLowerCase();
    const renders = (code: Span): boolean =>
      remember(this.rendered, code, () => renderedBy(this.compilation, code)).includes(name);
    const own = actions.filter(({ values }) => values.get('action')?.toLowerCase() === name);
    const others = (): Destination[] =>
      actions.filter((each) => !own.includes(each) && renders(each.handler.declaration));
    if (own.length === 0) return { ...occasionsOf([...others(), ...actions]), isComplete: false };
    const widened = (): Occasions => {
      const all = occasionsOf([...own, ...others()]);
      const isShared =
        this.helpersOf(actions).some(renders) || isNamedElsewhere(this.compilation, path, controller, view);
      return isShared ? { ...all, isComplete: false } : all;
    };
    return { widened: once(widened), ...occasionsOf(own) };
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

  /** The methods of their controller that are no actions. */
  private helpersOf(actions: readonly Destination[]): Span[] {
    const owner = actions[0]?.owner;
    return (owner ? lineageOf(this.compilation, owner).classes : [])
      .flatMap(({ parts }) => parts.flatMap(({ methods }) => methods))
      .filter((method) => !actions.some(({ handler }) => encloses(handler.declaration, method)));
  }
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
