/** The source files and folders that could not be read, with what can still be told of them. */
import { isDeepStrictEqual } from 'node:util';
import type { Skipped } from '../languages/skipped';
import { wideEncoding } from '../text/decode';
import type { FileProblem, Host } from './host';

/** No file has this path. A change to it stands for any change among them. */
export const SKIPPED_FILES = '<skipped>';

const LARGEST_FILE = 64 * 2 ** 20;
const DECLARES =
  /Controller\b|\bRoute[rs]?\b|@page\b|\bHttp(Get|Post|Put|Patch|Delete|Trigger)\b|\bEndpoint\w*\s*[<{]|@(Get|Post|Put|Patch|Delete|All)\(/;
const STARTS =
  /\bMap[A-Z]\w*\s*[(<]|Builder\b|RouteConstraint\b|\bIServiceCollection\b|@Module\(|\bNestFactory\b|\bexpress\b|\b(app|router)\.\w+\(/;
const CONTROLLER = /\bclass\s+(\w+)Controller\b/g;

export class Skips {
  private readonly known = new Map<string, Skipped>();
  private hasChanged = false;

  constructor(private readonly host: Host) {}

  all(): Skipped[] {
    return [...this.known.values()].sort((one, other) => (one.path < other.path ? -1 : 1));
  }

  /** With no problem, it is skipped no longer. */
  set(path: string, kind: Skipped['kind'], problem: string | undefined): void {
    const now = problem === undefined ? undefined : { path, kind, problem, words: skim(this.host, path) };
    this.hasChanged ||= !isDeepStrictEqual(this.known.get(path), now);
    if (now) this.known.set(path, now);
    else this.known.delete(path);
  }

  setFolders(closed: readonly FileProblem[]): void {
    const problems = new Map(closed.map(({ file, message }) => [file, message]));
    const before = this.all().flatMap(({ path, kind }) => (kind === 'folder' ? [path] : []));
    for (const path of [...before, ...problems.keys()]) this.set(path, 'folder', problems.get(path));
  }

  /** Gives a change once, after they have changed. */
  takeChange(): { path: string; isCreatedOrDeleted: false } | undefined {
    const { hasChanged } = this;
    this.hasChanged = false;
    return hasChanged ? { path: SKIPPED_FILES, isCreatedOrDeleted: false } : undefined;
  }
}

/** Looks through a file that is too large to parse for signs of routes. Nothing if not even that can be done. */
function skim(host: Host, path: string): Skipped['words'] {
  try {
    const bytes = host.read(path, LARGEST_FILE);
    if (bytes.length > LARGEST_FILE || wideEncoding(bytes)) return undefined;
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
    const mayStart = STARTS.test(text);
    // A slice would keep the whole text in memory.
    const controllers = Array.from(text.matchAll(CONTROLLER), ([, name = '']) => Buffer.from(name).toString());
    return { mayStart, mayRoute: mayStart || DECLARES.test(text), controllers };
  } catch {
    return undefined;
  }
}
