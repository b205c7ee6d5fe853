/** What start-up code sets for the whole of a NestJS application. */
import type { Platform } from '../model';
import type { Versioning } from '../routes/versions';
import type { GlobalPrefix } from './prefix';

export interface Settings extends Platform {
  readonly prefix?: GlobalPrefix;
  readonly versioning?: Versioning;
  readonly sortsBySpecificity?: boolean;
  readonly conflictPolicy?: { readonly duplicate?: string; readonly shadow?: string };
}
