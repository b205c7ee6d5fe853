/** The one facade: every feature, asked in plain data. The front ends and most tests use nothing else. */
import { callCounts, callersOf } from './features/calls/callers';
import { renameSegmentAt, segmentRenameTargetAt } from './features/calls/rename';
import { completionsAt } from './features/completion';
import type { Completion } from './features/completion/item';
import { codeActionsAt, type CodeAction } from './features/diagnostics/code-actions';
import { checkingSteps, configurationFaults, diagnosticsOf } from './features/diagnostics/diagnostics';
import { gapHintsIn } from './features/diagnostics/gap-hints';
import { reportedGaps, type ReportedGap } from './features/diagnostics/gaps';
import { diagnosticsUnder } from './features/diagnostics/project-findings';
import type { RouteChange } from './features/diff/change';
import { changesBetween } from './features/diff/changes';
import type { Hover } from './features/hover/content';
import { hoverAt } from './features/hover/hover';
import type { LinkTo } from './features/hover/markdown';
import { symbolsFor, type RouteSymbol } from './features/lookup/symbols';
import { answersTo, nearRoutesTo, type Answer, type Query } from './features/lookup/url-lookup';
import { callerLensesIn, codeLensesIn, type CallerLens, type CodeLens } from './features/overview/code-lenses';
import { renameAt, renameTargetAt, type Refusal, type RenameTarget } from './features/parameters/rename';
import { definitionsAt, highlightsAt, referencesAt } from './features/templates/navigation';
import type { Definition, Occurrence } from './features/templates/places';
import { semanticTokensIn, type SemanticToken, type TokenScope } from './features/templates/semantic-tokens';
import { signatureHelpAt, type SignatureHelp } from './features/templates/signature-help';
import type { ServedRoute } from './features/templates/template-uses';
import { prepareCalls } from './languages/calls';
import type { Application } from './routing/application';
import type { NearRoute } from './routing/requests/near-routes';
import type { Route } from './routing/route';
import type { Diagnostic } from './rules/rule';
import type { Lines } from './text/lines';
import type { Edit, Position, Span } from './text/span';
import { Workspace, type WorkspaceOptions } from './workspace/workspace';

export class Service {
  private readonly workspace: Workspace;

  /** A twin is a loaded service for another revision of the same folders. Files that are the same there are not read again. */
  constructor(
    options: WorkspaceOptions,
    twin?: { readonly service: Service; readonly isSame: (path: string) => boolean },
  ) {
    this.workspace = new Workspace(options, twin && { files: twin.service.workspace.files, isSame: twin.isSame });
  }

  /** Reads the roots. Until it ends, answers cover the files read so far. */
  async load(onProgress?: (files: number) => void): Promise<void> {
    await this.workspace.refresh(this.workspace.sources.roots, onProgress);
    await prepareCalls(this.workspace.sources);
  }

  /** These files or folders were created, changed or deleted on disk. */
  async refresh(paths: readonly string[]): Promise<void> {
    await this.workspace.refresh(paths);
    await prepareCalls(this.workspace.sources);
  }

  /** The text counts at once; the promise ends when any parser that it calls for is loaded. */
  async setText(path: string, text: string): Promise<void> {
    this.workspace.setText(path, text);
    await this.workspace.prepare();
    await prepareCalls(this.workspace.sources);
  }

  forgetText(path: string): void {
    this.workspace.forgetText(path);
  }

  /**
   * What `diagnostics` or, with `path`, `diagnosticsIn` gives, with `pause` awaited between its steps.
   * Nothing, if a change comes meanwhile.
   */
  async check(pause: () => Promise<void>, path?: string): Promise<readonly Diagnostic[] | undefined> {
    const { version } = this.workspace;
    const steps = checkingSteps(this.workspace, path);
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      await pause();
      if (this.workspace.version !== version) return undefined;
    }
  }

  applications(): readonly Application[] {
    return this.workspace.applications.all();
  }

  diagnostics(): readonly Diagnostic[] {
    return diagnosticsOf(this.workspace);
  }

  /** Those of one file, for which only the applications that may hold it are built and checked. */
  diagnosticsIn(path: string): readonly Diagnostic[] {
    return diagnosticsOf(this.workspace, path);
  }

  /** Those that concern the applications at or under a folder. */
  diagnosticsUnder(folder: string): readonly Diagnostic[] {
    return diagnosticsUnder(this.workspace, folder);
  }

  /** How requests fare otherwise than in an older revision of the same folders. Breaking changes come first. */
  async changesSince(older: Service): Promise<readonly RouteChange[]> {
    await prepareCalls(this.workspace.sources);
    return changesBetween({ before: older.workspace, after: this.workspace });
  }

  /** The calls and links that reach each of these routes. */
  async callers(served: readonly ServedRoute[]): Promise<Map<Route, readonly Span[]>> {
    await prepareCalls(this.workspace.sources);
    return new Map(served.map((each) => [each.route, callersOf(this.workspace, [each])]));
  }

  /** How many client calls there are, and how many of them reach a handler. */
  async callCounts(): Promise<{ readonly read: number; readonly reaching: number }> {
    await prepareCalls(this.workspace.sources);
    return callCounts(this.workspace);
  }

  gaps(): readonly ReportedGap[] {
    return reportedGaps(this.workspace);
  }

  /** The gaps as hints on their lines, in one file or in all. */
  gapHints(path?: string): readonly Diagnostic[] {
    return gapHintsIn(this.workspace, path);
  }

  configurationFaults(): readonly Diagnostic[] {
    return configurationFaults(this.workspace);
  }

  /** With `linkTo`, the names of handlers are links. */
  async hover(position: Position, linkTo?: LinkTo): Promise<Hover | undefined> {
    await prepareCalls(this.workspace.sources);
    return hoverAt(this.workspace, position, linkTo);
  }

  async completions(position: Position): Promise<readonly Completion[]> {
    await prepareCalls(this.workspace.sources);
    return completionsAt(this.workspace, position);
  }

  signatureHelp(position: Position): SignatureHelp | undefined {
    return signatureHelpAt(this.workspace, position);
  }

  async definitions(position: Position): Promise<readonly Definition[]> {
    await prepareCalls(this.workspace.sources);
    return definitionsAt(this.workspace, position);
  }

  async references(position: Position): Promise<readonly Occurrence[]> {
    await prepareCalls(this.workspace.sources);
    return referencesAt(this.workspace, position);
  }

  highlights(position: Position): readonly Occurrence[] {
    return highlightsAt(this.workspace, position);
  }

  /** Nothing where no route parameter and no literal segment stands. */
  renameTarget(position: Position): RenameTarget | Refusal | undefined {
    return renameTargetAt(this.workspace, position) ?? segmentRenameTargetAt(this.workspace, position);
  }

  /** `unchanged` are the callers of a renamed segment that could not follow. */
  rename(
    position: Position,
    newName: string,
  ): { readonly edits: readonly Edit[]; readonly unchanged?: readonly Span[] } | Refusal | undefined {
    return renameAt(this.workspace, position, newName) ?? renameSegmentAt(this.workspace, position, newName);
  }

  semanticTokens(path: string, scope: TokenScope = 'all'): readonly SemanticToken[] {
    return semanticTokensIn(this.workspace, path, scope);
  }

  codeActions(span: Span): readonly CodeAction[] {
    return codeActionsAt(this.workspace, span);
  }

  codeLenses(path: string): readonly CodeLens[] {
    return codeLensesIn(this.workspace, path);
  }

  async callerLenses(path: string): Promise<readonly CallerLens[]> {
    await prepareCalls(this.workspace.sources);
    return callerLensesIn(this.workspace, path);
  }

  symbols(query: string): readonly RouteSymbol[] {
    return symbolsFor(this.workspace, query);
  }

  answers(query: Query): readonly [Answer, ...Answer[]] {
    return answersTo(this.workspace, query);
  }

  nearRoutes(query: Query): readonly NearRoute[] {
    return nearRoutesTo(this.workspace, query);
  }

  lines(path: string): Lines {
    return this.workspace.lines(path);
  }

  /** Counts since the start; `stages` by their kind. */
  work(): { readonly filesRead: number; readonly stages: Readonly<Record<string, number>> } {
    return { filesRead: this.workspace.files.reads, stages: Object.fromEntries(this.workspace.applications.runs) };
  }
}
