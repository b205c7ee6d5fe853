/** The Route Changes view: what the branch and unsaved edits do to the API. It runs git, so it needs trust. */
import {
  CancellationTokenSource,
  commands,
  Disposable,
  EventEmitter,
  window,
  workspace,
  type TreeDataProvider,
  type TreeItem,
  type TreeView,
  type Uri,
} from 'vscode';
import { openAt } from '../documents';
import type { Server } from '../server';
import { BASE_SCHEME, changeRows, folderRow, summaryOf, type Row } from './items';

const BRANCH_SETTING = 'routesense.changesView.branch';
/** Comparing two tables waits for a pause in typing. */
const PAUSE_MILLISECONDS = 500;

export class ChangesView implements TreeDataProvider<string>, Disposable {
  private readonly redraw = new EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.redraw.event;
  private readonly view: TreeView<string>;
  private readonly listeners: Disposable;
  private roots: readonly Row[] = [];
  private rows = new Map<string, Row>();
  private drawn = '';
  private asking = new CancellationTokenSource();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly server: Server) {
    this.view = window.createTreeView('routesense.changes', { treeDataProvider: this });
    const loadSoon = (): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.load(), PAUSE_MILLISECONDS);
    };
    this.listeners = Disposable.from(
      this.view,
      this.view.onDidChangeVisibility(() => this.load()),
      workspace.onDidGrantWorkspaceTrust(() => this.load()),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(BRANCH_SETTING) && this.load()),
      workspace.registerTextDocumentContentProvider(BASE_SCHEME, {
        provideTextDocumentContent: (uri) => this.textOf(uri),
      }),
      // A fetch or a merge elsewhere moves the base, and changes no source file.
      window.onDidChangeWindowState(({ focused }) => focused && loadSoon()),
      server.onDidChange(loadSoon),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.asking.cancel();
    this.listeners.dispose();
  }

  getChildren(id?: string): string[] {
    return (id === undefined ? this.roots : (this.rows.get(id)?.children ?? [])).map((row) => row.id);
  }

  getTreeItem(id: string): TreeItem {
    return this.rows.get(id)?.item ?? { label: '' };
  }

  async reveal(): Promise<void> {
    await this.server.start();
    await commands.executeCommand('routesense.changes.focus');
  }

  async open(id: string): Promise<void> {
    const target = this.rows.get(id)?.target;
    if (target) await openAt(target, true);
  }

  async load(): Promise<void> {
    if (!this.view.visible || !workspace.isTrusted) return;
    this.asking.cancel();
    const { token } = (this.asking = new CancellationTokenSource());
    this.view.message ??= this.roots.length === 0 ? 'Comparing…' : undefined;
    const branch = workspace.getConfiguration().get<string>(BRANCH_SETTING) || undefined;
    const answer = await this.server.ask('routesense/routeChanges', { branch }, token).catch((error: Error) => error);
    if (token.isCancellationRequested) return;
    if (answer instanceof Error) return this.show([], answer.message);
    const [only, second] = answer;
    if (!only) this.show([], 'Open a folder of a git repository to see its changes.');
    else if (second) this.show(answer.map(folderRow), undefined);
    else this.show(changeRows(only), summaryOf(only));
  }

  private show(roots: readonly Row[], message: string | undefined): void {
    const withDescendants = (row: Row): Row[] => [row, ...row.children.flatMap(withDescendants)];
    const rows = roots.flatMap(withDescendants);
    this.roots = roots;
    this.rows = new Map(rows.map((row) => [row.id, row]));
    this.view.message = message;
    const picture = JSON.stringify(rows.map(({ item }) => item));
    if (picture !== this.drawn) this.redraw.fire(undefined);
    this.drawn = picture;
  }

  private textOf(uri: Uri): Promise<string | null> {
    const textDocument = { uri: uri.with({ scheme: 'file', query: '' }).toString() };
    return this.server.ask('routesense/baseText', { textDocument });
  }
}
