/** How a node of the route tree looks. */
import { ThemeColor, ThemeIcon, TreeItem, TreeItemCollapsibleState } from 'vscode';
import type { Fault, TreeGap, TreeGroup, TreeNode, TreeRoute } from '../../../server/src/lsp/protocol';
import { accessOf, countOf, dotted, gapCount, nameOf, routeIcon } from '../labels';

const GROUP_ICONS: Readonly<Record<TreeGroup['kind'], string>> = {
  application: 'server-process',
  path: 'symbol-folder',
  controller: 'symbol-class',
};
const MOST_FAULTS_LISTED = 5;

export function routeItem(node: TreeRoute): TreeItem {
  const { id, label, route, faults } = node;
  const item = new TreeItem(label);
  item.id = id;
  item.description = dotted(route.status, nameOf(route), route.deprecated && 'deprecated', accessOf(route));
  item.iconPath = faults.length > 0 ? new ThemeIcon(worstOf(faults), colourOf(faults)) : routeIcon(route);
  item.tooltip = tooltipOf([route.title, nameOf(route)].filter(Boolean).join(' → '), node);
  item.accessibilityInformation = { label: dotted(route.title, item.description, ...faultCounts(faults)) };
  item.contextValue = 'route';
  item.command = { title: 'Open the Handler', command: 'routesense.openRoute', arguments: [id] };
  return item;
}

export function groupItem(node: TreeGroup, isOpen: boolean): TreeItem {
  const { id, kind, label, routeCount, faults, gaps = [] } = node;
  const item = new TreeItem(label, isOpen ? TreeItemCollapsibleState.Expanded : TreeItemCollapsibleState.Collapsed);
  // VS Code remembers by id what is open, and a filter must open what was closed.
  item.id = `${id}${isOpen}`;
  item.description = dotted(
    countOf(routeCount, 'route'),
    ...faultCounts(faults),
    gaps.length > 0 && gapCount(gaps.length),
  );
  item.iconPath = new ThemeIcon(GROUP_ICONS[kind], faults.length > 0 ? colourOf(faults) : undefined);
  item.tooltip = tooltipOf(label, node);
  return item;
}

export function gapItem({ id, label, notes }: TreeGap): TreeItem {
  const item = new TreeItem(label);
  item.id = id;
  item.description = dotted('gap', notes[0]);
  item.iconPath = new ThemeIcon('eye-closed', new ThemeColor('editorInfo.foreground'));
  item.tooltip = notes.join('\n\n');
  item.command = { title: 'Open Its Cause', command: 'routesense.openRoute', arguments: [id] };
  return item;
}

/** Plain text, so that nothing in a route can be taken for Markdown. */
function tooltipOf(heading: string, { notes, faults }: TreeNode): string {
  return [heading, ...notes, ...faults.slice(0, MOST_FAULTS_LISTED).map(({ message }) => message)].join('\n\n');
}

function faultCounts(faults: readonly Fault[]): string[] {
  return ['error', 'warning'].flatMap((kind) => {
    const count = faults.filter(({ severity }) => severity === kind).length;
    return count > 0 ? countOf(count, kind) : [];
  });
}

function worstOf(faults: readonly Fault[]): Fault['severity'] {
  return faults.some(({ severity }) => severity === 'error') ? 'error' : 'warning';
}

function colourOf(faults: readonly Fault[]): ThemeColor {
  return new ThemeColor(`list.${worstOf(faults)}Foreground`);
}
