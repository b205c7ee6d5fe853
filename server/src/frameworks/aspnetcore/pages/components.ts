/** The routes of Blazor components. */
import type { Compilation } from '../../../languages/csharp/compilation';
import { Machine } from '../../../languages/csharp/evaluation/machine';
import { lastName, placeOf } from '../../../languages/csharp/syntax';
import { expressionIn, readRazor, type RazorFile } from '../../../languages/razor/file';
import type { Sources } from '../../../languages/sources';
import type { Handler, WrittenTemplate } from '../../../routing/route';
import { parseAspNetTemplate } from '../../../templates/aspnet/parser';
import type { ConstraintTable } from '../../../templates/constraints/constraint';
import { once } from '../../../text/keyed';
import { relativePath } from '../../../text/paths';
import { trim } from '../../../text/traced';
import { textOf } from '../../dotnet/links/reading/surroundings';
import { scopeOfView } from '../../dotnet/links/views';
import { mentionsAny } from '../../dotnet/projects/project-kinds';
import type { Project } from '../../dotnet/projects/projects';
import { withAccess } from '../access';
import { declaredByComponent } from '../access/razor';
import { routeSetOf, type CoreContext, type RouteSet } from '../model';
import type { Mount } from '../startup/host';
import { componentParameters, type ComponentParameters } from './component-parameters';
import { directiveSpan, pageTemplate, routableFiles } from './directives';
import { fileRoute, mountOf } from './mounting';

export interface ComponentHandler extends Handler {
  component(): ComponentParameters;
}

export function isComponent(handler: Handler): handler is ComponentHandler {
  return 'component' in handler;
}

/** Those that `MapRazorComponents` makes endpoints of. */
export function componentRoutes(context: CoreContext): RouteSet {
  const { members } = context;
  const { compilation } = context.machine;
  const projects = serverProjects(compilation.sources, members);
  if (projects.length === 0) return { routes: [], templates: [] };
  const mount = mountOf(context, ['MapRazorComponents']);
  // Where a comment alone mentions the call, nothing is known.
  const served = { ...mount, group: mount.group.unserved ? { conventions: [] } : mount.group };
  const set = routesOfComponents(compilation, projects, context.constraints, served, ['GET', 'POST']);
  for (const route of set.routes) withAccess(context, route, () => declaredByComponent(context, route.handler.at.file));
  return set;
}

/** The projects of a host, itself first, whose components it serves as endpoints. */
export function serverProjects(sources: Sources, members: readonly Project[]): readonly Project[] {
  const mentions = (word: string): boolean => members.some((project) => mentionsAny(sources, project, [word]));
  if (!mentions('MapRazorComponents')) return [];
  return mentions('AddAdditionalAssemblies') ? members : members.slice(0, 1);
}

export function routesOfComponents(
  compilation: Compilation,
  projects: readonly Project[],
  constraints: ConstraintTable,
  mount: Mount,
  methods: readonly string[],
): RouteSet {
  const routes = routableFiles(compilation.sources, projects, '.razor').flatMap(([path, project]) => {
    const file = compilation.sources.read(path, readRazor);
    const declared = file?.directives.find(({ name }) => name === 'page' || name === 'attribute');
    if (!file || !declared) return [];
    const component = once(() => componentParameters(compilation, file, project));
    const handler: ComponentHandler = {
      name: relativePath(project.folder, path),
      at: directiveSpan(file, declared),
      declaration: { file: path, start: 0, end: file.text.length },
      get parameters() {
        return component().parameters;
      },
      component,
    };
    return templatesOf(compilation, file, project).map((written) =>
      fileRoute({ constraints }, mount, parseAspNetTemplate(trim(written.text, /^\//)), written, handler, methods),
    );
  });
  return routeSetOf(routes, constraints);
}

/** `@page "/a"`, and `@attribute [Route(Paths.A)]`, which may name a constant. */
function templatesOf(compilation: Compilation, file: RazorFile, project: Project): WrittenTemplate[] {
  return file.directives.flatMap((directive) => {
    if (directive.name === 'page')
      return directive.value.end > directive.value.start ? [pageTemplate(file, directive)] : [];
    const list = directive.name === 'attribute' ? expressionIn(file, directive.value) : undefined;
    return (list?.kind === 'list' ? list.items : []).flatMap((item) => {
      const isRoute =
        item.kind === 'call' && 'name' in item.target && /^Route(Attribute)?$/.test(lastName(item.target.name));
      const given = isRoute ? item.arguments[0]?.value : undefined;
      const scope = once(() => scopeOfView(compilation.sources, file, project));
      const around = { machine: new Machine(compilation, { words: [] }), text: file.text, scope };
      return given ? [{ text: textOf(around, given), at: placeOf(given), isPrefix: false }] : [];
    });
  });
}
