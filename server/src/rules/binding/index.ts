/** Rules about how route values reach a handler. */
import type { Rule } from '../rule';
import { absentRouteValue } from './absent-route-value';
import { constraintTypeMismatch } from './constraint-type-mismatch';
import { missingRouteValue } from './missing-route-value';
import { optionalValueRequired } from './optional-value-required';
import { reservedRouteName } from './reserved-route-name';
import { inferredBody, modelPrefixClash } from './unbindable-model';
import { unboundRouteValue } from './unbound-route-value';

export const BINDING_RULES: readonly Rule[] = [
  unboundRouteValue,
  missingRouteValue,
  constraintTypeMismatch,
  optionalValueRequired,
  absentRouteValue,
  reservedRouteName,
  inferredBody,
  modelPrefixClash,
];
