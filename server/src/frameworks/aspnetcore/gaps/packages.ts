/** The packages, and the parts of the framework, that serve requests of their own. Each row leaves a gap. */
import type { Call } from '../../../languages/csharp/evaluation/values';
import { ANY_PATH, pathsUnder, type Reach } from '../../../routing/gap';
import { remember } from '../../../text/keyed';
import { grpcPaths, odataPaths, proxiedPaths, rewrittenPaths, wolverinePaths, type Evidence } from './package-paths';

export interface PackageRow {
  /** The gap's subject. */
  readonly name: string;
  /** The calls in start-up code that are evidence of it. */
  readonly calls?: RegExp;
  /** Or the packages, where MVC takes their controllers with no call. */
  readonly packages?: RegExp;
  /** What it serves. A path that the call is given takes the place of these. */
  readonly paths: readonly string[] | ((evidence: Evidence) => readonly string[]);
  /** The options by which a callback moves it. */
  readonly pathOptions?: RegExp;
  readonly methods?: readonly string[];
  readonly names?: Reach['names'];
  /** Whether it maps the application's controllers itself, and whether it gives routes to those that have none. */
  readonly controllers?: 'maps' | 'routes';
}

const READS = ['GET', 'HEAD'];
const ANY = [ANY_PATH];
const ANY_TARGET: Reach['names'] = { controller: 'any', page: 'any', area: 'any', route: 'any' };

const under = (...prefixes: string[]): string[] => prefixes.map(pathsUnder);

export const PACKAGES: readonly PackageRow[] = [
  {
    name: 'Swagger',
    calls: /^(Use(Swagger\w*|OpenApi|Apimundo)|MapSwagger\w*)$/,
    paths: under('swagger'),
    pathOptions: /^(RoutePrefix|RouteTemplate|Path|DocumentPath)$/,
    methods: READS,
  },
  {
    name: 'ReDoc',
    calls: /^(Use|Map)ReDoc$/,
    paths: under('api-docs'),
    pathOptions: /^(RoutePrefix|Path)$/,
    methods: READS,
  },
  { name: 'OpenAPI', calls: /^MapOpenApi$/, paths: ['/openapi/{document}.json'], methods: READS },
  { name: 'Scalar', calls: /^MapScalarApiReference$/, paths: under('scalar'), methods: READS },
  {
    name: 'Identity UI',
    calls: /^AddDefault(Identity|UI)$/,
    paths: under('Identity'),
    names: { area: ['Identity'], page: 'any' },
  },
  {
    name: 'Microsoft Identity UI',
    calls: /^AddMicrosoftIdentityUI$/,
    packages: /^Microsoft\.(Identity\.Web|AspNetCore\.Authentication\.AzureAD(B2C)?)\.UI$/,
    paths: under('MicrosoftIdentity', 'AzureAD', 'AzureADB2C'),
    names: { area: ['MicrosoftIdentity', 'AzureAD', 'AzureADB2C'], controller: 'any', page: 'any' },
  },
  {
    name: 'Remote sign-in',
    calls:
      /^Add(OpenIdConnect|OAuth|Google(OpenIdConnect)?|Facebook|Twitter|MicrosoftAccount|MicrosoftIdentityWebApp\w*|WsFederation|GitHub|Discord|Apple)$/,
    paths: ['/signin-{scheme}', '/signout-{scheme}'],
    pathOptions: /^(\w*CallbackPath|RemoteSignOutPath)$/,
  },
  { name: 'IdentityServer', calls: /^UseIdentityServer$/, paths: under('connect', '.well-known') },
  { name: 'OpenIddict', calls: /^AddOpenIddict$/, paths: under('connect', '.well-known') },
  { name: 'Duende BFF', calls: /^MapBffManagementEndpoints$/, paths: under('bff') },
  { name: 'Health checks', calls: /^UseHealthChecks$/, paths: ['/health'] },
  {
    name: 'Health checks UI',
    calls: /^(Map|Use)HealthChecksUI$/,
    paths: under('healthchecks-ui', 'healthchecks-api', 'ui'),
    pathOptions: /Path$/,
  },
  {
    name: 'Prometheus',
    calls: /^(MapMetrics|UseMetricServer|(Map|UseOpenTelemetry)Prometheus\w+)$/,
    paths: under('metrics'),
  },
  { name: 'Hangfire', calls: /^(Map|Use)HangfireDashboard\w*$/, paths: under('hangfire') },
  { name: 'MiniProfiler', calls: /^UseMiniProfiler$/, paths: under('mini-profiler-resources', 'profiler') },
  { name: 'Elmah', calls: /^UseElmah$/, paths: under('elmah') },
  { name: 'GraphQL', calls: /^(Map|Use)(GraphQL\w*|BananaCakePop|NitroApp)$/, paths: under('graphql') },
  { name: 'MCP', calls: /^MapMcp$/, paths: ['/', '/sse', '/message'] },
  { name: 'Dapr', calls: /^Map(SubscribeHandler|ActorsHandlers)$/, paths: under('dapr', 'actors', 'healthz') },
  {
    name: 'Blazor',
    calls: /^(MapBlazorHub|MapRazorComponents|UseBlazorFrameworkFiles)$/,
    paths: under('_blazor', '_framework'),
  },
  { name: 'Migrations', calls: /^UseMigrationsEndPoint$/, paths: ['/ApplyDatabaseMigrations'], methods: ['POST'] },
  { name: 'gRPC', calls: /^MapGrpc\w+$/, paths: grpcPaths },
  { name: 'YARP', calls: /^MapReverseProxy$/, paths: proxiedPaths },
  { name: 'YARP forwarder', calls: /^MapForwarder$/, paths: ANY },
  { name: 'Ocelot', calls: /^UseOcelot$/, paths: ANY },
  { name: 'Wolverine', calls: /^MapWolverineEndpoints$/, paths: wolverinePaths, names: { route: 'any' } },
  {
    name: 'OData',
    calls: /^(AddOData|MapOData(Service)?Route|MapVersionedOData\w+)$/,
    paths: odataPaths,
    controllers: 'routes',
  },
  {
    name: 'ABP',
    calls: /^(AddAbp\w*|AddApplication(Async)?|UseConfiguredEndpoints)$/,
    paths: under('api', 'integration-api', 'Abp', 'Account', 'Identity', 'connect', '.well-known', 'swagger', 'libs'),
    names: { controller: 'any', page: 'any', area: 'any' },
    controllers: 'routes',
  },
  { name: 'JsonApiDotNetCore', calls: /^AddJsonApi$/, paths: ANY, names: ANY_TARGET, controllers: 'routes' },
  {
    name: 'Dynamic Web API',
    calls: /^Add(DynamicWebApi|Inject|DynamicApiControllers)$/,
    paths: ANY,
    names: ANY_TARGET,
    controllers: 'routes',
  },
  { name: 'Umbraco', calls: /^(Add|Use)Umbraco$/, paths: ANY, names: ANY_TARGET, controllers: 'routes' },
  { name: 'Orchard Core', calls: /^(Add|Use)OrchardC(ore|ms)$/, paths: ANY, names: ANY_TARGET, controllers: 'routes' },
  { name: 'Piranha', calls: /^(Add|Use)Piranha$/, paths: ANY, names: ANY_TARGET, controllers: 'maps' },
  { name: 'Nancy', calls: /^Use(Nancy|Owin)$/, paths: ANY },
  { name: 'ServiceStack', calls: /^UseServiceStack$/, paths: ANY },
  { name: 'CoreWCF', calls: /^Use(ServiceModel|SoapEndpoint)$/, paths: ANY, methods: ['GET', 'POST'] },
  { name: 'UseRouter', calls: /^UseRouter$/, paths: ANY },
  { name: 'Directory browsing', calls: /^UseDirectoryBrowser$/, paths: ANY, methods: READS },
  { name: 'The welcome page', calls: /^UseWelcomePage$/, paths: ANY },
  {
    name: 'OData middleware',
    calls: /^UseOData(RouteDebug|Batching)$/,
    paths: ['/$odata', '/{**prefix}/$batch', '/$batch'],
  },
  { name: 'gRPC-Web', calls: /^UseGrpcWeb$/, paths: [] },
  { name: 'Dynamic pages', calls: /^MapDynamic(Area)?PageRoute$/, paths: ANY },
  { name: 'URL rewriting', calls: /^UseRewriter$/, paths: rewrittenPaths },
];

/** An application's own `AddApplication()` of a layer in a missing project has no type argument, as ABP's has. */
export function packageOf({ name, typeArguments }: Call): PackageRow | undefined {
  if (name.startsWith('AddApplication') && typeArguments.length === 0) return undefined;
  return remember(byCall, name, () => PACKAGES.find(({ calls }) => calls?.test(name)));
}

const byCall = new Map<string, PackageRow | undefined>();
