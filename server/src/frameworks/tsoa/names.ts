/** The names that are known of tsoa before its reader is loaded. */

export const TSOA = 'tsoa';
