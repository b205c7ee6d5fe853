/** Makes one application of its registered controllers: routes, router and faults. */
import { requestsFitting } from '../../routing/requests/proposals';
import { shapesOf } from '../../routing/shapes/shapes';
import { parametersOf } from '../../templates/tree';
import { sourceEdit, spanOf } from '../../text/traced';
import { withAddedValues } from '../node/added-values';
import { applicationOf, type Assembly } from '../node/application';
import { withDeclaredRoutes } from '../node/declared-routes';
import { nameSpanOf } from '../node/decorators';
import type { Fault, NodeApplication, NodeRoute } from '../node/model';
import { ExpressRouter } from '../node/router/express';
import { FastifyRouter, type Duplicate } from '../node/router/fastify';
import { refusedConflicts } from './startup/conflict-policy';
import type { Controller } from './controllers/controllers';
import { hostsOf } from './controllers/hosts';
import { NEST, type NestContext } from './model';
import { routesOf, type Registration } from './routes/routes';
import { bySpecificity } from './routes/specificity';
import { withOtherVersions } from './routes/versions';

export function assemble(
  context: NestContext,
  folder: string,
  registrations: readonly Registration[],
  found: Partial<Pick<Assembly, 'isComplete' | 'faults' | 'otherTemplates'>> = {},
): NodeApplication {
  const { project, machine, settings } = context;
  const { dialect } = settings;
  const read = registrations.map((registration) => ({
    registration,
    hosts: hostsOf(context, registration.controller),
  }));
  const own = withAddedValues(
    project,
    read.flatMap(({ registration, hosts }) => routesOf(context, registration, hosts)),
  );
  const declared = withDeclaredRoutes(project, machine, folder, dialect, withOtherVersions(own, settings));
  const isSorted = settings.sortsBySpecificity && dialect.router !== 'fastify';
  // The order of the source still decides between routes that rank alike, but moving one never helps.
  const routes = isSorted
    ? bySpecificity(declared).map((route) => ({ ...route, listings: [], orderGroup: undefined }))
    : declared;
  const winning = isSorted ? 'comes first by specificity' : undefined;
  const router =
    dialect.router === 'fastify'
      ? new FastifyRouter(routes, settings.fastify, settings.conflictPolicy !== undefined)
      : new ExpressRouter(routes, dialect, { winning, ...settings.express });
  const duplicates = router instanceof FastifyRouter ? router.duplicates : [];
  const certain = duplicates.find(({ route, earlier }) => route.conditions.length + earlier.conditions.length === 0);
  return applicationOf(project, machine, {
    kind: NEST,
    folder,
    routes,
    router,
    dialect,
    baseUrl: settings.baseUrl,
    isComplete: found.isComplete === true && registrations.every(({ controller }) => controller.isComplete),
    failure: certain && `Fastify refuses the duplicate route '${certain.route.path}'.`,
    otherTemplates: [
      ...(found.otherTemplates ?? []),
      ...(settings.prefix?.rejected ?? []),
      ...read.flatMap(({ hosts }) => hosts.rejected),
    ],
    faults: [
      ...(found.faults ?? []),
      ...refusedConflicts(settings, router, routes),
      ...read.flatMap(({ registration: { controller }, hosts }) => [
        ...controller.faults,
        ...hosts.faults,
        ...lackingDecorator(controller),
      ]),
      ...duplicates.flatMap((duplicate) => duplicateWithoutTie(router, duplicate)),
      ...(dialect.router === 'express5' ? routes.flatMap(legacyWildcards) : []),
    ],
  });
}

function lackingDecorator({ type, decorator, isComplete }: Controller): Fault[] {
  if (decorator || !isComplete) return [];
  return [
    {
      kind: 'rejected',
      at: nameSpanOf(type),
      message: `${type.name} is listed under controllers but has no @Controller(), so the application fails to start.`,
    },
  ];
}

/** Duplicates that some request fits are reported as a tie. */
function duplicateWithoutTie(router: NodeApplication['router'], { route, earlier }: Duplicate): Fault[] {
  for (const own of shapesOf(route)) {
    for (const other of shapesOf(earlier).filter(({ slots }) => slots.length === own.slots.length)) {
      const [request] = requestsFitting([own, other]);
      if (request && router.route(request).kind === 'ambiguous') return [];
    }
  }
  const cause =
    route.methods.includes('HEAD') && earlier.methods.includes('GET')
      ? `Fastify has already added a HEAD route for ${earlier.handler.name}; declare this one first`
      : `To Fastify this route is the same as '${earlier.path}' of ${earlier.handler.name}, whatever their regular expressions`;
  return [
    {
      kind: 'rejected',
      at: route.at,
      route,
      message: `${cause}. The application fails to start.`,
      related: [{ at: earlier.at, message: `${earlier.path} in ${earlier.handler.name}` }],
    },
  ];
}

function legacyWildcards({ template, at: whole }: NodeRoute): Fault[] {
  const { text, source } = template;
  if (source === text.value || template.errors.length > 0) return [];
  return parametersOf(template).flatMap(({ start, end, name, isOptional, nameRange }): Fault[] => {
    if (nameRange.start > start) return [];
    const modern = isOptional ? `{*${name}}` : `*${name}`;
    const edit = sourceEdit(text, { start, end, text: modern });
    const message = `Express 5 has no '${text.value.slice(start, end)}'. NestJS rewrites it to '${modern}', so its value is named '${name}'.`;
    return [
      {
        kind: 'legacy',
        at: spanOf(text, { start, end }) ?? whole,
        message,
        fixes: edit && [{ title: `Write '${modern}'`, edits: [edit] }],
      },
    ];
  });
}
