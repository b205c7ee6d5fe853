/** Rules on the code that calls routes. */
import type { FileRule } from './file-rule';
import { unmatchedCall } from './unmatched-call';

export const CALL_RULES: readonly FileRule[] = [unmatchedCall];
