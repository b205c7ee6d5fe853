/** Code that asks the framework for a URL, and what comes of it. */
import type { Edit, Span } from '../../text/span';
import type { Traced } from '../../text/traced';
import { faultsAmong, LINK_FAULT_KINDS, type CodeFault, type Faults, type LinkFaultKind } from '../fault';
import type { Route } from '../route';

/** What a name in a link stands for. `route` is a route's name, and `handler` one of a page's handlers. */
export type LinkRole = 'action' | 'controller' | 'area' | 'page' | 'handler' | 'route';

export interface Link {
  /** The name of the method or of the tag. */
  readonly at: Span;
  /** The call, or the opening tag. */
  readonly whole: Span;
  readonly names: readonly LinkName[];
  readonly values: readonly LinkValue[];
  /** True when it may pass values besides those listed, in an object that cannot be read. */
  readonly hasUnreadValues: boolean;
  /** Where the keys of values are written: the inside of `new { … }`, or a tag's attributes after `prefix`. */
  readonly keys?: { readonly at: Span; readonly prefix: string };
  /** What happens when there is no URL. Completes "so …": "the request fails with 500". */
  readonly whenBroken: string;
  outcome(): LinkOutcome;
  /** What may stand for one of its names, given the others. */
  choices(role: LinkRole): readonly LinkChoice[];
  /** The edit that passes a variable in scope as the value of this name. */
  supply(name: string): Edit | undefined;
}

export interface LinkName {
  readonly role: LinkRole;
  /** It may hold markers of unknown text. */
  readonly text: Traced;
  /** The expression that gives it. */
  readonly at: Span;
  /** The edit that puts another name in its place. */
  replace(name: string): Edit;
}

export interface LinkValue {
  readonly name: string;
  /** The key as written, without quotes or prefix; in `new { order.Id }`, the whole expression. */
  readonly at: Span;
  /** Empty for null. Absent when it is known only at run time. */
  readonly text?: string;
  readonly valueAt: Span;
  /** A value of its type, if it is a whole number or a GUID. */
  readonly example?: () => string | undefined;
  /** The edit that gives it another key. Absent where the key is that of a method's parameter. */
  readonly rename?: (name: string) => Edit;
}

export interface LinkChoice {
  readonly name: string;
  /** Where it is declared. */
  readonly at: Span;
  readonly routes: readonly Route[];
}

/** Where the link is meant to lead: the route that gives the URL first, if one does. */
interface Aimed {
  readonly routes: readonly Route[];
}

export type LinkOutcome = Aimed &
  (
    | {
        readonly kind: 'resolved';
        /** A value that is known only at run time stands as `{id}`. */
        url(): string;
        /** The values that it takes from the current request. */
        readonly inherited: readonly string[];
      }
    /** `reason` completes "it depends on …". */
    | {
        readonly kind: 'unknown';
        readonly reason: string;
        /** Where its target is known only at run time, the routes that it may lead to. */
        readonly candidates?: readonly Route[];
      }
    | LinkFault
  );

export type LinkFault = CodeFault<LinkFaultKind>;

export function isFault(outcome: LinkOutcome): outcome is LinkFault & Aimed {
  return outcome.kind !== 'resolved' && outcome.kind !== 'unknown';
}

/** The links of an application. An edit may change them while the application stays, so ask each time. That is cheap. */
export interface Links {
  all(): readonly Link[];
  inFile(path: string): readonly Link[];
  /** With `path`, those of the links in that file. */
  faults(path?: string): readonly LinkFault[];
}

/** The faults of links, for an application's channel. */
export function linkFaults(links: () => Links | undefined): Faults {
  return (kind, file) =>
    LINK_FAULT_KINDS.some((each) => each === kind) ? faultsAmong(links()?.faults(file) ?? [])(kind) : [];
}
