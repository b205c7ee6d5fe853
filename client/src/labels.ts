/** Text and icons that the view, the pickers and the status item share. */
import { ThemeColor, ThemeIcon } from 'vscode';
import type { RouteSummary } from '../../server/src/lsp/protocol';

const METHOD_ICONS: Readonly<Record<string, readonly [icon: string, colour: string]>> = {
  GET: ['arrow-circle-down', 'charts.blue'],
  POST: ['arrow-circle-up', 'charts.green'],
  PUT: ['arrow-circle-right', 'charts.purple'],
  PATCH: ['arrow-circle-right', 'charts.purple'],
  DELETE: ['diff-removed', 'charts.red'],
};

export function routeIcon({ methods, status }: RouteSummary): ThemeIcon {
  if (status === 'unserved') return new ThemeIcon('circle-slash', new ThemeColor('disabledForeground'));
  if (status === 'unresolved') return new ThemeIcon('question');
  const [icon, colour] = METHOD_ICONS[methods[0] ?? ''] ?? ['circle-large-outline', 'icon.foreground'];
  return new ThemeIcon(icon, new ThemeColor(colour));
}

/** VS Code draws `$(name)` in a picker or the status bar as an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, '\\$&');
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function dotted(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' · ');
}
