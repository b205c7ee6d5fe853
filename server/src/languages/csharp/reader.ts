/** Readers of C# files, one for each set of preprocessor symbols, so that parsed files can be cached. */
import { remember } from '../../text/keyed';
import type { SourceFile } from '../../text/span';
import { parseCSharp } from './parser/file';
import type { CSharpFile } from './syntax';

export interface Symbols {
  readonly defined: readonly string[];
  /** Defined in some builds only. */
  readonly varying: readonly string[];
}

export type CSharpReader = (file: SourceFile) => CSharpFile;

export const DEFAULT_SYMBOLS: Symbols = { defined: ['TRACE'], varying: ['DEBUG', 'RELEASE'] };

const readers = new Map<string, CSharpReader>();

export function csharpReader({ defined, varying }: Symbols = DEFAULT_SYMBOLS): CSharpReader {
  const isDefined = (symbol: string): boolean | undefined =>
    defined.includes(symbol) || (varying.includes(symbol) ? undefined : false);
  return remember(readers, `${defined.join()}|${varying.join()}`, () => (file) => parseCSharp(file, isDefined));
}
