/**
 * Calls that are known to map no controller and to add none of MVC's services. The lists matter only when a call that the
 * controllers need is missing: any other call from a package may then be the one that makes it.
 */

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

const PLAIN_SERVICE = new RegExp(
  `^((Post)?Configure(Options|Kestrel|Logging|AppConfiguration|HttpJsonOptions|ApiBehaviorOptions)?|Use(Urls|Kestrel|IIS\\w*|ContentRoot|WebRoot|Environment|Serilog)|(Try)?Add(${[
    'Antiforgery',
    'ApiExplorer',
    'Authentication',
    'Authorization(Builder)?',
    'Controllers(WithViews|AsServices)?',
    'Cookie',
    'Cors',
    'DbContext(Pool|Factory)?',
    '(Distributed)?MemoryCache',
    'EndpointsApiExplorer',
    'Enumerable',
    'HealthChecks',
    'HostedService',
    'Http(Client|ContextAccessor|Logging)',
    '(Json|Mvc)Options',
    'JwtBearer',
    '(Keyed)?(Singleton|Scoped|Transient)',
    'Localization',
    'Logging',
    'Mvc(Core)?',
    'NewtonsoftJson',
    'OpenApi',
    'Options',
    'OutputCache',
    'ProblemDetails',
    'RateLimiter',
    'Razor(Pages|RuntimeCompilation)',
    'Response(Caching|Compression)',
    'Routing(Core)?',
    'Session',
    'SignalR',
    'SwaggerGen',
    'Views',
  ].join('|')}))$`,
);

export function isPlainService(name: string): boolean {
  return PLAIN_SERVICE.test(name);
}
