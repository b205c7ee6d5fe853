/** Reads `.env` files as the `dotenv` package does. */
import type { SourceFile } from '../../text/span';

const ENTRY =
  /^[ \t]*(?:export[ \t]+)?([\w.-]+)(?:[ \t]*=|:[ \t])[ \t]*(?:'([^']*)'|"((?:\\"|[^"])*)"|`([^`]*)`|([^#\r\n]*))/gm;

/** The last of a name wins. */
export function readDotenv({ text }: SourceFile): ReadonlyMap<string, string> {
  return new Map(
    [...text.matchAll(ENTRY)].map(([, name = '', single, double, ticked, bare = '']) => [
      name,
      single ?? double?.replaceAll('\\n', '\n') ?? ticked ?? bare.trim(),
    ]),
  );
}
