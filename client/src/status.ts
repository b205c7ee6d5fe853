/** The language status item: how many routes there are, or what the server is doing. */
import { Disposable, languages, LanguageStatusSeverity, type Command } from 'vscode';
import { countOf } from './labels';
import { DOCUMENTS, type Server, type ServerState } from './server';

export function showStatus(server: Server): Disposable {
  const item = languages.createLanguageStatusItem('routesense.status', []);
  item.name = 'RouteSense';
  item.detail = 'RouteSense';
  const update = (): void => {
    const { state } = server;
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
  if (state.routes === 0) return { text: 'No routes', command: showOutput };
  return {
    text: countOf(state.routes, 'route') + (state.applications > 1 ? ` in ${state.applications} applications` : ''),
    command: { title: 'Show Routes', command: 'routesense.showRoutes' },
  };
}
