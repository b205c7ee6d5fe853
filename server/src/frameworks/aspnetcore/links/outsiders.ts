/** Where another project, or code that changes route values, may give a link a target or a value. */
import { pathsMatching } from '../../../languages/csharp/code-search';
import type { Compilation } from '../../../languages/csharp/compilation';
import type { NameRole } from '../../../routing/gap';
import { parametersOf } from '../../../templates/tree';
import { once, remember } from '../../../text/keyed';
import { isWithin } from '../../../text/paths';
import { escapeRegex } from '../../../text/patterns';
import type { Span } from '../../../text/span';
import { isSetByCode } from '../../dotnet/binding/other-uses';
import type { LinkTable } from '../../dotnet/links/link-table';
import type { LinkedApplication } from './linked-application';

const GENERATORS = [
  'LinkGenerator',
  'IUrlHelperFactory',
  'UrlHelperFactory',
  'UrlHelperBase',
  'IUrlHelper',
  'AnchorTagHelper',
];
const OWN_GENERATOR = new RegExp(`\\bclass\\s+\\w+\\s*(\\([^{]*\\))?\\s*:[^{(]*\\b(${GENERATORS.join('|')})\\b`);

const RENAMINGS: Readonly<Partial<Record<NameRole, RegExp>>> = {
  action: /\.ActionName\s*=(?!=)|\bActions\.Add\(/,
  controller: /\.ControllerName\s*=(?!=)|\bControllers\.Add\(/,
  area: /\bRouteValues(\[[^\]]*\]\s*=(?!=)|\.(Try)?Add\()/,
};

export function outsiders(
  { context: { host }, members, routes, controllers }: LinkedApplication,
  compilation: Compilation,
): Pick<LinkTable, 'isDeclaredElsewhere' | 'mayInherit' | 'maySupply'> {
  const { sources } = compilation;
  const isInside = (path: string): boolean => members.some(({ folder }) => isWithin(folder, path));
  /** A library's link may be meant for another host that has the library. */
  const isInOtherHost = (role: NameRole, name: string, { file }: Span): boolean => {
    if (role === 'action' || (host.hasStartUp && members[0] && isWithin(members[0].folder, file))) return false;
    if (role === 'page') return sources.pathsEnding(`${name}.cshtml`).some((path) => !isInside(path));
    const paths = role === 'controller' ? sources.declaring(`${name}Controller`) : sources.mentioning(name);
    return paths.some((path) => !isInside(path));
  };
  /** In code that start-up code is not seen to reach. */
  const isWrittenAsName = (name: string): boolean => {
    const written = escapeRegex(name);
    const naming = new RegExp(
      `(WithName\\(|Name(Metadata|Attribute)\\(|Map\\w*Route\\((\\s*name:)?)\\s*("${written}"|nameof\\([\\w.]*\\b${written}\\))`,
      'i',
    );
    const isKnown = routes.some((route) => route.name?.text.toLowerCase() === name.toLowerCase());
    return !isKnown && pathsMatching(compilation, [name], naming).length > 0;
  };
  /** By a convention that cannot be followed. */
  const mayBeRenamed = (role: NameRole): boolean => {
    const renaming = RENAMINGS[role];
    return (
      renaming !== undefined &&
      controllers.some(({ unresolved, actions }) => unresolved ?? actions.some((action) => action.unresolved)) &&
      pathsMatching(
        compilation,
        ['ControllerModel', 'ActionModel', 'ApplicationModel', 'ApplicationModelProviderContext'],
        renaming,
      ).length > 0
    );
  };
  const hasOwnGenerator = once(() => pathsMatching(compilation, GENERATORS, OWN_GENERATOR).length > 0);
  const setByCode = new Map<string, boolean>();
  return {
    isDeclaredElsewhere(role, name, link, isNear) {
      // A library or a snippet is read without its host.
      if (!host.hasStartUp && role !== 'action' && (role !== 'route' || !isNear())) return true;
      return isInOtherHost(role, name, link) || mayBeRenamed(role) || (role === 'route' && isWrittenAsName(name));
    },
    mayInherit: (type, link) => isInOtherHost('controller', type.name.replace(/Controller$/, ''), link),
    // Packages for versions and for tenants wrap the generator, to pass those on.
    maySupply: ({ template }, key) =>
      key === '__tenant__' ||
      parametersOf(template).some(
        (parameter) =>
          parameter.name.toLowerCase() === key &&
          host.libraries.some((library) => library.suppliesLinkValue?.(parameter)),
      ) ||
      (/culture|lang|locale|tenant|version/.test(key) && hasOwnGenerator()) ||
      remember(setByCode, key, () => compilation.derive(`search sets of ${key}`, (own) => isSetByCode(own, key))),
  };
}
