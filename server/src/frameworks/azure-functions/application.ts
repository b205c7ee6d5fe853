/** Builds a function app. The functions of each file are a stage. */
import type { Compilation } from '../../languages/csharp/compilation';
import { Machine } from '../../languages/csharp/evaluation/machine';
import type { Application, CheckedTemplate } from '../../routing/application';
import { tableFaults } from '../../routing/conflicts/table-faults';
import { faultsBy, type SetupFault } from '../../routing/fault';
import { ANY_PATH, type Gap } from '../../routing/gap';
import { templateFailure } from '../../routing/inline-constraints';
import { ANY_METHOD, coexist } from '../../routing/route';
import { BUILT_IN_CONSTRAINTS } from '../../templates/constraints/built-in';
import { constraintTable } from '../../templates/constraints/constraint';
import { remember } from '../../text/keyed';
import { declaredConstraints } from '../declared-constraints';
import { limitGaps } from '../dotnet/limit-gaps';
import type { Project } from '../dotnet/projects/projects';
import type { Declarations } from '../framework';
import { AZURE_FUNCTIONS, functionsIn, TRIGGER_WORDS, type FunctionRoute } from './functions';
import { readHostSettings, type HostSettings } from './host-settings';
import { byFunctionName, functionRouter } from './router';

/** Where the Core Tools listen unless they are told otherwise. */
const LOCAL_URL = 'http://localhost:7071';

export function functionApp(compilation: Compilation, project: Project, declarations: Declarations): Application[] {
  const settings = compilation.sources.read(`${project.folder}/host.json`, readHostSettings);
  const units = compilation.pathsMentioning(...TRIGGER_WORDS).map((path) =>
    compilation.stage(`functions ${path}`, [settings, declarations], (own) => {
      const machine = new Machine(own, { words: [] }, declarations.values, path);
      const constraints = constraintTable([...BUILT_IN_CONSTRAINTS, ...declaredConstraints(declarations)], true);
      const routes = functionsIn({ machine, prefix: settings?.prefix, constraints }, path);
      const templates = routes.map(({ template, own: written }): CheckedTemplate => ({
        template,
        written,
        constraints,
      }));
      return { routes, templates, gaps: limitGaps(machine) };
    }),
  );
  const declared = units.flatMap((unit) => unit.routes).sort(byFunctionName);
  if (declared.length === 0) return [];
  const refusals = refusalsAmong(declared);
  const routes = declared.map((route) =>
    refusals.has(route) ? { ...route, unserved: refusals.get(route)?.message } : route,
  );
  const templates = units.flatMap((unit) => unit.templates);
  const router = functionRouter(routes);
  const gaps = [...units.flatMap((unit) => unit.gaps), ...settingsGaps(settings)];
  return [
    {
      kind: AZURE_FUNCTIONS,
      name: project.name,
      folder: project.folder,
      routes,
      templates,
      router,
      baseUrl: LOCAL_URL,
      failure: templates.map(templateFailure).find(Boolean),
      faults: faultsBy({ ...tableFaults(router, routes), 'failing-call': () => refusals.values() }),
      gaps: () => gaps,
    },
  ];
}

/** The host leaves out a function whose route starts like one of its own, or is spelt like an earlier function's. */
function refusalsAmong(routes: readonly FunctionRoute[]): Map<FunctionRoute, SetupFault> {
  const refusals = new Map<FunctionRoute, SetupFault>();
  const accepted = new Map<string, FunctionRoute[]>();
  for (const route of routes.filter(({ unserved }) => unserved === undefined)) {
    const { at, functionName, methods, own } = route;
    const text = own.text.value.replace(/^\/+|\/+$/g, '').toLowerCase();
    const earlier = remember(accepted, text, () => []);
    const overlaps = (other: FunctionRoute): boolean =>
      other.methods.some((method) => methods.includes(method)) || [...methods, ...other.methods].includes(ANY_METHOD);
    const rival = route.guard
      ? undefined
      : earlier.find((other) => !other.guard && overlaps(other) && coexist(route, other));
    const reserved = /^(admin|runtime)/.exec(text)?.[0];
    const effect = `so the host does not load the function '${functionName}'.`;
    if (reserved) refusals.set(route, { at, message: `A route may not start with '${reserved}', ${effect}` });
    else if (rival) {
      const message = `The function '${rival.functionName}' has the same route and shares a method with it, ${effect}`;
      refusals.set(route, {
        at,
        message,
        related: [{ at: rival.at, message: `The route of '${rival.functionName}'` }],
      });
    } else earlier.push(route);
  }
  return refusals;
}

function settingsGaps(settings: HostSettings | undefined): Gap[] {
  if (!settings?.fault || settings.prefix) return [];
  const message = `host.json is not valid JSON (${settings.fault.cause}), so the default prefix is assumed.`;
  return [
    { kind: 'missing-source', at: settings.fault.at, subject: 'host.json', message, reach: { paths: [ANY_PATH] } },
  ];
}
