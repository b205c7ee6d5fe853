/** The one channel by which an application tells what is wrong with it. Rules turn faults into findings. */
import { once } from '../text/keyed';
import type { Fix, Span } from '../text/span';
import type { Traced } from '../text/traced';
import type { UnmatchedCall } from './calls/call';
import type { Request } from './request';
import type { Route, RouteName } from './route';

export type Fault = CodeFault | MissingTarget | TieFault | UnsettledTie | HiddenRouteFault | NameClash | UnmatchedCall;

export type FaultKind = Fault['kind'];

export type FaultOf<Kind extends FaultKind> = Kind extends CodeFault['kind']
  ? CodeFault
  : Kind extends TieFault['kind']
    ? TieFault
    : Extract<Fault, { readonly kind: Kind }>;

/** In start-up code, or in how controllers and pages are declared. */
export type SetupFaultKind =
  | 'missing-call'
  | 'failing-call'
  | 'late-endpoint'
  | 'pipeline-order'
  | 'repeated-prefix'
  | 'missing-verb'
  | 'unreached-action'
  | 'ignored-attribute'
  | 'missing-attribute-route'
  | 'unmapped-pages'
  | 'undeclared-version';

/** In how decorators are used. */
export type DecoratorFaultKind =
  'unregistered' | 'rejected' | 'ignored' | 'legacy' | 'lost-route' | 'missed-path' | 'idle-path' | 'unmerged-value';

export const LINK_FAULT_KINDS = [
  'no-target',
  'missing-value',
  'refused-value',
  'wrong-method',
  'malformed',
  'inert',
] as const;

export type LinkFaultKind = (typeof LINK_FAULT_KINDS)[number];

/** A fault whose effect only its framework can describe. */
export interface CodeFault<Kind = SetupFaultKind | DecoratorFaultKind | LinkFaultKind> {
  readonly kind: Kind;
  readonly at: Span;
  /** What happens at run time. */
  readonly message: string;
  readonly related?: readonly { readonly at: Span; readonly message: string }[];
  readonly witness?: Request;
  readonly fixes?: readonly Fix[];
  readonly insertion?: Insertion;
  /** The route that has it. */
  readonly route?: Route;
}

/** As a check gives it; its kind follows from the check. */
export type SetupFault = Omit<CodeFault, 'kind'>;

/** A statement or an attribute that is missing, and the code that it should stand before. */
export interface Insertion {
  readonly statement: string;
  readonly before: Span;
  readonly movedFrom?: Span;
}

/** A default of a pattern that names a controller, action or area which does not exist. */
export interface MissingTarget {
  readonly kind: 'missing-target';
  readonly at: Span;
  /** The name as it is written. */
  readonly name: Traced;
  readonly message: string;
  /** The names that do exist. */
  readonly candidates: readonly string[];
}

/** An `odd-tie` takes a request that hardly anyone sends. */
export interface TieFault {
  readonly kind: 'tie' | 'odd-tie';
  readonly route: Route;
  /** The first of those that it ties with. */
  readonly rivals: readonly Route[];
  readonly witness: Request;
  /** An attribute that parts the routes. */
  readonly mark?: { readonly before: Span; readonly attribute: string };
}

/** It may tie with `other` for all that is known: their regexes are too complex, or there are too many like them. */
export interface UnsettledTie {
  readonly kind: 'unsettled-tie';
  readonly route: Route;
  readonly other: Route;
  readonly cause: 'regex' | 'crowd';
}

export interface HiddenRouteFault {
  readonly kind: 'hidden-route';
  /** The route's template or, where all routes of one are hidden, a pattern or an action. */
  readonly at: Span;
  readonly route: Route;
  /** The route that takes the witness. */
  readonly winner: Route;
  readonly witness: Request;
  /** Where the router chooses in stages, and the winner alone does not explain the loss. */
  readonly message?: string;
}

export interface NameClash {
  readonly kind: 'name-clash';
  readonly route: Route;
  readonly name: RouteName;
  readonly other: { readonly route: Route; readonly name: RouteName };
}

/** With `file`, those in other files may be left out. */
export type Faults = <Kind extends FaultKind>(kind: Kind, file?: string) => readonly FaultOf<Kind>[];

export type FaultFinders = {
  readonly [Kind in FaultKind]?: () => Iterable<Omit<FaultOf<Kind>, 'kind'>>;
};

/** Each kind is looked for once, when it is first asked for. Kinds without a finder are left to `others`. */
export function faultsBy(finders: FaultFinders, others?: Faults): Faults {
  const found = new Map(
    Object.entries(finders).map(([kind, find]) => [kind, once(() => [...find()].map((fault) => ({ ...fault, kind })))]),
  );
  return <Kind extends FaultKind>(kind: Kind, file?: string) =>
    (found.get(kind)?.() as FaultOf<Kind>[] | undefined) ?? others?.(kind, file) ?? [];
}

/** For faults that are all known already. */
export function faultsAmong(all: readonly Fault[]): Faults {
  return <Kind extends FaultKind>(kind: Kind) => all.filter((fault): fault is FaultOf<Kind> => fault.kind === kind);
}
