/** The gaps that packages leave: by a call that is given a route table, or by bringing controllers. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { argumentAt, type Call } from '../../../languages/csharp/evaluation/values';
import { placeOf } from '../../../languages/csharp/syntax';
import { ANY_PATH, describePaths, pathsUnder, type Gap, type Reach } from '../../../routing/gap';
import type { Span } from '../../../text/span';
import type { Project } from '../../dotnet/projects/projects';
import type { StartUp } from '../startup/registrations';

interface Row extends Pick<Reach, 'names'> {
  readonly name: string;
  readonly calls?: RegExp;
  readonly packages?: RegExp;
  readonly paths: readonly string[];
}

const ANY_TARGET = { controller: 'any', area: 'any', route: 'any' } as const;

const PACKAGES: readonly Row[] = [
  { name: 'Swagger', calls: /^(EnableSwagger|UseSwagger\w*)$/, paths: [pathsUnder('swagger')] },
  { name: 'SignalR', calls: /^Map(Hubs|SignalR)$/, paths: [pathsUnder('signalr')] },
  { name: 'Hangfire', calls: /^UseHangfireDashboard$/, paths: [pathsUnder('hangfire')] },
  {
    name: 'OAuth',
    calls: /^UseOAuth(AuthorizationServer|BearerTokens)$/,
    paths: ['/token', pathsUnder('oauth'), '/{**prefix}/token'],
  },
  {
    name: 'IdentityServer',
    calls: /^UseIdentityServer$/,
    paths: ['/{**prefix}/connect/{**path}', '/{**prefix}/.well-known/{**path}'],
  },
  { name: 'Nancy', calls: /^UseNancy$/, paths: [ANY_PATH] },
  { name: 'Static files', calls: /^Use(StaticFiles|FileServer)$/, paths: ['/{**path:file}'] },
  { name: 'Elmah', packages: /^Elmah\.Mvc$/i, paths: [pathsUnder('elmah')], names: { controller: ['Elmah'] } },
  {
    name: 'MvcSiteMapProvider',
    packages: /^MvcSiteMapProvider/i,
    paths: ['/sitemap.xml', '/sitemap-{page}.xml'],
    names: { controller: ['XmlSiteMap'] },
  },
  {
    name: 'CaptchaMvc',
    packages: /^CaptchaMvc/i,
    paths: [pathsUnder('DefaultCaptcha')],
    names: { controller: ['DefaultCaptcha'] },
  },
  {
    name: 'SAML',
    packages: /^(Sustainsys\.Saml2|Kentor\.AuthServices)\.Mvc$/i,
    paths: [pathsUnder('Saml2'), pathsUnder('AuthServices')],
    names: { controller: ['Saml2', 'AuthServices'] },
  },
  ...['Umbraco', 'Sitecore', 'EPiServer', 'Orchard', 'DotNetNuke', 'Kentico', 'Telerik.Sitefinity', 'Abp.Web'].map(
    (name): Row => ({ name, packages: new RegExp(`^${name}`, 'i'), paths: [ANY_PATH], names: ANY_TARGET }),
  ),
];

/** The name of a call that is not known, and is likely to add routes. */
const MAPS = /^(Map|Register\w*Route|Load|Add\w*Route)/;

export function packageGaps({ escapes }: StartUp, projects: readonly Project[]): Gap[] {
  const called = escapes.flatMap((call) => {
    const row = PACKAGES.find(({ calls }) => calls?.test(call.name));
    return row ? rowGap(row, placeOf(call.nameAt)) : MAPS.test(call.name) ? mappingGap(call) : [];
  });
  const referenced = PACKAGES.flatMap((row) => {
    const project = projects.find(({ dependencies }) => dependencies.some((name) => row.packages?.test(name)));
    return project ? rowGap(row, { file: project.path, start: 0, end: 0 }) : [];
  });
  return [...called, ...referenced];
}

function rowGap({ name, paths, names }: Row, at: Span): Gap {
  const message = `${name} may serve ${describePaths(paths)}, by routes that are not read.`;
  return { kind: 'package', at, subject: name, message, reach: { paths, names } };
}

/** Such calls take a route's name first, and then its template or a prefix, as `MapODataServiceRoute("odata", "v1", …)` does. */
function mappingGap(call: Call): Gap {
  const name = knownString(argumentAt(call.arguments, 0, 'name', 'routeName')?.value);
  const template = knownString(argumentAt(call.arguments, 1, 'url', 'routeTemplate', 'routePrefix')?.value);
  const isNamed = name !== undefined && call.name.endsWith('Route');
  const paths = [pathsUnder((isNamed && template?.replace(/[^/]*\{.*/, '')) || '')];
  return {
    kind: 'package',
    at: placeOf(call.nameAt),
    subject: call.name,
    message: `${call.name} is not in the workspace, and may serve ${describePaths(paths)}.`,
    reach: {
      paths,
      names: { route: isNamed ? [name] : 'any' },
      // OData's routes lead only to its own controllers, which are not listed.
      faults: call.name.includes('OData') ? [] : ['unreached-action', 'missing-value'],
    },
  };
}
