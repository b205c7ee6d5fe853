/** How links are written in a .NET framework. Its applications each add a table of what they can lead to. */
import type { RazorFile } from '../../../languages/razor/file';
import type { LinkFault } from '../../../routing/links/link';
import type { Project } from '../projects/projects';
import type { LinkMethod } from './link-method';
import type { Reading } from './reading/reading';
import type { Surroundings } from './reading/surroundings';

export interface Dialect {
  /** The first that fits a call is taken. */
  readonly methods: readonly LinkMethod[];
  readonly markup?: Markup;
}

/** Reads the links that the tags of a view make. */
export interface Markup {
  /** Each view in which there is something to read has a match. */
  readonly sign: RegExp;
  read(
    file: RazorFile,
    project: Project,
    around: Surroundings,
  ): { readonly readings: readonly Reading[]; readonly faults: readonly LinkFault[] };
}

export type { Destination } from './link-table';
