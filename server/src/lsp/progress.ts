/** Shows the client that the workspace is being read, and logs what was found. */
import type { Connection, WorkDoneProgressReporter } from 'vscode-languageserver';
import type { Application } from '../routing/application';
import { countOf } from '../text/prose';

export interface Indexing {
  report(files: number): void;
  end(found: readonly Application[]): void;
}

/** The work never waits for the client to accept the progress bar. */
export function beginIndexing(connection: Connection): Indexing {
  const start = performance.now();
  const bar = connection.window.createWorkDoneProgress();
  const show = (step: (reporter: WorkDoneProgressReporter) => void): void => void bar.then(step, () => undefined);
  show((reporter) => reporter.begin('RouteSense', undefined, 'Reading routes'));
  return {
    report: (files) => show((reporter) => reporter.report(`Reading routes: ${countOf(files, 'file')}`)),
    end(found) {
      show((reporter) => reporter.done());
      const summary = `Found ${countOf(found.length, 'application')} in ${Math.round(performance.now() - start)} ms.`;
      const rows = found.map(({ name, folder, routes }) => `  ${name}: ${countOf(routes.length, 'route')} (${folder})`);
      connection.console.info([summary, ...rows].join('\n'));
    },
  };
}
