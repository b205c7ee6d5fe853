/** One try at making a link's URL, and what comes of it. */
import type { Values } from '../../../../routing/links/link-filling';
import type { Reading } from '../reading/reading';
import type { Catalogue } from './catalogue';

/** A link during one request. */
export interface Trial {
  readonly catalogue: Catalogue;
  readonly reading: Reading;
  readonly values: Values;
  readonly ambient: Values;
}
