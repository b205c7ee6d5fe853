/** The routes of Razor Pages, which come from where each file lies and from its `@page`. */
import { readRazor, type RazorFile } from '../../../languages/razor/file';
import { ANY_METHOD, type WrittenTemplate } from '../../../routing/route';
import { parseAspNetTemplate } from '../../../templates/aspnet/parser';
import { uniqueBy } from '../../../text/keyed';
import { relativePath } from '../../../text/paths';
import { concat, derivedText, trim } from '../../../text/traced';
import type { Destination } from '../../dotnet/links/link-table';
import type { Project } from '../../dotnet/projects/projects';
import { withAccess } from '../access';
import { declaredByPage } from '../access/razor';
import { ROOTED } from '../controllers/templates';
import { routeSetOf, type CoreContext, type CoreRoute, type RouteSet } from '../model';
import { guardOf } from '../placement';
import { inStage } from '../stages';
import type { Mount } from '../startup/host';
import { directiveSpan, pageTemplate, routableFiles } from './directives';
import { fileRoute, mountOf } from './mounting';
import { pageOptionsOf, type PageOptions } from './options';
import { modelOf, namedHandlers, pageHandler } from './page-model';

export interface Page extends Destination {
  readonly routes: readonly CoreRoute[];
}

export const PAGE_MAPPING_CALLS = [
  'MapRazorPages',
  'MapFallbackToPage',
  'MapFallbackToAreaPage',
  'MapDynamicPageRoute',
  'UseMvc',
  'UseMvcWithDefaultRoute',
];

/** Each page is a stage. */
export function pageRoutes(context: CoreContext): RouteSet & { pages: Page[] } {
  const files = routableFiles(context.machine.compilation.sources, context.members, '.cshtml');
  if (files.length === 0) return { routes: [], templates: [], pages: [] };
  const shared = inStage(context, ['page-options'], [], (own) => ({
    options: pageOptionsOf(own),
    mount: mountOf(own, PAGE_MAPPING_CALLS),
  }));
  const read = files.flatMap(([path, project]) =>
    inStage(context, ['page', `${project.name}/${relativePath(project.folder, path)}`], [shared], (own) => {
      const file = own.machine.compilation.sources.read(path, readRazor);
      return (file && pageOf(own, shared.options, shared.mount, file, project)) ?? [];
    }),
  );
  // The host's page takes the place of a library's with the same path.
  const pages = uniqueBy(read, ({ values }) => [...values.values()].join().toLowerCase());
  const routes = pages.flatMap((page) => page.routes);
  return { ...routeSetOf(routes, context.constraints), pages };
}

function pageOf(
  context: CoreContext,
  options: PageOptions,
  mount: Mount,
  file: RazorFile,
  project: Project,
): Page | undefined {
  const directive = file.directives.find(({ name }) => name === 'page');
  const path = file.path.slice(project.folder.length, -'.cshtml'.length);
  const [, area = '', inArea] = /^\/Areas\/([^/]+)\/Pages(\/.+)/i.exec(path) ?? [];
  const isUnderRoot = path.toLowerCase().startsWith(options.root.toLowerCase());
  const name = inArea ?? (isUnderRoot ? path.slice(options.root.length - 1) : undefined);
  if (!directive || !name) return undefined;
  const { machine } = context;
  const owner = modelOf(machine, file, project);
  const handler = pageHandler(machine, file, project, directiveSpan(file, directive), owner);
  const values = new Map([...(area ? [['area', area] as const] : []), ['page', name]]);
  const routeOf = (prefix: string, written: WrittenTemplate): CoreRoute => {
    const own = trim(trim(written.text, ROOTED), /\/$/);
    const text = prefix && own.value ? concat(prefix, '/', own) : prefix ? derivedText(prefix) : own;
    const route = fileRoute(context, mount, parseAspNetTemplate(text), written, handler, [ANY_METHOD]);
    const unresolved = route.unresolved ?? options.unresolved;
    const page = { ...route, requiredValues: values, unresolved, guard: route.guard ?? guardOf(unresolved) };
    return withAccess(context, page, () => declaredByPage(context, file, project, owner, values));
  };
  const written = pageTemplate(file, directive);
  const segments = `${area}${name}`.split('/').filter(Boolean);
  const forms = /\/Index$/i.test(name) ? [segments, segments.slice(0, -1)] : [segments];
  const prefixes = ROOTED.test(written.text.value)
    ? ['']
    : forms.map((form) => form.map((segment) => options.transform?.(segment) ?? segment).join('/'));
  const added = options.added.filter(
    (each) => `${each.area}${each.page}`.toLowerCase() === `${area}${name}`.toLowerCase(),
  );
  const routes = [
    ...prefixes.map((prefix) => routeOf(prefix, written)),
    ...added.map((each) => routeOf('', each.written)),
  ];
  return {
    values,
    handler,
    routes,
    owner,
    handlers: () => namedHandlers(machine, owner, routes),
  };
}
