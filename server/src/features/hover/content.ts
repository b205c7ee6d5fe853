/** What a hover shows, whatever it is on. */
import type { Span } from '../../text/span';

export interface Hover {
  readonly at: Span;
  readonly markdown: string;
}
