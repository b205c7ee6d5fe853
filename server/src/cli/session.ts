/** Reads a folder for one command, prints what the command makes of it, and accounts for failures. */
import { opendirSync } from 'node:fs';
import { resolve } from 'node:path';
import { Service } from '../service';
import { isWithin, resolvePath } from '../text/paths';
import { messageOf } from '../text/prose';
import type { Host } from '../workspace/host';
import { diskHost, toServerPath } from './disk';
import { CannotRun, EXIT, type ExitCode } from './exit';
import { labelOf } from './places';
import { complain, isInteractive, type Terminal } from './terminal';

export interface Session {
  readonly service: Service;
  readonly host: Host;
  /** Notes a failure of RouteSense itself, which ends the run with exit code 2. */
  readonly onFailure: (message: string, error: unknown) => void;
  readonly terminal: Terminal;
  /** DIR, which paths in JSON are relative to. */
  readonly folder: string;
  /** What other formats' paths are relative to: the checkout or the current folder if DIR lies in it, else DIR. */
  readonly base: string;
}

export interface Report {
  readonly text: string;
  /** Lines for standard error, such as what a format had to leave out. */
  readonly remarks?: readonly string[];
  /** Whether the run ends with exit code 1. */
  readonly hasFound?: boolean;
}

const ERASE_LINE = '\r\x1b[K';

export async function analyse(
  folder: string,
  terminal: Terminal,
  report: (session: Session) => Promise<Report>,
  host: Host = diskHost(),
): Promise<ExitCode> {
  const failures = new Map<string, unknown>();
  const onFailure = (text: string, error: unknown): void => void failures.set(text, error);
  const service = new Service({ host, roots: [folder], onFailure });
  const around = [terminal.env.GITHUB_WORKSPACE, terminal.cwd()].flatMap((path) => (path ? [toServerPath(path)] : []));
  const session = {
    service,
    host,
    onFailure,
    terminal,
    folder,
    base: around.find((path) => isWithin(path, folder)) ?? folder,
  };

  const {
    text,
    remarks = [],
    hasFound,
  } = await withProgress(terminal, async (show) => {
    await service.load((files) => show(`Reading files: ${files}`));
    const faults = service.configurationFaults().map(({ at, message }) => `${labelOf(session, at)}: ${message}`);
    if (faults.length > 0) throw new CannotRun(...faults);
    show('Building route tables');
    return report(session);
  });

  terminal.stdout.write(text);
  for (const remark of remarks) complain(terminal, remark);
  for (const [message, error] of failures) complain(terminal, message, error);
  if (failures.size > 0) return EXIT.cannotRun;
  return hasFound ? EXIT.found : EXIT.fine;
}

/** DIR as the server holds paths. */
export function folderNamed(dir: string, terminal: Terminal): string {
  return readableFolder(toServerPath(resolve(terminal.cwd(), dir)), `'${dir}'`);
}

/** A project's folder, as `--project` or a line of requests names it. */
export function projectNamed(project: string, folder: string, place?: string): string {
  return readableFolder(resolvePath(folder, project), `${place ? `${place}: ` : ''}The project '${project}'`);
}

function readableFolder(path: string, subject: string): string {
  try {
    opendirSync(`${path}/`).closeSync();
    return path;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw new CannotRun(`${subject} does not exist.`);
    if (code === 'ENOTDIR') throw new CannotRun(`${subject} is not a folder.`);
    throw new CannotRun(`${subject} cannot be read: ${messageOf(error)}`);
  }
}

/** Progress is one line on a terminal, which is gone before anything else is printed. */
async function withProgress<T>(terminal: Terminal, work: (show: (step: string) => void) => Promise<T>): Promise<T> {
  const { stderr } = terminal;
  if (!isInteractive(terminal, stderr)) return work(() => undefined);
  try {
    return await work((step) => stderr.write(`${ERASE_LINE}${step}…`));
  } finally {
    stderr.write(ERASE_LINE);
  }
}
