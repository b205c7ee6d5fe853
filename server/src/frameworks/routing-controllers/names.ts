/** The names that are known of routing-controllers before its reader is loaded. */

/** The name of its package too. */
export const ROUTING_CONTROLLERS = 'routing-controllers';

export const STARTERS: readonly string[] = [
  'createExpressServer',
  'useExpressServer',
  'createKoaServer',
  'useKoaServer',
];
