/** The names that are known of Ts.ED before its reader is loaded. */

export const TSED = 'tsed';
