/** The rows of the Route Changes view: a folder, a change, and a call that the change breaks. */
import { ThemeColor, ThemeIcon, TreeItem, TreeItemCollapsibleState, Uri, workspace } from 'vscode';
import type { Location } from 'vscode-languageclient';
import type { ChangeSummary, FolderChanges } from '../../../server/src/lsp/protocol';
import { countOf, dotted } from '../labels';

export interface Row {
  /** It holds no position, so that what is open stays so while lines move. */
  readonly id: string;
  readonly item: TreeItem;
  readonly target?: Location;
  readonly children: readonly Row[];
}

/** Files as they were at the merge base. The query holds the commit, so that VS Code keeps each version apart. */
export const BASE_SCHEME = 'routesense-base';

const ICONS: Readonly<Record<ChangeSummary['kind'], string>> = {
  added: 'diff-added',
  removed: 'diff-removed',
  moved: 'diff-renamed',
  narrowed: 'diff-modified',
  widened: 'diff-modified',
  rerouted: 'arrow-swap',
  access: 'shield',
  inputs: 'symbol-parameter',
};
const COLOURS: Readonly<Record<ChangeSummary['weight'], string>> = {
  breaking: 'list.errorForeground',
  notable: 'list.warningForeground',
  plain: 'icon.foreground',
};

export function folderRow(folder: FolderChanges): Row {
  const uri = Uri.parse(folder.folder);
  const look = { description: summaryOf(folder), tooltip: summaryOf(folder), iconPath: new ThemeIcon('root-folder') };
  return rowOf(folder.folder, workspace.getWorkspaceFolder(uri)?.name ?? uri.path, look, changeRows(folder));
}

export function summaryOf({ base, summary }: FolderChanges): string {
  return base ? `Since ${base.name}: ${summary}` : summary;
}

export function changeRows({ folder, base, changes }: FolderChanges): Row[] {
  const uses = new Map<string, number>();
  return changes.map(({ kind, weight, title, notes, location, isInBase, callers }) => {
    const key = `${folder}\n${kind} ${title}`;
    uses.set(key, (uses.get(key) ?? 0) + 1);
    const id = `${key}\n${uses.get(key)}`;
    const broken = callers.length > 0 && countOf(callers.length, 'broken caller');
    const look = {
      description: dotted(kind, weight === 'breaking' && weight, broken),
      tooltip: [title, ...notes].join('\n\n'),
      iconPath: new ThemeIcon(ICONS[kind], new ThemeColor(COLOURS[weight])),
    };
    const old = Uri.parse(location.uri).with({ scheme: BASE_SCHEME, query: base?.commit });
    const children = callers.map((caller, index) => callerRow(`${id}\n${index}`, caller));
    return rowOf(id, title, look, children, isInBase ? { ...location, uri: old.toString() } : location);
  });
}

function callerRow(id: string, caller: Location): Row {
  const label = `${workspace.asRelativePath(Uri.parse(caller.uri))}:${caller.range.start.line + 1}`;
  return rowOf(id, label, { iconPath: new ThemeIcon('call-incoming') }, [], caller);
}

function rowOf(id: string, label: string, look: TreeItem, children: readonly Row[], target?: Location): Row {
  const { Expanded, None } = TreeItemCollapsibleState;
  const command = target && { title: 'Open the Code', command: 'routesense.openChange', arguments: [id] };
  const item = Object.assign(new TreeItem(label, children.length > 0 ? Expanded : None), look, { id, command });
  return { id, item, target, children };
}
