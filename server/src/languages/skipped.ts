/** A source file or a folder that could not be read. */

export interface Skipped {
  readonly path: string;
  readonly kind: 'file' | 'folder';
  /** A sentence on why. */
  readonly problem: string;
  /** What its words allow, if it is only too large to parse. `mayStart`: it may hold start-up code. */
  readonly words?: { readonly mayRoute: boolean; readonly mayStart: boolean; readonly controllers: readonly string[] };
}
