/** What calls from the framework and from well-known packages do to the route table. */
import type { Host } from './host';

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
    'TypedRouting',
    'Views',
  ].join('|')}))$`,
);

const ADDS_CONTROLLERS = /ApplicationPart|UI$|^Add(Umbraco|OrchardC|Piranha|Abp|Application(Async)?$|JsonApi|OData)/;
const ROUTES_CONTROLLERS = /^Add(Umbraco|OrchardC|Abp|Application(Async)?$|JsonApi|OData|DynamicWebApi|Inject)/;

/** Notes what a call on the services or on the builder, which is not in the workspace, may do to controllers. */
export function notePackage(host: Host, name: string): void {
  if (!PLAIN_SERVICE.test(name)) host.mayAddServices = true;
  if (ADDS_CONTROLLERS.test(name)) host.mayAddControllers = true;
  if (ROUTES_CONTROLLERS.test(name)) host.mayRouteControllers = true;
}

const PLAIN_ENDPOINTS =
  /^Map(StaticAssets|OpenApi|Swagger\w*|ScalarApiReference|Grpc\w+|BlazorHub|IdentityApi|Metrics|Prometheus\w+|HealthChecksUI|HangfireDashboard\w*|GraphQL\w*|ReverseProxy|Forwarder|Mcp|SubscribeHandler|Dynamic(Area)?PageRoute)$/;

/** Notes a `Map…` call that is not in the workspace, and whose routes are therefore not known. */
export function noteUnknownEndpoints(host: Host, name: string): void {
  if (name !== 'MapStaticAssets') host.isComplete = false;
  if (!PLAIN_ENDPOINTS.test(name)) host.mayMapControllers = true;
}
