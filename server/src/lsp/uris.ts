/** Converts between the client's URIs and the server's paths, and answers in the spelling that the client used. */
import { URI } from 'vscode-uri';
import { foldersUp } from '../text/paths';

export class Uris {
  /** Clients differ in what they escape (`c%3A`, `C:`), and some compare URIs as text. */
  private readonly spellings = new Map<string, string>();

  /** The path of a folder or an open document, whose spelling is then used for it and for all under it. */
  learn(uri: string): string | undefined {
    const path = pathOfUri(uri);
    if (path !== undefined) this.spellings.set(path, uri.replace(/\/$/, ''));
    return path;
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
