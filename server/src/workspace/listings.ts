/** What some folders hold directly, whatever its kind. A folder is listed when it is first asked for. */
import { isDeepStrictEqual } from 'node:util';
import { remember } from '../text/keyed';
import { entriesOrNone, type FolderEntry, type Host } from './host';

export class Listings {
  private readonly known = new Map<string, readonly FolderEntry[]>();

  constructor(private readonly host: Host) {}

  entriesOf(folder: string): readonly FolderEntry[] {
    return remember(this.known, folder, () => this.list(folder));
  }

  /** Lists the known folders that `mayDiffer` again, and gives those that do. */
  review(mayDiffer: (folder: string) => boolean): string[] {
    const changed = [...this.known]
      .filter(([folder, entries]) => mayDiffer(folder) && !isDeepStrictEqual(entries, this.list(folder)))
      .map(([folder]) => folder);
    for (const folder of changed) this.known.delete(folder);
    return changed;
  }

  private list(folder: string): FolderEntry[] {
    return entriesOrNone(this.host, folder)
      .map(({ name, kind }) => ({ name, kind }))
      .sort((one, other) => (one.name < other.name ? -1 : 1));
  }
}
