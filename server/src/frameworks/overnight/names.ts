/** The names that are known of OvernightJS before its reader is loaded. */

export const OVERNIGHT = 'overnightjs';
