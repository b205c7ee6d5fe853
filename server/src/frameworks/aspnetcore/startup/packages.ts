/** What calls from the framework and from well-known packages do to the route table. */

const PLAIN_MIDDLEWARE = new RegExp(
  `^(Use|Run|Stop(Async)?|Dispose(Async)?|WaitForShutdown(Async)?|Use(${[
    'Antiforgery',
    'Authentication',
    'Authorization',
    'BlazorFrameworkFiles',
    'BrowserLink',
    'CertificateForwarding',
    'CookiePolicy',
    'Cors',
    'DatabaseErrorPage',
    'DefaultFiles',
    'DeveloperExceptionPage',
    'DirectoryBrowser',
    'ExceptionHandler',
    'FileServer',
    'ForwardedHeaders',
    'HealthChecks',
    'HostFiltering',
    'Hsts',
    'Http(Logging|MethodOverride|Metrics|sRedirection)',
    'Middleware',
    'MigrationsEndPoint',
    'OpenApi',
    'OutputCache',
    'RateLimiter',
    'ReDoc',
    'Request(Decompression|Localization|Timeouts)',
    'Response(Caching|Compression)',
    'Rewriter',
    'SerilogRequestLogging',
    'Session',
    'Spa(StaticFiles)?',
    'StaticFiles',
    'StatusCodePages\\w*',
    'Swagger(U[Ii]3?)?',
    'W3CLogging',
    'WebAssemblyDebugging',
    'WebSockets',
    'WelcomePage',
  ].join('|')}))$`,
);

/** Whether a call on the application is known to map no controller. */
export function isPlainMiddleware(name: string): boolean {
  return PLAIN_MIDDLEWARE.test(name);
}
