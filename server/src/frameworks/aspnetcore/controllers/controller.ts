/** Controllers and their actions, as MVC's application model has them. */
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import type { AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import type { Member } from '../../../languages/csharp/hierarchy';
import type { Method } from '../../../languages/csharp/syntax';
import type { Handler, RouteName, WrittenTemplate } from '../../../routing/route';
import type { Span } from '../../../text/span';

export interface Controller {
  readonly kind: 'controller';
  /** That of its stage. What is read through it is a dependency of this controller alone. */
  readonly machine: Machine;
  readonly type: TypeSymbol;
  /** Without the suffix. */
  readonly name: string;
  /** Its own first, then the inherited. */
  readonly attributes: readonly AttributeValue[];
  /** Those of `[Area]` and its kin, by name in lower case. */
  readonly routeValues: ReadonlyMap<string, string>;
  readonly selectors: readonly Selector[];
  readonly actions: readonly Action[];
  /** A base class or an attribute from a package, which may give it a route or actions that cannot be seen. */
  readonly outsider?: string;
  /** It is a controller only when all of these hold. */
  readonly conditions: readonly string[];
  /** Why its routes are not known. */
  readonly unresolved?: Unfollowed;
}

export interface Action {
  readonly kind: 'action';
  readonly controller: Controller;
  readonly method: Member<Method>;
  /** As routes and links know it. */
  readonly name: string;
  /** Its own first, then those of the methods that it overrides. */
  readonly attributes: readonly AttributeValue[];
  readonly routeValues: ReadonlyMap<string, string>;
  readonly selectors: readonly Selector[];
  readonly handler: Handler;
  /** How `[controller]` and the other tokens are spelt in its attribute routes. */
  readonly transformToken?: (value: string) => string;
  readonly conditions: readonly string[];
  readonly unresolved?: Unfollowed;
}

/** Code that may change routes, and could not be followed. */
export interface Unfollowed {
  readonly subject: string;
  readonly at: Span;
  /** A sentence on one route. */
  readonly reason: string;
  /** Whether it seems only to put something before the templates. */
  readonly isPrefix?: boolean;
}

export interface Selector {
  readonly template?: Omit<WrittenTemplate, 'isPrefix'>;
  readonly order?: number;
  readonly name?: RouteName;
  /** Empty for any method. */
  readonly methods: readonly string[];
  /** The attribute that gives it. */
  readonly at?: Span;
  readonly conditions: readonly string[];
  /** Set when its order or one of its methods cannot be read. */
  readonly isUnsure: boolean;
  /** An action constraint that a convention adds; completes "depends on …". */
  readonly guard?: string;
}

export const ODATA_BASE = 'ODataController';
