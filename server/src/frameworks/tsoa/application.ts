/** tsoa, as the driver of decorator frameworks takes it. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { hasRouteValue, keyOf } from '../../routing/binding';
import { groupBy } from '../../text/keyed';
import { fileNameOf } from '../../text/paths';
import { concat, trim, type Traced } from '../../text/traced';
import { hasUnknown } from '../../text/unknown';
import { routeOf } from '../node/application';
import { drive } from '../node/driver/driver';
import { joinedRoutes } from '../node/driver/joining';
import type { Absence, Controller, DecoratorFramework } from '../node/driver/model';
import type { NodeApplication, NodeRoute } from '../node/model';
import type { ScriptProject } from '../node/projects';
import { ExpressRouter } from '../node/router/express';
import { controllerOf } from './controllers';
import { TSOA } from './framework';
import { defaultHost, hostsOf, type TsoaHost } from './hosts';

const routesOf = joinedRoutes(TSOA, (parts, dialect, details, { method, path }) => {
  const outer = parts.at(-2)?.text.value;
  const duplicateKey = `${method} ${outer}${path.text.value && '/'}${path.text.value}`;
  return routeOf(joinedPath(parts.map(({ text }) => text)), dialect, { ...details, duplicateKey });
});

const FRAMEWORK: DecoratorFramework<Controller, TsoaHost> = {
  id: TSOA,
  controllerOf,
  hostsOf,
  defaultHost,
  routesOf: (controller, mounting, host, declarations) =>
    routesOf(controller, mounting, host, declarations).map((route) => ({
      ...route,
      guard: host.configuration?.middleware === 'hapi' ? "hapi's order of routes" : undefined,
      orderGroup: host.isSpecificationOnly ? route.handler.name : route.orderGroup,
    })),
  explain,
  tableOf: ({ dialect, express }, routes) => ({
    routes,
    router: new ExpressRouter(routes, dialect, {
      ...express,
      refusal: 'is a duplicate to tsoa, which refuses to generate the routes',
    }),
    failure: refusalOf(
      routes.filter(({ unserved, duplicateKey }) => unserved === undefined && duplicateKey !== undefined),
    ),
  }),
};

export function buildApplications(project: ScriptProject): NodeApplication[] {
  return drive(FRAMEWORK, project);
}

function explain(_: ScriptProject, __: Machine, { name, at }: Controller, host: TsoaHost): Absence {
  const file = fileNameOf(host.configuration?.path ?? '');
  const reason = host.configuration?.globs.length
    ? `Its file fits none of the controllerPathGlobs of ${file}, and none that does imports it.`
    : `The entryFile of ${file} does not import its file.`;
  const message = `tsoa never finds ${name}, so its routes answer 404. ${reason}`;
  return {
    kind: 'unserved',
    reason,
    fault: host.isSpecificationOnly ? undefined : { kind: 'unregistered', at, message },
  };
}

/** tsoa trims slashes and spaces from each part. */
function joinedPath(parts: readonly Traced[]): Traced {
  const bare = parts.map((text) => trim(trim(text, /^[/\s]+/), /[/\s]+$/)).filter(({ value }) => value !== '');
  const whole = concat(...bare.flatMap((text) => ['/', text]));
  return whole.value === '' || /\/\/|\s/.test(whole.value) ? concat(whole.value.replace(/[/\s]+/g, '/') || '/') : whole;
}

function refusalOf(routes: readonly NodeRoute[]): string | undefined {
  const duplicate = [...groupBy(routes, ({ duplicateKey }) => duplicateKey).values()].find(({ length }) => length > 1);
  if (duplicate) return `tsoa refuses the duplicate route '${duplicate[0].path}'.`;
  const lacking = routes.find(
    (route) =>
      !hasUnknown(route.path) &&
      route.handler.parameters.some(
        (parameter) => parameter.source === 'route' && !hasRouteValue(route, keyOf(parameter)),
      ),
  );
  return lacking && `tsoa refuses ${lacking.handler.name}, which asks for a value that its route lacks.`;
}
