/** Gives a NestJS application's routes their router, and finds the faults that take the whole table to see. */
import type { Gap } from '../../../routing/gap';
import { requestsFitting } from '../../../routing/requests/proposals';
import { shapesOf } from '../../../routing/shapes/shapes';
import { parametersOf } from '../../../templates/tree';
import { sourceEdit, spanOf } from '../../../text/traced';
import type { Table } from '../../node/driver/model';
import type { Fault, NodeApplication, NodeRoute } from '../../node/model';
import { ExpressRouter } from '../../node/router/express';
import { FastifyRouter, type Duplicate } from '../../node/router/fastify';
import type { NestController } from '../controllers/controllers';
import { hostNamesOf } from '../controllers/hosts';
import { rejectedMiddlewarePaths } from '../modules/middleware';
import type { NestHost } from '../nest-host';
import { refusedConflicts } from '../startup/conflict-policy';
import { idlePaths } from './idle-paths';
import { bySpecificity } from './specificity';
import { withOtherVersions } from './versions';

export function tableOf(
  host: NestHost,
  found: readonly NodeRoute[],
  controllers: readonly NestController[],
  gaps: readonly Gap[],
): Table {
  const { settings, middleware } = host;
  const { dialect } = settings;
  const declared = withOtherVersions(found, settings.versioning);
  const isSorted = settings.sortsBySpecificity && dialect.router !== 'fastify';
  // The order of the source still decides between routes that rank alike, but moving one never helps.
  const routes = isSorted
    ? bySpecificity(declared).map((route) => ({ ...route, listings: [], orderGroup: undefined }))
    : declared;
  const winning = isSorted ? 'comes first by specificity' : undefined;
  const fastify =
    dialect.router === 'fastify'
      ? new FastifyRouter(routes, settings.fastify, settings.conflictPolicy !== undefined)
      : undefined;
  const router = fastify ?? new ExpressRouter(routes, dialect, { winning, ...settings.express });
  const duplicates = fastify?.duplicates ?? [];
  const certain = duplicates.find(({ route, earlier }) => route.conditions.length + earlier.conditions.length === 0);
  const hosts = controllers.map((controller) => hostNamesOf(controller, settings.major));
  return {
    routes,
    router,
    failure: certain && `Fastify refuses the duplicate route '${certain.route.path}'.`,
    otherTemplates: [
      ...rejectedMiddlewarePaths(middleware, settings),
      ...(settings.prefix?.rejected ?? []),
      ...hosts.flatMap(({ rejected }) => rejected),
    ],
    faults: [
      ...refusedConflicts(settings, router, routes),
      ...hosts.flatMap(({ faults }) => faults),
      ...controllers.flatMap(({ whenListed }) => whenListed ?? []),
      ...duplicates.flatMap((duplicate) => duplicateWithoutTie(router, duplicate)),
      ...(dialect.router === 'express5' ? routes.flatMap(legacyWildcards) : []),
      ...idlePaths(host, routes, gaps),
    ],
  };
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
