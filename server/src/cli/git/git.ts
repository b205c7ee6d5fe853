/**
 * Runs git, to read objects and for nothing else. Only commands that touch neither the work tree nor the index are used,
 * so no filter, textconv or hook has a part in them; all else that a repository could make git start is turned off.
 */
import { execFile, execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { devNull } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { CannotRun } from '../exit';

export type Environment = Readonly<Record<string, string | undefined>>;

/** The commands that RouteSense may give. */
type Plumbing = readonly ['rev-parse' | 'merge-base' | 'ls-tree' | 'cat-file', ...string[]];

export interface Reply {
  readonly isFine: boolean;
  readonly output: Buffer;
  /** The first line that git wrote on standard error, without its `fatal:`. */
  readonly complaint: string;
}

const OPTIONS = ['--no-pager', '-c', 'core.fsmonitor=false', '-c', `core.hooksPath=${devNull}`];

/** A partial clone fetches what it lacks, with the programs that its settings name. Old gits know only the second. */
const NO_FETCHING = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' };

/** A hook's environment names its own repository, but the folder that was asked for decides. */
const NAMES_REPOSITORY = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|NAMESPACE)$/;

const MOST_BYTES = 2 ** 31 - 1;

export class Git {
  private readonly program: string;
  private readonly env: Environment;

  constructor(
    readonly folder: string,
    private readonly given: Environment,
  ) {
    this.program = programIn(given);
    const kept = Object.entries(given).filter(([name]) => !NAMES_REPOSITORY.test(name));
    this.env = { ...Object.fromEntries(kept), ...NO_FETCHING, GIT_OPTIONAL_LOCKS: '0', LC_ALL: 'C' };
  }

  in(folder: string): Git {
    return new Git(folder, this.given);
  }

  ask(command: Plumbing, input: string = ''): Promise<Reply> {
    return new Promise((resolve) => {
      const child = execFile(this.program, this.argumentsFor(command), this.options(), (error, output, errors) => {
        const [line = ''] = (errors.toString() || (error?.message ?? '')).split('\n');
        resolve({ isFine: !error, output, complaint: line.replace(/^(fatal|error): /, '').trim() });
      });
      // Git may end before it has read all, and then its exit code tells why.
      child.stdin?.on('error', () => undefined).end(input);
    });
  }

  /** Its output without the closing line break, or nothing if it fails. */
  async line(command: Plumbing): Promise<string | undefined> {
    const { isFine, output } = await this.ask(command);
    return isFine ? output.toString().replace(/\n$/, '') : undefined;
  }

  /** Throws if it fails. */
  askNow(command: Plumbing, input: string): Buffer {
    return execFileSync(this.program, this.argumentsFor(command), {
      ...this.options(),
      input: Buffer.from(input),
      stdio: 'pipe',
    });
  }

  private argumentsFor(command: Plumbing): string[] {
    return [...OPTIONS, '-C', `${this.folder}/`, ...command];
  }

  private options(): { env: Environment; encoding: 'buffer'; maxBuffer: number; windowsHide: boolean } {
    return { env: this.env, encoding: 'buffer', maxBuffer: MOST_BYTES, windowsHide: true };
  }
}

/** Windows looks in the current folder first, and so does a relative entry of PATH. A `git` there is the repository's. */
function programIn(env: Environment): string {
  const path = Object.entries(env).find(([name]) => name.toUpperCase() === 'PATH')?.[1] ?? '';
  const program = path
    .split(delimiter)
    .filter((folder) => isAbsolute(folder) && !folder.includes('node_modules'))
    .map((folder) => join(folder, process.platform === 'win32' ? 'git.exe' : 'git'))
    .find(isFile);
  if (!program) throw new CannotRun('Revisions are read with git, which is not on the PATH.');
  return program;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
