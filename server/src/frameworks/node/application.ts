/** Makes routes of joined paths, and an application of routes. */
import type { CheckedTemplate } from '../../routing/application';
import { tableFaults } from '../../routing/conflicts/table-faults';
import { faultsAmong, faultsBy } from '../../routing/fault';
import type { Gap } from '../../routing/gap';
import { inlineConstraints, templateFailure } from '../../routing/inline-constraints';
import type { Dialect } from '../../templates/express/dialect';
import { parsePath } from '../../templates/express/parser';
import { constraintsOfDialect } from '../../templates/express/regex';
import type { Traced } from '../../text/traced';
import type { Fault, NodeApplication, NodeRoute } from './model';
import { packageNameOf, type ScriptProject } from './projects';
import { valuesAskedOfQuery } from './query-values';

export type RouteDetails = Omit<NodeRoute, 'template' | 'path' | 'constraints' | 'conventional'>;

export interface Assembly extends Pick<NodeApplication, 'kind' | 'folder' | 'router' | 'baseUrl' | 'failure'> {
  readonly routes: readonly NodeRoute[];
  readonly faults: readonly Fault[];
  readonly gaps: readonly Gap[];
  readonly dialect: Dialect;
  /** Those of hosts and of exclusions from a prefix. */
  readonly otherTemplates?: readonly CheckedTemplate[];
}

export function routeOf(text: Traced, dialect: Dialect, details: RouteDetails): NodeRoute {
  const template = parsePath(text, dialect);
  return {
    template,
    path: text.value,
    constraints: inlineConstraints(template, constraintsOfDialect(dialect)),
    conventional: false,
    ...details,
  };
}

export function applicationOf(
  project: ScriptProject,
  { dialect, otherTemplates = [], gaps, ...assembly }: Assembly,
): NodeApplication {
  const { routes, faults, folder } = assembly;
  const constraints = constraintsOfDialect(dialect);
  const checked = ({ template, written, at }: NodeRoute): CheckedTemplate => ({
    template,
    written: written.at(-1) ?? { text: template.text, at, isPrefix: false },
    constraints,
  });
  const certain = routes.filter(({ unserved, conditions }) => unserved === undefined && conditions.length === 0);
  return {
    ...assembly,
    faults: faultsBy(tableFaults(assembly.router, routes), faultsAmong([...faults, ...valuesAskedOfQuery(routes)])),
    name: packageNameOf(project, folder),
    templates: [...routes.map(checked), ...otherTemplates],
    failure:
      assembly.failure ??
      faults.find(({ kind, route }) => kind === 'rejected' && !route?.conditions.length)?.message ??
      [...certain.map(checked), ...otherTemplates].flatMap((template) => templateFailure(template) ?? [])[0],
    gaps: () => gaps,
  };
}
