/** The language status item: how many routes and gaps there are, or what the server is doing. */
import { Disposable, languages, LanguageStatusSeverity, window, type Command } from 'vscode';
import { countOf, dotted, gapCount, NOTICE_MILLISECONDS } from './labels';
import { DOCUMENTS, type Server, type ServerState } from './server';

export function showStatus(server: Server): Disposable {
  const item = languages.createLanguageStatusItem('routesense.status', []);
  item.name = 'RouteSense';
  item.detail = 'RouteSense';
  let gaps = 0;
  const update = (): void => {
    const { state } = server;
    if (state.kind === 'running' && !state.isIndexing) {
      if (gaps > 0 && state.gaps === 0) window.setStatusBarMessage('$(check) No gaps are left', NOTICE_MILLISECONDS);
      gaps = state.gaps;
    }
    const { text, command } = describe(state);
    if (text === item.text) return;
    item.selector = state.kind === 'idle' ? [] : DOCUMENTS;
    item.text = text;
    item.command = command;
    item.busy = state.kind === 'running' && state.isIndexing;
    item.severity = state.kind === 'stopped' ? LanguageStatusSeverity.Error : LanguageStatusSeverity.Information;
  };
  update();
  return Disposable.from(item, server.onDidChange(update));
}

function describe(state: ServerState): { text: string; command: Command } {
  const showOutput = { title: 'Show Output', command: 'routesense.showOutput' };
  if (state.kind === 'stopped')
    return { text: 'Stopped', command: { title: 'Restart', command: 'routesense.restart' } };
  if (state.kind !== 'running') return { text: 'Idle', command: showOutput };
  if (state.isIndexing) return { text: 'Reading routes', command: showOutput };
  if (state.routes + state.gaps === 0) return { text: 'No routes', command: showOutput };
  const within = state.applications > 1 ? ` in ${state.applications} applications` : '';
  return {
    text: dotted(countOf(state.routes, 'route') + within, gapCount(state.gaps)),
    command: { title: 'Show Routes', command: 'routesense.showRoutes' },
  };
}
