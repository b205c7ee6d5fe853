/** A proposal for the text at the cursor. */
import type { Edit } from '../../text/span';

/** Lists of these come with the best first. */
export interface Completion {
  readonly label: string;
  readonly kind: 'parameter' | 'constraint' | 'token' | 'url' | 'name';
  /** A few words beside the label. */
  readonly detail?: string;
  /** Markdown. */
  readonly documentation?: string;
  /** Its text is as the source must hold it, escapes included. */
  readonly edit: Edit;
  /** The same text in pieces, for editors that can put the cursor on each placeholder in turn. */
  readonly snippet?: readonly SnippetPart[];
}

export type SnippetPart = string | { readonly placeholder: string };
