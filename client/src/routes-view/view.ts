/** The Routes view: it asks the server for the tree while it is visible, and draws again when the tree differs. */
import {
  commands,
  ConfigurationTarget,
  Disposable,
  EventEmitter,
  window,
  workspace,
  type TreeDataProvider,
  type TreeItem,
  type TreeView,
} from 'vscode';
import type { RouteSummary, RouteTreeParams, TreeGap, TreeGroup, TreeNode } from '../../../server/src/lsp/protocol';
import { openAt } from '../documents';
import { countOf, gapCount } from '../labels';
import type { Server } from '../server';
import { gapItem, groupItem, routeItem } from './items';

type Row = TreeNode | TreeGap;
type Grouping = RouteTreeParams['groupBy'];

const GROUPING_SETTING = 'routesense.routesView.groupBy';
const READING = 'Reading routes…';
/** Building the tree can wait for a pause in typing; squiggles cannot. */
const PAUSE_MILLISECONDS = 200;
/** A tree of this many routes is shown open. */
const FEW_ROUTES = 30;

/** Its elements are ids, so that commands find a route where it is now and not where it was drawn. */
export class RoutesView implements TreeDataProvider<string>, Disposable {
  private readonly redraw = new EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.redraw.event;
  private readonly view: TreeView<string>;
  private readonly listeners: Disposable;
  private roots: readonly TreeGroup[] = [];
  private nodes = new Map<string, Row>();
  private drawn = '';
  private filter = '';
  private asked = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly server: Server) {
    this.view = window.createTreeView('routesense.routes', { treeDataProvider: this, showCollapseAll: true });
    this.view.message = READING;
    this.listeners = Disposable.from(
      this.view,
      this.view.onDidChangeVisibility(() => this.load()),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(GROUPING_SETTING) && this.load()),
      server.onDidChange(() => {
        const { state } = server;
        this.view.description = state.kind === 'running' && !state.isIndexing ? gapCount(state.gaps) : undefined;
        clearTimeout(this.timer);
        this.timer = setTimeout(() => void this.load(), PAUSE_MILLISECONDS);
      }),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  getChildren(id?: string): string[] {
    const node = this.nodes.get(id ?? '');
    const children = id === undefined ? this.roots : node ? childrenOf(node) : [];
    return children.map((child) => child.id);
  }

  getTreeItem(id: string): TreeItem {
    const node = this.nodes.get(id);
    if (!node) return { label: '' };
    if (node.kind === 'route') return routeItem(node);
    if (node.kind === 'gap') return gapItem(node);
    const isAlone = (among: readonly TreeNode[]): boolean => among.length === 1 && among[0] === node;
    const isOpen = isAlone(this.roots) || this.roots.some(({ children }) => isAlone(children));
    return groupItem(node, isOpen || this.routeCount() <= FEW_ROUTES);
  }

  /** The route of what a menu of the view passes to its command. */
  routeOf(element: unknown): RouteSummary | undefined {
    const node = typeof element === 'string' ? this.nodes.get(element) : undefined;
    return node?.kind === 'route' ? node.route : undefined;
  }

  /** The view is hidden while the server is idle. */
  async reveal(): Promise<void> {
    await this.server.start();
    await commands.executeCommand('routesense.routes.focus');
  }

  async open(id: string): Promise<void> {
    const node = this.nodes.get(id);
    if (node?.kind === 'route') await openAt(node.route.location, true);
    else if (node?.kind === 'gap') await openAt(node.location, true);
  }

  /** The view follows each keystroke, and Escape brings the earlier filter back. */
  async askForFilter(): Promise<void> {
    await this.reveal();
    const before = this.filter;
    const typed = await window.showInputBox({
      title: 'Filter Routes',
      placeHolder: 'Words of a method, path, handler, status or access, or a URL',
      value: before,
      validateInput: (text) => void this.setFilter(text),
    });
    await this.setFilter(typed ?? before);
  }

  async setFilter(text: string): Promise<void> {
    this.filter = text.trim();
    void commands.executeCommand('setContext', 'routesense.isFiltered', this.filter !== '');
    await this.load();
  }

  /** It is written where it is set now, so that the change shows. */
  async setGrouping(grouping: Grouping): Promise<void> {
    const settings = workspace.getConfiguration();
    const isLocal = settings.inspect(GROUPING_SETTING)?.workspaceValue !== undefined;
    await settings.update(
      GROUPING_SETTING,
      grouping,
      isLocal ? ConfigurationTarget.Workspace : ConfigurationTarget.Global,
    );
  }

  private async load(): Promise<void> {
    if (!this.view.visible) return;
    const turn = ++this.asked;
    const { filter, server } = this;
    const groupBy = workspace.getConfiguration().get<Grouping>(GROUPING_SETTING, 'path');
    if (this.roots.length === 0 && !filter) this.view.message = READING;
    const answer = await server.ask('routesense/routeTree', { groupBy, filter }).catch((error: Error) => error);
    if (turn !== this.asked) return;
    this.show(answer instanceof Error ? [] : answer);
    const found = filter ? `${countOf(this.routeCount(), 'route')} for “${filter}”` : undefined;
    this.view.message = answer instanceof Error ? answer.message : found;
  }

  private show(roots: readonly TreeGroup[]): void {
    const withDescendants = (node: Row): Row[] => [node, ...childrenOf(node).flatMap(withDescendants)];
    this.roots = roots;
    this.nodes = new Map(roots.flatMap(withDescendants).map((node) => [node.id, node]));
    const picture = JSON.stringify(roots, (key, value: unknown) => (key === 'location' ? undefined : value));
    if (picture !== this.drawn) this.redraw.fire(undefined);
    this.drawn = picture;
  }

  private routeCount(): number {
    return this.roots.reduce((sum, { routeCount }) => sum + routeCount, 0);
  }
}

function childrenOf(node: Row): readonly Row[] {
  return node.kind === 'route' || node.kind === 'gap' ? [] : [...node.children, ...(node.gaps ?? [])];
}
