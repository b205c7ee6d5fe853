/** Text and icons that the view, the pickers and the status item share. */
import { ThemeColor, ThemeIcon } from 'vscode';
import type { RouteSummary } from '../../server/src/lsp/protocol';

/** How long a message stays in the status bar. */
export const NOTICE_MILLISECONDS = 4000;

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

/** What stands beside a route's title, unless it would only repeat it. */
export function nameOf({ label, title }: RouteSummary): string | undefined {
  return label === title ? undefined : label;
}

/** `authorized: Admin`. Nothing where it is not known. */
export function accessOf({ access: { kind, by } }: RouteSummary): string | undefined {
  if (kind === 'unknown') return undefined;
  return by.length > 0 ? `${kind}: ${by.join(', ')}` : kind;
}

export function gapCount(gaps: number): string {
  return gaps === 0 ? 'no gaps' : countOf(gaps, 'gap');
}
