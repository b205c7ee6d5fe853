/** What a framework gives the workspace, and what `routesense.json` may tell it. */
import type { Sources } from '../languages/sources';
import type { Application } from '../routing/application';
import type { Span } from '../text/span';

export interface Framework {
  readonly id: string;
  /** Loads what `discover` and `build` need, such as a parser, if these sources call for it. */
  prepare?(sources: Sources): Promise<void>;
  /** Finds the applications. It should read little, since a change to what it reads rebuilds all of them. */
  discover(sources: Sources): readonly ApplicationPlan[];
}

export interface ApplicationPlan {
  /** The host project's folder. The nearest `routesense.json` at or above it applies. */
  readonly folder: string;
  /** Whether a source file can be part of it. Changes to other files are ignored unless `build` has read them. */
  covers(path: string): boolean;
  /** One plan may turn out to be several applications, or none. */
  build(sources: Sources, declarations: Declarations): readonly Application[];
}

/** What cannot be read from source. */
export interface Declarations {
  /** Constraints that code out of sight registers. `pattern` is a .NET regex that a whole value must match. */
  readonly constraints: Readonly<Record<string, { readonly description?: string; readonly pattern?: string }>>;
  /** Values of `[token]`s; null where the value is not known. */
  readonly tokens: Readonly<Record<string, string | null>>;
  /** Values of unknown parts, by the label in their marker: `config.Prefix` for `⟨config.Prefix⟩`. */
  readonly values: Readonly<Record<string, string>>;
  /** A prefix that something out of sight puts before every route of a controller. */
  readonly prefix?: string;
  /** TypeScript decorators by name: `prefix` for a class, or the HTTP method (`*` for any) for a handler. */
  readonly decorators: Readonly<Record<string, string>>;
  /** Routes that code which cannot be followed registers. */
  readonly routes: readonly DeclaredRoute[];
  /** The templates that a gap serves, by its subject. */
  readonly gaps: Readonly<Record<string, readonly string[]>>;
}

export interface DeclaredRoute {
  readonly template: string;
  /** Where the template stands in `routesense.json`. */
  readonly at: Span;
  readonly methods?: readonly string[];
  /** `Class.Method`. */
  readonly handler?: string;
  readonly name?: string;
}
