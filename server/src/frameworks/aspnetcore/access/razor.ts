/** What bears on access to a Razor Page or a component: `@attribute`, its class, and the conventions of the options. */
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import { readAttributes } from '../../../languages/csharp/evaluation/attributes';
import { knownString } from '../../../languages/csharp/evaluation/built-ins/strings';
import { lineageOf, methodsOf } from '../../../languages/csharp/hierarchy';
import { Cursor } from '../../../languages/csharp/parser/cursor';
import { parseAttributes } from '../../../languages/csharp/parser/signatures';
import { directiveTexts, readRazor, type RazorFile } from '../../../languages/razor/file';
import { withImports } from '../../../languages/razor/imports';
import { fileNameOf } from '../../../text/paths';
import { mayRefuseIn } from '../../dotnet/access/gatekeepers';
import { underConditions, type Mark } from '../../dotnet/access/marks';
import { classAttributes } from '../../dotnet/access/metadata';
import { scopeOfView } from '../../dotnet/links/views';
import type { Project } from '../../dotnet/projects/projects';
import type { CoreContext } from '../model';
import type { Setting } from '../startup/host';
import type { Declared } from './index';

const CONVENTION = /^Conventions\.(Authorize|AllowAnonymousTo)(Area)?(Page|Folder)$/;

/** Its attributes may also stand on the other half of its class, or on a base. */
export function declaredByComponent(context: CoreContext, path: string): Declared {
  const { compilation } = context.machine;
  const file = compilation.sources.read(path, readRazor);
  const project = context.members.find((member) => member === compilation.assemblyOf(`${path}.cs`)) ?? context.project;
  if (!file) return { attributes: [] };
  const scope = scopeOfView(compilation.sources, file, project);
  const names = [fileNameOf(path).replace(/\.razor$/i, ''), ...directiveTexts(file, 'inherits')];
  const classes = names.flatMap((name) => compilation.resolveType(name, 0, scope) ?? []);
  const { attributes } = declaredByFile(context, file, project);
  return { attributes: [...attributes, ...classes.flatMap((type) => classAttributes(context.machine, type))] };
}

function declaredByFile({ machine }: CoreContext, file: RazorFile, project: Project, owner?: TypeSymbol): Declared {
  const { compilation } = machine;
  const scope = scopeOfView(compilation.sources, file, project);
  const written = withImports(compilation.sources, file, project.folder).flatMap(({ path, text, directives }) =>
    directives.flatMap(({ name, value }) =>
      name === 'attribute' ? parseAttributes(new Cursor(path, text, value.start, value.end)) : [],
    ),
  );
  const inherited = owner ? classAttributes(machine, owner) : [];
  return { attributes: [...readAttributes(machine, written, scope), ...inherited] };
}

export function declaredByPage(
  context: CoreContext,
  file: RazorFile,
  project: Project,
  owner: TypeSymbol | undefined,
  values: ReadonlyMap<string, string>,
): Declared {
  const { host, machine } = context;
  const { compilation } = machine;
  const marks = host.settings.flatMap((setting) =>
    underConditions(pageMarks(setting, values), setting.conditions, [...host.preconditions]),
  );
  const hooks = (owner ? methodsOf(compilation, owner) : []).filter(({ declaration }) =>
    declaration.name.startsWith('OnPageHandlerExecuti'),
  );
  const base = owner && lineageOf(compilation, owner).externalBase;
  if (hooks.some(({ declaration }) => mayRefuseIn(compilation, declaration)))
    marks.push({ kind: 'may-refuse', by: [owner?.name ?? ''] });
  if (base !== undefined && base !== 'PageModel') marks.push({ kind: 'may-require', by: [base] });
  return { ...declaredByFile(context, file, project, owner), marks, isMvc: true };
}

function pageMarks({ path, arguments: given }: Setting, values: ReadonlyMap<string, string>): Mark[] {
  const [, verb, isInArea, target] = CONVENTION.exec(path) ?? [];
  if (!verb) return [];
  const texts = given.map(({ value }) => knownString(value));
  const [area, place, policy] = isInArea ? texts : ['', ...texts];
  const allows = verb !== 'Authorize';
  if (area === undefined || place === undefined) return [{ kind: allows ? 'may-allow' : 'may-require', by: [path] }];
  const [page, wanted] = [values.get('page') ?? '', place.replace(/\/$/, '')].map((text) => text.toLowerCase());
  const fits = target === 'Page' ? page === wanted : page?.startsWith(`${wanted}/`);
  if (!fits || area.toLowerCase() !== (values.get('area') ?? '').toLowerCase()) return [];
  return [{ kind: allows ? 'allows' : 'requires', by: policy === undefined ? [] : [policy] }];
}
