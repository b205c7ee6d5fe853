/** Go to Route from URL: a picker that asks the server at each keystroke what the URL reaches. */
import { CancellationTokenSource, QuickPickItemKind, ThemeIcon, window, type QuickPickItem } from 'vscode';
import type { Location } from 'vscode-languageclient';
import type { ReachedRoute, RouteSummary, UrlMatches } from '../../server/src/lsp/protocol';
import { dotted, nameOf, routeIcon, withoutIcons } from './labels';
import { openAt } from './documents';
import type { Server } from './server';

interface Item extends QuickPickItem {
  readonly location?: Location;
}

const OUTCOMES: Readonly<Record<ReachedRoute['outcome'], { readonly icon: string; readonly heading: string }>> = {
  matched: { icon: 'pass-filled', heading: 'reached' },
  ambiguous: { icon: 'error', heading: 'ambiguous' },
  error: { icon: 'error', heading: 'fails' },
  unknown: { icon: 'question', heading: 'may be reached' },
};

export function goToRoute(server: Server, text: string = selectedText()): void {
  const picker = window.createQuickPick<Item>();
  picker.title = 'Go to Route from URL';
  picker.placeholder = 'A path, a URL, a line of a log or a curl command: POST /orders/7';
  picker.value = text;
  // The server's order says which route wins. The API's types lack this property.
  Object.assign(picker, { sortByLabel: false });

  let asking = new CancellationTokenSource();
  let latest: Promise<readonly Item[]> | undefined;
  const update = async (): Promise<void> => {
    asking.cancel();
    const { token } = (asking = new CancellationTokenSource());
    picker.busy = true;
    latest = server
      .ask('routesense/matchUrl', { text: picker.value }, token)
      .then(itemsOf, (error: Error) => [notice(error.message)]);
    const items = await latest;
    if (token.isCancellationRequested) return;
    picker.items = items;
    picker.busy = false;
  };
  picker.onDidChangeValue(update);
  picker.onDidAccept(async () => {
    // Enter may follow a paste before the answer does; what is shown then belongs to the earlier text.
    const shown = picker.busy ? await latest : picker.selectedItems;
    const location = shown?.find((item) => item.location)?.location;
    if (!location) return;
    picker.hide();
    await openAt(location);
  });
  picker.onDidHide(() => {
    asking.cancel();
    picker.dispose();
  });
  picker.show();
  void update();
}

function itemsOf({ reached, gaps, near, named }: UrlMatches): Item[] {
  const routes = [...[...reached, ...near].map(({ route }) => route), ...named];
  const namesApplications = new Set(routes.map(({ application }) => application)).size > 1;
  const itemOf = (route: RouteSummary, iconPath: ThemeIcon, detail?: string): Item => ({
    location: route.location,
    iconPath,
    label: withoutIcons(route.title),
    description: withoutIcons(dotted(nameOf(route), route.status, namesApplications && route.application)),
    detail: detail && withoutIcons(detail),
    alwaysShow: true,
  });
  const nearHeading = reached.length + gaps.length > 0 ? 'nearest that lost' : 'no match; nearest';
  const rows: (readonly [heading: string, Item])[] = [
    ...reached.map(({ route, outcome, values, reason }) => {
      const { icon, heading } = OUTCOMES[outcome];
      const bound = Object.entries(values).map(([name, value]) => `${name} = ${value}`);
      return [heading, itemOf(route, new ThemeIcon(icon), dotted(bound.join(', '), reason))] as const;
    }),
    ...gaps.map(({ reason, location }) => {
      const { icon, heading } = OUTCOMES.unknown;
      const label = 'Code that cannot be read may serve it';
      const item = { label, detail: withoutIcons(reason), location, iconPath: new ThemeIcon(icon), alwaysShow: true };
      return [heading, item] as const;
    }),
    ...near.map(({ route, why }) => [nearHeading, itemOf(route, new ThemeIcon('close'), why)] as const),
    ...named.map((route) => ['by name', itemOf(route, routeIcon(route))] as const),
  ];
  if (rows.length === 0) return [notice('No route matches, and none comes near.')];
  return rows.flatMap(([label, item], index) =>
    label === rows[index - 1]?.[0] ? [item] : [{ label, kind: QuickPickItemKind.Separator }, item],
  );
}

function notice(label: string): Item {
  return { label: withoutIcons(label), iconPath: new ThemeIcon('info'), alwaysShow: true };
}

function selectedText(): string {
  const editor = window.activeTextEditor;
  return editor?.selection.isSingleLine ? editor.document.getText(editor.selection).trim() : '';
}
