/** Rules on how controllers are set up and mapped. */
import type { Rule } from '../rule';
import { failingSetupCall } from './failing-setup-call';
import { ignoredRouteAttribute } from './ignored-route-attribute';
import { mappedAfterRun } from './mapped-after-run';
import { missingAttributeRoute } from './missing-attribute-route';
import { unknownDefaultTarget } from './unknown-default-target';
import { unmappedControllers } from './unmapped-controllers';
import { unroutedAction } from './unrouted-action';

export const SETUP_RULES: readonly Rule[] = [
  failingSetupCall,
  mappedAfterRun,
  missingAttributeRoute,
  unmappedControllers,
  unroutedAction,
  unknownDefaultTarget,
  ignoredRouteAttribute,
];
