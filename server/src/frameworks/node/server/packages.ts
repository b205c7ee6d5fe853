/** What the middleware and plug-ins of well-known packages do with a request. */
import type { External } from '../../../languages/typescript/evaluation/values';
import { ANY_PATH, pathsUnder, type Gap } from '../../../routing/gap';
import type { Span } from '../../../text/span';
import { reachTemplate } from './reach';

/** Packages, and members of Express, that hand on every well-formed request. */
const PASSING = new Set(
  `body-parser compression cookie-parser cookie-session cors express-session helmet morgan multer nocache hpp pino-http
  express-winston express-fileupload express-rate-limit express-slow-down express-request-id response-time request-ip
  connect-timeout method-override express-useragent express-http-context class-transformer nestjs-pino nestjs-cls
  @sentry/node @sentry/nestjs @koa/cors koa-bodyparser koa-body koa-helmet koa-compress koa-logger @fastify/cors
  @fastify/helmet @fastify/cookie @fastify/multipart @fastify/compress @fastify/formbody @fastify/rate-limit
  @fastify/secure-session @fastify/session @fastify/etag fastify-ip
  express.json express.urlencoded express.text express.raw passport.initialize passport.session
  awilix-express.scopePerRequest`.split(/\s+/),
);

const FILES = new Set(['express.static', 'serve-static', 'express-static-gzip', 'koa-static', '@fastify/static']);

/** What they serve when they are mounted without a path. */
const SERVING: Readonly<Record<string, readonly string[]>> = {
  'serve-favicon': ['/favicon.ico'],
  'express-robots-txt': ['/robots.txt'],
  'express-prom-bundle': ['/metrics'],
  'express-status-monitor': ['/status'],
  'swagger-stats': [pathsUnder('swagger-stats')],
  'express-openid-connect': ['/login', '/logout', '/callback'],
  '@fastify/swagger-ui': [pathsUnder('documentation')],
  mercurius: ['/graphql', pathsUnder('graphiql')],
  'connect-history-api-fallback': [ANY_PATH],
  'http-proxy-middleware': [ANY_PATH],
  'express-http-proxy': [ANY_PATH],
  '@fastify/http-proxy': [ANY_PATH],
  '@fastify/autoload': [ANY_PATH],
};

export type PackageRole =
  { readonly kind: 'passing' | 'files' | 'unknown' } | { readonly kind: 'serving'; readonly paths: readonly string[] };

export function roleOf({ module, name }: External): PackageRole {
  const names = [module, `${module}.${/^\w*/.exec(name)?.[0]}`];
  if (names.some((one) => PASSING.has(one))) return { kind: 'passing' };
  if (names.some((one) => FILES.has(one))) return { kind: 'files' };
  const paths = Object.hasOwn(SERVING, module) ? SERVING[module] : undefined;
  return paths ? { kind: 'serving', paths } : { kind: 'unknown' };
}

/** Files under a prefix. At the root, only paths that end in a file's name, and the index. */
export function filesGap(at: Span, subject: string, prefix: string): Gap {
  const template = reachTemplate(prefix);
  const paths = template === '/' ? ['/', '/{**path:file}'] : [pathsUnder(template)];
  const message = `${subject} serves files under ${template}, which source does not list.`;
  return { kind: 'static-files', at, subject, message, reach: { paths, methods: ['GET', 'HEAD'] } };
}
