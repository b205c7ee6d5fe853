/** What start-up code says about Razor Pages: their root folder, further routes, and conventions. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { placeOf } from '../../../languages/csharp/syntax';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import type { WrittenTemplate } from '../../../routing/route';
import type { CoreContext } from '../model';
import type { Setting } from '../startup/host';
import { transformOf, type Transform } from '../transformers';

export interface PageOptions {
  /** From the project's folder, with a slash at each end. */
  readonly root: string;
  /** Those of `AddPageRoute` and `AddAreaPageRoute`. */
  readonly added: readonly { readonly area: string; readonly page: string; readonly written: WrittenTemplate }[];
  /** How the folders and the file's name are spelt in the route. */
  readonly transform?: Transform;
  /** Why the routes may differ from what the files say. */
  readonly unresolved?: string;
}

export function pageOptionsOf(context: CoreContext): PageOptions {
  const { host, machine } = context;
  const rootCall = host.serviceCalls.findLast(({ name }) => /^WithRazorPages(Root|AtContentRoot)$/.test(name));
  const given = (host.settings.findLast(({ path }) => path === 'RootDirectory') ?? rootCall)?.arguments[0];
  const root = given ? knownString(given.value) : rootCall ? '/' : '/Pages';
  const added = host.settings
    .filter(({ path }) => /^Conventions\.Add(Area)?PageRoute$/.test(path))
    .flatMap(({ arguments: all }) => {
      const [template, page, area] = all.toReversed();
      const written = template && {
        text: machine.textOf(template.value, template.at),
        at: placeOf(template.at),
        isPrefix: false,
      };
      return written ? [{ area: knownString(area?.value) ?? '', page: knownString(page?.value) ?? '', written }] : [];
    });
  const conventions = host.settings.flatMap(({ path, arguments: all }) => {
    const value = all.at(-1)?.value;
    return /^Conventions\.(Add|Insert)$/.test(path) && value?.kind === 'object' ? [value] : [];
  });
  const transformer = conventions.find(({ type }) => type?.name === 'PageRouteTransformerConvention')?.arguments[0];
  const isChanged =
    host.settings.some(({ path }: Setting) => path.endsWith('RouteModelConvention')) ||
    conventions.some(
      ({ type }) => type?.symbol && lineageOf(machine.compilation, type.symbol).names.has('IPageRouteModelConvention'),
    );
  return {
    root: `${root ?? '/Pages'}/`.replace(/\/+$/, '/'),
    added,
    transform: transformer && transformOf(machine, transformer.value),
    unresolved:
      isChanged || root === undefined ? 'A page convention or option that cannot be read may change it.' : undefined,
  };
}
