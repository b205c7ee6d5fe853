/** Converts between the client's URIs and the server's paths, and answers in the spelling that the client used. */
import { URI } from 'vscode-uri';
import { foldersUp, isWithin } from '../text/paths';

export class Uris {
  /** Clients differ in what they escape (`c%3A`, `C:`), and some compare URIs as text. */
  private readonly spellings = new Map<string, string>();

  private readonly folders = new Set<string>();
  /** The paths of the open documents, by URI. */
  private readonly documents = new Map<string, string>();

  /** `listedPath` gives the path under which the workspace lists a file. */
  constructor(private readonly listedPath: (path: string) => string = (path) => path) {}

  /** The path of a folder, whose spelling is then used for it and for all under it. */
  learn(uri: string): string | undefined {
    const path = pathOfUri(uri);
    if (path === undefined) return undefined;
    this.folders.add(path);
    this.spellings.set(path, uri.replace(/\/$/, ''));
    return path;
  }

  /** The path of a document, which is then spelled as the editor does until it is closed. */
  open(uri: string): string | undefined {
    const path = this.pathOf(uri);
    if (path === undefined) return undefined;
    this.documents.set(uri, path);
    this.spellings.set(path, uri);
    return path;
  }

  close(uri: string): string | undefined {
    const path = this.pathOf(uri);
    this.documents.delete(uri);
    if (path !== undefined && this.spellings.get(path) === uri) this.spellings.delete(path);
    return path;
  }

  pathOf(uri: string): string | undefined {
    const known = this.documents.get(uri);
    const path = known ?? pathOfUri(uri);
    return path === undefined || known ? path : this.listedPath(path);
  }

  /** For a report of a change. They come in floods, so one that lies in a folder is taken as it is. */
  changedPath(uri: string): string | undefined {
    const path = pathOfUri(uri);
    return path === undefined || [...this.folders].some((folder) => isWithin(folder, path))
      ? path
      : this.listedPath(path);
  }

  /** The open documents under these changed paths that are now listed otherwise, as after a rename in case. */
  moved(changed: readonly string[]): string[] {
    const places = changed.map((place) => place.toLowerCase());
    return [...this.documents]
      .filter(([, path]) => places.some((place) => isWithin(place, path.toLowerCase())))
      .filter(([uri, path]) => this.listedPath(pathOfUri(uri) ?? path) !== path)
      .map(([uri]) => uri);
  }

  uriOf(path: string): string {
    for (const known of foldersUp(path)) {
      const spelling = this.spellings.get(known);
      if (spelling !== undefined) return spelling + path.slice(known.length).replace(/[^/]+/g, encodeURIComponent);
    }
    return URI.file(path).toString();
  }
}

/** Only files have one: an old version under `git:` would be in conflict with the file itself. */
export function pathOfUri(uri: string): string | undefined {
  if (!/^file:/i.test(uri)) return undefined;
  const { authority, path } = URI.parse(uri);
  const isLocal = authority === '' || authority === 'localhost';
  const whole = isLocal
    ? path.replace(/^\/([a-z]:)(?=\/|$)/i, (_, drive: string) => drive.toLowerCase())
    : `//${authority}${path}`;
  return whole.replace(/\/$/, '');
}
