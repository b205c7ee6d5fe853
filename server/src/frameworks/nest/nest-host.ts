/** What is known of one NestJS application before its controllers are read. */
import type { ClassRef } from '../node/driver/class-refs';
import type { Host } from '../node/driver/model';
import type { GlobalGuard } from './access/global-guards';
import type { AppliedMiddleware } from './modules/middleware';
import type { Settings } from './startup/settings';

export interface NestHost extends Host {
  readonly settings: Settings;
  /** Those of the workspace, in the order of registration. */
  readonly modules: readonly ClassRef[];
  readonly guards: readonly GlobalGuard[];
  readonly middleware: readonly AppliedMiddleware[];
}
