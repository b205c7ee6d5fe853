/** Runs one command line. Each command is imported when it is asked for, so that none pays for another's start-up. */
import { version } from '../../../package.json';
import { messageOf } from '../text/prose';
import { parseArguments, type Invocation } from './arguments';
import { CannotRun, EXIT, type ExitCode } from './exit';
import { helpOn } from './help';
import { complain, type Terminal } from './terminal';

export async function run(args: readonly string[], terminal: Terminal): Promise<ExitCode> {
  try {
    return await carryOut(parseArguments(args), terminal);
  } catch (error) {
    const reasons = error instanceof CannotRun ? error.reasons : [`Internal failure: ${messageOf(error)}`];
    for (const reason of reasons) complain(terminal, reason, error);
    return EXIT.cannotRun;
  }
}

async function carryOut(invocation: Invocation, terminal: Terminal): Promise<ExitCode> {
  switch (invocation.command) {
    case 'help':
      terminal.stdout.write(helpOn(invocation.topic));
      return EXIT.fine;
    case 'version':
      terminal.stdout.write(`${version}\n`);
      return EXIT.fine;
    case 'routes':
      return (await import('./commands/routes')).routes(invocation, terminal);
    case 'check':
      return (await import('./commands/check')).check(invocation, terminal);
    case 'match':
      return (await import('./commands/match')).match(invocation, terminal);
    case 'diff':
      return (await import('./commands/diff')).diff(invocation, terminal);
    case 'lsp': {
      const [{ startServer }, { diskHost }] = await Promise.all([import('../lsp/server'), import('./disk')]);
      startServer({ host: diskHost() });
      return EXIT.fine;
    }
  }
}
