/** What the links of one application can lead to. */
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import type { Gap, NameRole } from '../../../routing/gap';
import type { LinkChoice } from '../../../routing/links/link';
import type { OutboundEntry, Values } from '../../../routing/links/link-filling';
import type { Handler, Route } from '../../../routing/route';
import type { Router } from '../../../routing/router';
import type { Span } from '../../../text/span';

export interface LinkTable {
  readonly destinations: readonly Destination[];
  /** In the order in which the framework tries them. One with `required` empty is found only by its name. */
  readonly outbound: readonly OutboundEntry[];
  /** Those of `GetPathByName`, where they differ from the routes' names. */
  readonly endpointNames?: ReadonlyMap<string, readonly OutboundEntry[]>;
  /** Those of handlers that are no destination too, since links may stand in them. */
  readonly routes: readonly Route[];
  readonly router: Router;
  /** What the router answers when a route fits a request in all but its method. */
  readonly wrongMethod: 'method-not-allowed' | 'not-found';
  /** Endpoint routing drops the current request's values when a link leads to another handler. Older routers keep them. */
  readonly keepsAmbientValues: boolean;
  /** Whether the framework tries this outbound entry for these values at all. */
  admits?(outboundEntry: OutboundEntry, values: Values, ambient: Values): boolean;
  gaps(): readonly Gap[];
  /** Whether another project, which may be loaded with the one that holds the link, declares this name. */
  isDeclaredElsewhere(role: NameRole, name: string, link: Span, isNear: () => boolean): boolean;
  /** Whether a controller may answer to names that none of its actions has, here or in another host of this link. */
  mayInherit(controller: TypeSymbol, link: Span): boolean;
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
  /** An action's method, whose name need not be the action's. */
  readonly methodName?: string;
  /** None where it is not known how it is reached. */
  readonly routes: readonly Route[];
  /** Its controller or its page model. */
  readonly owner?: TypeSymbol;
  /** A page's named handlers; nothing if it may have more than can be seen. */
  handlers?(): readonly LinkChoice[] | undefined;
}
