/** The names that are known of awilix-express before its reader is loaded. */

export const AWILIX = 'awilix-express';
