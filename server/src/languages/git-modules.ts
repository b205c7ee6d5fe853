/** The submodules that `.gitmodules` files name, and that are not checked out. */
import { folderOf, resolvePath } from '../text/paths';
import type { SourceFile, Span } from '../text/span';
import type { Sources } from './sources';

export interface Submodule {
  readonly folder: string;
  /** Its path, as `.gitmodules` writes it. */
  readonly name: string;
  readonly at: Span;
}

const PATH_LINE = /^([ \t]*path[ \t]*=[ \t]*"?)([^"#;\r\n]*[^"#;\s])/gim;

export function absentSubmodules(sources: Sources): Submodule[] {
  return sources
    .pathsEnding('/.gitmodules')
    .flatMap((path) => sources.read(path, submodulesIn) ?? [])
    .filter(({ folder }) => sources.entriesOf(folder).every(({ name }) => name === '.git'));
}

function submodulesIn({ path, text }: SourceFile): Submodule[] {
  return Array.from(text.matchAll(PATH_LINE), ({ 1: key = '', 2: name = '', index }) => ({
    folder: resolvePath(folderOf(path), name),
    name,
    at: { file: path, start: index + key.length, end: index + key.length + name.length },
  }));
}
