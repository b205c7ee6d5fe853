/** The names that are known of a package's own decorators before its reader is loaded. */

export const OWN_DECORATORS = 'decorators';

export const PREFIXES: readonly string[] = [
  'Route',
  'RoutePrefix',
  'Controller',
  'ApiController',
  'JsonController',
  'RestController',
];

export const VERBS: readonly string[] = ['Get', 'Post', 'Put', 'Patch', 'Delete', 'Head', 'Options'];

/** Packages with a reader of their own, and frameworks whose rules of order and nesting differ from those assumed here. */
export const OTHER_FRAMEWORKS =
  /^(@nestjs\/|@ember\/|@github\/catalyst|@?tsoa|routing-controllers|inversify-express-utils|awilix-(express|koa|router-core)|@inversifyjs\/|@tsed\/|@midwayjs\/|@foal\/|@loopback\/|@eggjs\/|@deepkit\/|@overnightjs\/|@adonisjs\/|@angular\/)/;
