/** A link table with its indexes, so that no link is compared with every route. */
import type { Compilation } from '../../../../languages/csharp/compilation';
import { mayEqual, type OutboundEntry, type Values } from '../../../../routing/links/link-filling';
import { groupBy, once, remember } from '../../../../text/keyed';
import { hasUnknown } from '../../../../text/unknown';
import type { Destination, LinkTable } from '../link-table';

/** The values that name a handler. */
export const NAMING_KEYS = ['area', 'controller', 'action', 'page'] as const;

export function isNamingKey(key: string): boolean {
  return key === 'action' || key === 'controller' || key === 'area' || key === 'page';
}

export class Catalogue {
  readonly table: Omit<LinkTable, 'router' | 'gaps' | 'isDeclaredElsewhere' | 'mayInherit' | 'maySupply'>;
  /** Those of the naming keys that some handler has. Without Razor Pages, `page` is a value like any other. */
  readonly keys: readonly string[];
  /** How often a link has needed more than the table's signature holds. */
  furtherLooks = 0;
  private readonly fits = new Map<string, readonly Destination[]>();
  private readonly trials = new Map<string, readonly OutboundEntry[]>();
  private readonly byLeaf: ReadonlyMap<string, readonly Destination[]>;
  private readonly entriesByLeaf: ReadonlyMap<string | undefined, readonly OutboundEntry[]>;
  private readonly byName: ReadonlyMap<string | undefined, readonly OutboundEntry[]>;
  private readonly byController = once(() => groupBy(this.table.destinations, ({ values }) => controllerOf(values)));
  private readonly places = once(
    () => new Map(this.table.outbound.map((outboundEntry, place) => [outboundEntry, place])),
  );

  /** `compilation` is that of the table's stage. */
  constructor(
    private readonly whole: LinkTable,
    readonly compilation: Compilation,
  ) {
    const { destinations, outbound } = (this.table = whole);
    this.keys = NAMING_KEYS.filter((key) => destinations.some(({ values }) => values.has(key)));
    this.byLeaf = groupBy(destinations, ({ values }) => leafOf(values));
    this.entriesByLeaf = groupBy(outbound, ({ required }) => required && leafOf(required));
    this.byName = groupBy(outbound, ({ name }) => name?.text.toLowerCase());
  }

  /** The table, for what its signature leaves out: the router, gaps, and the code behind routes. */
  lookFurther(): LinkTable {
    this.furtherLooks++;
    return this.whole;
  }

  /** Those that these values may name, whatever they leave out. */
  fitting(values: Values): readonly Destination[] {
    const keys = ['area', 'controller', values.get('action') ? 'action' : 'page'];
    const known = keys.filter((key) => values.has(key) && !hasUnknown(values.get(key) ?? ''));
    return remember(this.fits, known.map((key) => `${key}=${values.get(key)}`).join('\n'), () => {
      const leaf = leafOf(values);
      const candidates = leaf && !hasUnknown(leaf) ? (this.byLeaf.get(leaf) ?? []) : this.ofController(values);
      return candidates.filter(({ values: own }) =>
        known.every((key) => mayEqual(values.get(key) ?? '', own.get(key) ?? '')),
      );
    });
  }

  /** The routes of the handlers that have this action's or page's name, and the patterns, in the order of trial. */
  entriesFor(values: Values): readonly OutboundEntry[] {
    const leaf = leafOf(values);
    return remember(this.trials, leaf, () => {
      const own = leaf ? (this.entriesByLeaf.get(leaf) ?? []) : [];
      const place = (outboundEntry: OutboundEntry): number => this.places().get(outboundEntry) ?? 0;
      return [...own, ...(this.entriesByLeaf.get(undefined) ?? [])].sort((a, b) => place(a) - place(b));
    });
  }

  named(name: string, isEndpointName: boolean): readonly OutboundEntry[] {
    const { endpointNames } = this.table;
    return (isEndpointName && endpointNames ? endpointNames.get(name) : this.byName.get(name.toLowerCase())) ?? [];
  }

  private ofController(values: Values): readonly Destination[] {
    const name = controllerOf(values);
    const index = name && this.byController();
    return index && !index.has(undefined) ? (index.get(name) ?? []) : this.table.destinations;
  }
}

/** Whether each value that names a handler is the link's, or else the current request's or empty. */
export function isNamedBy(own: Values, keys: Iterable<string>, values: Values, ambient: Values): boolean {
  return [...keys].every((key) => {
    const value = own.get(key) ?? '';
    const given = values.get(key);
    return given === undefined ? value === '' || mayEqual(value, ambient.get(key) ?? '') : mayEqual(value, given);
  });
}

/** Nothing for a name that is not known, which may equal any other. */
function controllerOf(values: Values): string | undefined {
  const name = values.get('controller') ?? '';
  return hasUnknown(name) ? undefined : name.toLowerCase();
}

function leafOf(values: Values): string {
  return (values.get('action') || (values.get('page') ?? '')).toLowerCase();
}
