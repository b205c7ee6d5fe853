/** The places that navigation leads to. */
import type { Span } from '../../text/span';

export interface Definition {
  /** What the editor underlines. */
  readonly from: Span;
  readonly to: Span;
}

export interface Occurrence {
  readonly at: Span;
  readonly isDeclaration: boolean;
}
