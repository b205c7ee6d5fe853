/** Rules on how controllers are set up and mapped. */
import type { Rule } from '../rule';
import { failingSetupCall } from './failing-setup-call';
import { ignoredRouteAttribute } from './ignored-route-attribute';
import { mappedAfterRun } from './mapped-after-run';
import { misplacedMiddleware } from './misplaced-middleware';
import { missingAttributeRoute } from './missing-attribute-route';
import { missingHttpMethod } from './missing-http-method';
import { repeatedPrefix } from './repeated-prefix';
import { unknownDefaultTarget } from './unknown-default-target';
import { unmappedControllers } from './unmapped-controllers';
import { unroutedAction } from './unrouted-action';

export const SETUP_RULES: readonly Rule[] = [
  failingSetupCall,
  mappedAfterRun,
  misplacedMiddleware,
  repeatedPrefix,
  missingHttpMethod,
  missingAttributeRoute,
  unmappedControllers,
  unroutedAction,
  unknownDefaultTarget,
  ignoredRouteAttribute,
];
