/** Wires the parts of the extension together. The server does all the thinking. */
import { commands, window, type ExtensionContext } from 'vscode';
import { ChangesView } from './changes-view/view';
import { colourConstants } from './colours';
import { openConfiguration, showCallers } from './documents';
import { goToRoute } from './go-to-route';
import { addToHttpFile, copyRequest, offerRouteActions } from './route-actions';
import { RoutesView } from './routes-view/view';
import { showRule } from './rule-pages';
import { Server } from './server';
import { showStatus } from './status';
import { whenRoutesAreLikely } from './waking';

let server: Server | undefined;

export function activate(context: ExtensionContext): void {
  const output = window.createOutputChannel('RouteSense', { log: true });
  const running = (server = new Server(context.asAbsolutePath('dist/routesense.mjs'), output));
  const view = new RoutesView(running);
  const changes = new ChangesView(running);
  const handlers: Record<string, (...args: never[]) => unknown> = {
    goToRoute: (text?: unknown) => goToRoute(running, typeof text === 'string' ? text : undefined),
    routeActions: offerRouteActions.bind(undefined, running),
    showCallers,
    copyUrl: (target?: unknown) => copyRequest(running, 'url', view.routeOf(target)),
    copyCurl: (target?: unknown) => copyRequest(running, 'curl', view.routeOf(target)),
    addToHttpFile: (target?: unknown) => addToHttpFile(running, view.routeOf(target)),
    showRoutes: () => view.reveal(),
    openRoute: (id: string) => view.open(id),
    filterRoutes: () => view.askForFilter(),
    clearFilter: () => view.setFilter(''),
    groupByPath: () => view.setGrouping('path'),
    groupByController: () => view.setGrouping('controller'),
    showChanges: () => changes.reveal(),
    refreshChanges: () => changes.load(),
    openChange: (id: string) => changes.open(id),
    openConfiguration,
    showRule: (rule?: unknown) => showRule(context.extensionUri, typeof rule === 'string' ? rule : undefined),
    showOutput: () => output.show(),
    restart: () => running.restart(),
  };
  context.subscriptions.push(
    view,
    changes,
    showStatus(running),
    colourConstants(running),
    running.followSettings(),
    whenRoutesAreLikely(() => void running.start(), output),
    ...Object.entries(handlers).map(([name, handler]) => commands.registerCommand(`routesense.${name}`, handler)),
    output,
  );
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
