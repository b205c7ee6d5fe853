/** What a decorator framework tells the driver, and what it gets from it. */
import type { Library, Machine } from '../../../languages/typescript/evaluation/machine';
import type { ClassValue } from '../../../languages/typescript/evaluation/values';
import type { CheckedTemplate } from '../../../routing/application';
import type { Gap } from '../../../routing/gap';
import type { Access, Listing } from '../../../routing/route';
import type { Router } from '../../../routing/router';
import type { Dialect } from '../../../templates/express/dialect';
import type { Span } from '../../../text/span';
import type { Declarations } from '../../framework';
import type { Decorations } from '../access/decorations';
import type { InputDecorators } from '../inputs/inputs';
import type { Fault, NodeHandler, NodeRoute } from '../model';
import type { PathPart } from '../paths';
import type { ScriptProject } from '../projects';
import type { ExpressOptions } from '../router/express';
import type { Server } from '../server/server';
import type { ClassRef } from './class-refs';

export interface DecoratorFramework<C extends Controller = Controller, H extends Host = Host> {
  readonly id: string;
  readonly library?: Library;
  /** Reads one class, knowing nothing of the application that it is part of. */
  controllerOf(machine: Machine, type: ClassValue, declarations: Declarations): C | undefined;
  /** Reads the start-up code. It should name controllers without reading their files. */
  hostsOf(project: ScriptProject, machine: Machine): readonly H[];
  /** For the controllers of a package that has no start-up code. */
  defaultHost(project: ScriptProject, machine: Machine, folder: string, controllers: readonly C[]): H;
  routesOf(controller: C, mounting: Mounting, host: H, declarations: Declarations): readonly NodeRoute[];
  /** Why the host does not register a controller of its package. */
  explain(project: ScriptProject, machine: Machine, controller: C, host: H): Absence;
  /** Who may call a handler, as far as decorators and guards tell. The driver adds the server's middleware. */
  readonly accessOf?: (machine: Machine, decorations: Decorations, host: H) => Access;
  readonly parameters?: InputDecorators;
  /** Where there is more to it than an Express router over the routes in their order. */
  tableOf?(host: H, routes: readonly NodeRoute[], controllers: readonly C[], gaps: readonly Gap[]): Table;
}

export interface Controller {
  readonly ref: ClassRef;
  /** Its name in its declaration. */
  readonly at: Span;
  readonly name: string;
  /** The keys of the classes that it extends. */
  readonly bases: readonly string[];
  /** False for a class that nobody would expect to be served unless something lists it. */
  readonly isMarked: boolean;
  readonly paths: readonly PathPart[];
  readonly actions: readonly Action[];
  /** Controllers that are served under its path, after its own routes. */
  readonly children?: readonly ClassRef[];
  /** The middleware of its class that may turn the requests of those away. */
  readonly middleware?: readonly string[];
  readonly faults: readonly Fault[];
  /** What may give it more routes under its path. */
  readonly gaps: readonly Omit<Gap, 'reach'>[];
}

/** One method and path of a handler. */
export interface Action {
  readonly method: string;
  readonly path: PathPart;
  readonly handler: NodeHandler;
  readonly listing?: Listing;
  readonly passesOn?: boolean;
  /** Present where the route is a regular expression. */
  readonly regex?: { readonly pattern: string; readonly flags: string };
  readonly unresolved?: string;
}

/** One server, as its start-up code sets it up. */
export interface Host {
  readonly folder: string;
  /** The file that starts it. */
  readonly entry?: string;
  readonly dialect: Dialect;
  readonly express?: ExpressOptions;
  /** In the order of registration. */
  readonly mountings: readonly Mounting[];
  /** What a controller that it does not register would be served under. */
  readonly prefixes?: readonly PathPart[];
  /** The condition under which code that cannot be read registers further controllers. One of its gaps tells where. */
  readonly unread?: string;
  /** What is put on the server beside the controllers. */
  readonly server?: Server;
  readonly gaps?: readonly Gap[];
  readonly faults?: readonly Fault[];
  /** Takes its place if only that one accepts the routes, where `package.json` leaves the version open. */
  readonly alternative?: this;
}

/** How a controller is registered. */
export interface Mounting extends Pick<
  NodeRoute,
  'conditions' | 'unserved' | 'unresolved' | 'orderGroup' | 'listings'
> {
  readonly ref: ClassRef;
  /** The outermost first. */
  readonly prefixes: readonly PathPart[];
  /** What the controllers above it may turn its requests away with. */
  readonly middleware?: readonly string[];
  /** Take the place of the controller's own. */
  readonly paths?: readonly PathPart[];
}

export type Absence =
  | { readonly kind: 'unserved'; readonly reason: string; readonly fault?: Fault }
  /** Code that cannot be followed may register it. */
  | { readonly kind: 'unsure'; readonly condition: string; readonly gap?: Gap };

export interface Table {
  readonly routes: readonly NodeRoute[];
  readonly router: Router<NodeRoute>;
  readonly faults?: readonly Fault[];
  readonly failure?: string;
  readonly otherTemplates?: readonly CheckedTemplate[];
}
