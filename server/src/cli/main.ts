/** The `routesense` process. */
import { EXIT } from './exit';
import { run } from './run';
import { complain } from './terminal';

// A reader such as `head` may leave early. Windows reports that as EOF.
const CLOSED_PIPE = ['EPIPE', 'EOF'];

process.stderr.on('error', () => undefined);
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (CLOSED_PIPE.includes(error.code ?? '')) return;
  complain(process, `The output cannot be written: ${error.message}`);
  process.exit(EXIT.cannotRun);
});

// `process.exit` would drop what a pipe has not taken yet.
void run(process.argv.slice(2), process).then((code) => (process.exitCode = code));
