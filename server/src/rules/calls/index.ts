/** Rules on the code that calls routes. */
import type { Rule } from '../rule';
import { unmatchedCall } from './unmatched-call';

export const CALL_RULES: readonly Rule[] = [unmatchedCall];
