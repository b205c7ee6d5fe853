/** What a .NET framework supplies to have its links read: its link methods, and a table of what they can lead to. */
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import type { LinkChoice, LinkRole } from '../../../routing/links/link';
import type { OutboundEntry, Values } from '../../../routing/links/link-filling';
import type { Handler, Route } from '../../../routing/route';
import type { Router } from '../../../routing/router';
import type { Span } from '../../../text/span';

export interface Dialect {
  /** The first that fits a call is taken. */
  readonly methods: readonly LinkMethod[];
  readonly hasTagHelpers: boolean;
  /** Called once, and only if there is a link. */
  table(): LinkTable;
}

export interface LinkMethod {
  readonly names: readonly string[];
  /** `self` is a controller or a page model, `any` is for names that nothing else has, and `new` is a constructor. */
  readonly on: 'Url' | 'Html' | 'Results' | 'TypedResults' | 'self' | 'any' | 'new';
  /** A class from which the code's own class must derive, where two frameworks have the method. */
  readonly within?: string;
  /** `endpoint` is by a name that is compared exactly, and `expression` by a call such as `c => c.Get(2)`. */
  readonly to: 'action' | 'page' | 'route' | 'endpoint' | 'expression';
  /** The real names of the parameters (see overloads.ts), with `?` after optional ones and `...` for any more: `action values? ...`. */
  readonly overloads: readonly string[];
  /** Completes "so …". */
  readonly whenBroken: string;
  /** When it takes values from the current request; by default, always. */
  readonly ambient?: 'with-context' | 'never';
  /** Whether the client is sure to follow it with GET. */
  readonly isRedirect?: boolean;
  /** Whether it runs the action itself, so that any route will do: MVC 5's `Html.Action`. */
  readonly isChildAction?: boolean;
}

export interface LinkTable {
  readonly destinations: readonly Destination[];
  /** In the order in which the framework tries them. One with `required` empty is found only by its name. */
  readonly outbound: readonly OutboundEntry[];
  /** Those of `GetPathByName`, where they differ from the routes' names. */
  readonly endpointNames?: ReadonlyMap<string, readonly OutboundEntry[]>;
  readonly router: Router;
  /** Endpoint routing drops the current request's values when a link leads to another handler. Older routers keep them. */
  readonly keepsAmbientValues: boolean;
  /** Whether the framework tries this outbound entry for these values at all. */
  admits?(outboundEntry: OutboundEntry, values: Values, ambient: Values): boolean;
  /** Whether code out of sight may declare this name, for a link that is written here. `isNear`: it is nearly one of the application's own. */
  mayDeclare(role: LinkRole, name: string, link: Span, isNear: boolean): boolean;
  /** Whether a controller may have actions that cannot be seen, from a base class in a package, or in another host of this link. */
  mayInherit?(controller: TypeSymbol, link: Span): boolean;
  /** Whether code out of sight may add this value to links. */
  maySupply(outboundEntry: OutboundEntry, key: string): boolean;
  /** Applies options such as `LowercaseUrls`. */
  restyle?(path: string): string;
}

/** An action or a page. */
export interface Destination {
  /** `area`, `controller`, `action` and `page`, as far as it has them. */
  readonly values: Values;
  readonly handler: Handler;
  /** None where it is not known how it is reached. */
  readonly routes: readonly Route[];
  /** Its controller or its page model. */
  readonly owner?: TypeSymbol;
  /** A page's named handlers; nothing if it may have more than can be seen. */
  handlers?(): readonly LinkChoice[] | undefined;
}
