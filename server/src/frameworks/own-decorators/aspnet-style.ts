/** Routes decorators whose paths have ASP.NET Core's syntax as ASP.NET Core would. */
import type { Application } from '../../routing/application';
import { tableFaults } from '../../routing/conflicts/table-faults';
import { faultsBy } from '../../routing/fault';
import type { Gap } from '../../routing/gap';
import { inlineConstraints } from '../../routing/inline-constraints';
import { parseWithTokens } from '../../templates/aspnet/tokens';
import { BUILT_IN_CONSTRAINTS } from '../../templates/constraints/built-in';
import { constraintTable } from '../../templates/constraints/constraint';
import { unknownText } from '../../text/unknown';
import type { CoreRoute } from '../aspnetcore/model';
import { EndpointRouter } from '../aspnetcore/router/router';
import { declaredConstraints } from '../declared-constraints';
import { packageNameOf, type ScriptProject } from '../node/projects';
import type { Draft } from './drafts';
import { OWN_DECORATORS } from './names';

export function withAspNet(
  project: ScriptProject,
  folder: string,
  drafts: readonly Draft[],
  gaps: readonly Gap[],
): Application {
  const { declarations } = project;
  const constraints = {
    isAssumed: true,
    ...constraintTable([...BUILT_IN_CONSTRAINTS, ...declaredConstraints(declarations)]),
  };
  const declared = Object.entries(declarations.tokens).map(
    ([name, value]) => [name.toLowerCase(), value ?? unknownText(name).value] as const,
  );
  const made = drafts.map(({ controller, action, text, details }) => {
    const tokens = new Map([
      ...declared,
      ['controller', controller.name.replace(/(?<=.)Controller$/, '')],
      ['action', action.name ?? ''],
    ]);
    const template = parseWithTokens(text, tokens);
    const route: CoreRoute = {
      ...details,
      template,
      path: template.text.value,
      constraints: inlineConstraints(template, constraints),
      conventional: false,
      listings: undefined,
      order: 0,
      hosts: [],
      contentTypes: [],
      conventions: [],
    };
    return { route, checked: { template, written: details.written.at(-1) ?? action.path, constraints, tokens } };
  });
  const routes = made.map(({ route }) => route);
  const router = Object.assign(new EndpointRouter(routes), { describeTie: () => 'is ambiguous' });
  return {
    kind: OWN_DECORATORS,
    name: packageNameOf(project, folder),
    folder,
    routes,
    templates: made.map(({ checked }) => checked),
    router,
    faults: faultsBy(tableFaults(router, routes)),
    gaps: () => gaps,
  };
}
