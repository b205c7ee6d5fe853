/** The texts that the editor has open, and which of them count. */
import { decode } from '../text/decode';
import { isWithin } from '../text/paths';
import type { Host } from '../workspace/host';

interface OpenDocument {
  readonly text: string;
  /** What the disk held when it last had the file, or else the text that it was opened with. */
  readonly saved: string;
  /**
   * Its file is gone, and it holds no unsaved work. An editor leaves such a tab open when a switch of branch moves the
   * file, and its routes would then tie with those of the file's new self.
   */
  readonly isLeftOver: boolean;
}

export class OpenDocuments {
  private readonly documents = new Map<string, OpenDocument>();

  constructor(private readonly host: Host) {}

  set(path: string, text: string): void {
    const known = this.documents.get(path);
    this.documents.set(path, { text, saved: known?.saved ?? this.onDisk(path) ?? text, isLeftOver: false });
  }

  delete(path: string): void {
    this.documents.delete(path);
  }

  texts(): [path: string, text: string][] {
    return [...this.documents].filter(([, { isLeftOver }]) => !isLeftOver).map(([path, { text }]) => [path, text]);
  }

  /** Looks at the disk under these paths. Gives the documents that count again, and with no text those that stopped. */
  review(changed: readonly string[]): [path: string, text: string | undefined][] {
    return [...this.documents].flatMap(([path, before]): [string, string | undefined][] => {
      if (!changed.some((folder) => isWithin(folder, path))) return [];
      const { text } = before;
      const now = this.onDisk(path);
      const isLeftOver = now === undefined && text === before.saved;
      this.documents.set(path, { text, saved: now ?? before.saved, isLeftOver });
      return isLeftOver === before.isLeftOver ? [] : [[path, isLeftOver ? undefined : text]];
    });
  }

  private onDisk(path: string): string | undefined {
    try {
      return this.host.kindOf(path) === 'file' ? decode(this.host.read(path)) : undefined;
    } catch {
      return undefined;
    }
  }
}
