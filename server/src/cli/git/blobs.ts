/** The contents of files in git's objects. Starting git is slow, so those that will be needed are read in one go. */
import { createHash } from 'node:crypto';
import { groupBy } from '../../text/keyed';
import type { Git } from './git';
import type { Blob } from './tree';

/** Most large files are generated, and are read once to be sketched and never again. */
const LARGEST_KEPT = 64 * 1024;
const BATCH_SIZE = 1500;

export class Blobs {
  private readonly contents = new Map<string, Uint8Array>();

  /** Gives those that the repository lacks, as a partial clone may. */
  async load(blobs: readonly Blob[]): Promise<Set<string>> {
    const missing = new Set<string>();
    for (const [git, own] of groupBy(blobs, (blob) => blob.git)) {
      const ids = [...new Set(own.map(({ id }) => id))].filter((id) => !this.contents.has(id));
      const batches = Array.from({ length: Math.ceil(ids.length / BATCH_SIZE) }, () => ids.splice(0, BATCH_SIZE));
      const work = async (): Promise<void> => {
        for (let batch = batches.pop(); batch; batch = batches.pop()) await this.loadBatch(git, batch, missing);
      };
      await Promise.all([work(), work()]);
    }
    return missing;
  }

  /** Nothing unless it has been loaded. */
  find({ id }: Blob): Uint8Array | undefined {
    return this.contents.get(id);
  }

  /** Throws if the repository lacks it. */
  read({ id, git }: Blob): Uint8Array {
    if (!this.contents.has(id)) this.take(git.askNow(['cat-file', '--batch'], `${id}\n`));
    const bytes = this.contents.get(id);
    if (!bytes) throw new Error('the clone lacks it');
    if (bytes.length > LARGEST_KEPT) this.contents.delete(id);
    return bytes;
  }

  /** Where it may not fetch an object, git either says so and goes on, or stops there. */
  private async loadBatch(git: Git, ids: readonly string[], missing: Set<string>): Promise<void> {
    this.take((await git.ask(['cat-file', '--batch', '--buffer'], `${ids.join('\n')}\n`)).output);
    for (const id of ids) if (!this.contents.has(id)) missing.add(id);
  }

  /** Each object is a line `ID blob SIZE`, its bytes and a line break. They are copied, so that the rest can be freed. */
  private take(output: Buffer): void {
    for (let start = 0, end = output.indexOf(10); end >= 0; end = output.indexOf(10, start)) {
      const [id = '', , size] = output.toString('latin1', start, end).split(' ');
      start = end + 1 + (size === undefined ? 0 : Number(size) + 1);
      if (size !== undefined && start <= output.length)
        this.contents.set(id, Buffer.from(output.subarray(end + 1, start - 1)));
    }
  }
}

/** Whether these bytes are the blob's, apart from the line breaks that git changes on checkout. */
export function isContentOf({ id }: Blob, bytes: Uint8Array): boolean {
  const hasId = (content: Uint8Array): boolean =>
    createHash(id.length > 40 ? 'sha256' : 'sha1')
      .update(`blob ${content.length}\0`)
      .update(content)
      .digest('hex') === id;
  if (hasId(bytes)) return true;
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  return text.includes('\r\n') && hasId(Buffer.from(text.replaceAll('\r\n', '\n'), 'latin1'));
}
