/** What of an ASP.NET Core application its links depend on. */
import type { Gap } from '../../../routing/gap';
import type { Router } from '../../../routing/router';
import type { Project } from '../../dotnet/projects/projects';
import type { Controller } from '../controllers/controller';
import type { CoreContext, CoreRoute, Pattern } from '../model';
import type { Page } from '../pages/pages';

export interface LinkedApplication {
  readonly context: CoreContext;
  /** The host first. */
  readonly members: readonly Project[];
  readonly controllers: readonly Controller[];
  readonly patterns: readonly Pattern[];
  readonly pages: readonly Page[];
  readonly routes: readonly CoreRoute[];
  readonly router: Router;
  gaps(): readonly Gap[];
}
