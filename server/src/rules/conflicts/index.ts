/** Rules about routes that meet. */
import type { Rule } from '../rule';
import { ambiguousRoute } from './ambiguous-route';
import { duplicateRouteName } from './duplicate-route-name';
import { undeclaredApiVersion } from './undeclared-api-version';
import { unlikelyAmbiguity } from './unlikely-ambiguity';
import { unreachableRoute } from './unreachable-route';

export const CONFLICT_RULES: readonly Rule[] = [
  ambiguousRoute,
  unlikelyAmbiguity,
  unreachableRoute,
  duplicateRouteName,
  undeclaredApiVersion,
];
