/** Rules about the decorators of TypeScript frameworks. */
import type { Rule } from '../rule';
import { legacyWildcard } from './legacy-wildcard';
import { lostRoute } from './lost-route';
import { idleMiddlewarePath, missedMiddlewarePath } from './middleware-paths';
import { misusedDecorator } from './misused-decorator';
import { rejectedRoute } from './rejected-route';
import { unregisteredController } from './unregistered-controller';

export const DECORATOR_RULES: readonly Rule[] = [
  unregisteredController,
  rejectedRoute,
  misusedDecorator,
  legacyWildcard,
  lostRoute,
  missedMiddlewarePath,
  idleMiddlewarePath,
];
