/** The names that are known of inversify-express-utils before its reader is loaded. */

export const INVERSIFY = 'inversify-express-utils';
