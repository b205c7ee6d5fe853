/** The messages beyond standard LSP, typed once for the server and the VS Code client. It holds types alone. */
import type { Location, Range, TextDocumentIdentifier, TextDocumentPositionParams } from 'vscode-languageserver';

export interface Requests {
  /** The route tables as a tree: application, then path or controller, then route. */
  'routesense/routeTree': { params: RouteTreeParams; result: readonly TreeGroup[] };
  /** What the text that someone is typing leads to. */
  'routesense/matchUrl': { params: MatchUrlParams; result: UrlMatches };
  /** Requests that can be sent to the routes of the handler at a place. */
  'routesense/routeExamples': { params: RouteExamplesParams; result: readonly RouteExample[] };
  /** How each folder's routes differ from where its branch began. It runs git, so it is only for trusted folders. */
  'routesense/routeChanges': { params: RouteChangesParams; result: readonly FolderChanges[] };
  /** A file as it was there, for the last `routeChanges`. */
  'routesense/baseText': { params: { textDocument: TextDocumentIdentifier }; result: string | null };
  /** The parts of the templates that stand in a document's constants, for a client that colours them itself. */
  'routesense/constantParts': { params: { textDocument: TextDocumentIdentifier }; result: readonly TemplatePart[] };
}

/** Sent with a `Status` when reading starts, and each time that changes have been taken in and checked. */
export type StatusMethod = 'routesense/status';

export interface InitializationOptions {
  /** Asks for `routesense/status`. */
  readonly status?: boolean;
  /** `constants` is for clients whose grammars colour the other templates, and `none` leaves a file's tokens to others. */
  readonly semanticTokens?: 'all' | 'constants' | 'none';
}

export interface Status {
  readonly isIndexing: boolean;
  readonly applications: number;
  readonly routes: number;
  readonly gaps: number;
}

export interface RouteTreeParams {
  readonly groupBy: 'path' | 'controller';
  /** Words that a route's line must all hold, or a URL that reaches it. */
  readonly filter?: string;
}

export type TreeNode = TreeGroup | TreeRoute;

export interface TreeGroup {
  readonly kind: 'application' | 'path' | 'controller';
  /** Unique in the tree, and the same after edits that leave the node in place. */
  readonly id: string;
  readonly label: string;
  readonly routeCount: number;
  /** Of the routes under it. */
  readonly faults: readonly Fault[];
  /** Sentences about an application. */
  readonly notes: readonly string[];
  readonly children: readonly TreeNode[];
  /** What source does not show of an application. */
  readonly gaps?: readonly TreeGap[];
}

export interface TreeGap {
  readonly kind: 'gap';
  readonly id: string;
  /** What it is about, as the code spells it. */
  readonly label: string;
  /** Sentences on its cause, then on what is in doubt. */
  readonly notes: readonly string[];
  readonly location: Location;
}

export interface TreeRoute {
  readonly kind: 'route';
  readonly id: string;
  /** The title without the part that its groups show. */
  readonly label: string;
  readonly route: RouteSummary;
  readonly faults: readonly Fault[];
  /** Sentences on its status. */
  readonly notes: readonly string[];
}

export interface Fault {
  readonly severity: 'error' | 'warning';
  readonly message: string;
}

export interface RouteSummary {
  /** `GET /orders/{id}`. */
  readonly title: string;
  /** In upper case, or just `*`. */
  readonly methods: readonly string[];
  /** `Class.Method`. */
  readonly handler: string;
  /** A name for people: the handler's, or for a lambda the route's name or title. */
  readonly label: string;
  readonly application: string;
  readonly status?: 'conditional' | 'unserved' | 'unresolved';
  /** Who may call it. `by` are policies, roles and guards. */
  readonly access: { readonly kind: 'anonymous' | 'authorized' | 'unknown'; readonly by: readonly string[] };
  readonly deprecated?: true;
  /** The handler's name. */
  readonly location: Location;
}

export interface MatchUrlParams {
  /** A path or a whole URL, with or without a method before it, or some words. */
  readonly text: string;
}

export interface UrlMatches {
  /** What the framework would run, for each method and application that accepts the URL. */
  readonly reached: readonly ReachedRoute[];
  /** When nothing but a gap, a fallback or a catch-all is reached: the nearest routes, and why each lost. */
  readonly near: readonly { readonly route: RouteSummary; readonly why: string }[];
  /** The gaps that may serve the URL. */
  readonly gaps: readonly { readonly reason: string; readonly location: Location }[];
  /** The first of the other routes whose line holds every word. */
  readonly named: readonly RouteSummary[];
}

export interface ReachedRoute {
  readonly route: RouteSummary;
  readonly outcome: 'matched' | 'ambiguous' | 'error' | 'unknown';
  readonly values: Readonly<Record<string, string>>;
  /** A sentence on why the request fails or cannot be decided. */
  readonly reason?: string;
}

export interface RouteExamplesParams extends TextDocumentPositionParams {
  /** Only routes with this title. */
  readonly title?: string;
  /** Only routes of the application with this name. */
  readonly application?: string;
  /** The text of the `.http` file that the request is meant for, whose host variable it then uses. */
  readonly httpFile?: string;
}

export interface RouteExample {
  readonly route: RouteSummary;
  /** The URI of the application's folder. */
  readonly folder: string;
  /** Absent when no request reaches the route. */
  readonly request?: { readonly url: string; readonly curl: string; readonly http: string };
}

export interface TemplatePart {
  readonly range: Range;
  readonly type: 'parameter' | 'function' | 'keyword' | 'number' | 'regexp' | 'macro';
}

export interface RouteChangesParams {
  /** The branch whose merge base counts. The repository's default branch, if absent. */
  readonly branch?: string;
}

export interface FolderChanges {
  /** The URI of a workspace folder. */
  readonly folder: string;
  /** What it is compared with. Absent when it cannot be compared. */
  readonly base?: { readonly name: string; readonly commit: string };
  /** A sentence that counts the changes, or says why there is no comparison. */
  readonly summary: string;
  /** Breaking changes come first. */
  readonly changes: readonly ChangeSummary[];
}

export interface ChangeSummary {
  readonly kind: 'added' | 'removed' | 'moved' | 'narrowed' | 'widened' | 'rerouted' | 'access' | 'inputs';
  /** `notable` breaks no caller, but is a change of access or is uncertain. */
  readonly weight: 'breaking' | 'notable' | 'plain';
  /** `GET /orders → GET /v2/orders`. */
  readonly title: string;
  /** Sentences on what a request now meets, and on any doubt. */
  readonly notes: readonly string[];
  /** The handler. */
  readonly location: Location;
  /** True when the handler is gone, and its place is one in the text that `routesense/baseText` gives. */
  readonly isInBase: boolean;
  /** The calls and links that it breaks. */
  readonly callers: readonly Location[];
}
