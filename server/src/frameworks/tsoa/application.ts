/** tsoa, as the driver of decorator frameworks takes it. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { topLevelValue } from '../../languages/typescript/evaluation/modules';
import { stringValue, unknown } from '../../languages/typescript/evaluation/values';
import { hasRouteValue, keyOf } from '../../routing/binding';
import type { Access } from '../../routing/route';
import { groupBy } from '../../text/keyed';
import { fileNameOf } from '../../text/paths';
import { concat, trim, type Traced } from '../../text/traced';
import { hasUnknown } from '../../text/unknown';
import { declaredAccess, type AccessDecorators } from '../node/access/declared-access';
import { stringsOf, type Decorations } from '../node/access/decorations';
import { Trial } from '../node/access/trial';
import { routeOf } from '../node/application';
import type { Applied } from '../node/decorators';
import { drive } from '../node/driver/driver';
import { joinedRoutes } from '../node/driver/joining';
import type { Absence, Controller, DecoratorFramework } from '../node/driver/model';
import type { InputDecorators } from '../node/inputs/inputs';
import type { NodeApplication, NodeRoute } from '../node/model';
import type { ScriptProject } from '../node/projects';
import { ExpressRouter } from '../node/router/express';
import { controllerOf } from './controllers';
import { defaultHost, hostsOf, type TsoaHost } from './hosts';
import { TSOA } from './names';

const routesOf = joinedRoutes(TSOA, (parts, dialect, details, { method, path }) => {
  const outer = parts.at(-2)?.text.value;
  const duplicateKey = `${method} ${outer}${path.text.value && '/'}${path.text.value}`;
  return routeOf(joinedPath(parts.map(({ text }) => text)), dialect, { ...details, duplicateKey });
});

const ACCESS: AccessDecorators = {
  packages: /^@?tsoa\b/,
  demands: ['Security'],
  waiver: 'NoSecurity',
  middleware: { Middlewares: 0 },
};

const INPUTS: InputDecorators = {
  packages: [TSOA, '@tsoa/runtime'],
  roles: {
    Path: 'path',
    Query: 'query',
    Queries: 'query',
    Header: 'header',
    Body: 'body',
    BodyProp: 'body',
    FormField: 'form',
    UploadedFile: 'file',
    UploadedFiles: 'files',
  },
  byName: ['Path', 'Query', 'Header', 'BodyProp', 'FormField', 'UploadedFile', 'UploadedFiles'],
  keyed: ['Query', 'Path'],
};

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
  accessOf,
  parameters: INPUTS,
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

/** A scheme that the authentication module is sure to accept, such as one called `none`, demands nothing. */
function accessOf(machine: Machine, decorations: Decorations, { configuration }: TsoaHost): Access {
  const access = declaredAccess(machine, decorations, ACCESS, configuration?.rootSecurity);
  const scope = configuration?.authentication && machine.modules.scopeOf(configuration.authentication);
  if (access.kind !== 'authorized' || !scope) return access;
  const check = topLevelValue(machine, scope, `${configuration.middleware}Authentication`);
  const isAccepted = (scheme: string): boolean =>
    !new Trial(machine)
      .call(check, [unknown('request'), stringValue(scheme), unknown('scopes'), unknown('response')], 0)
      .includes('throw');
  const [level = []] = [decorations.own, ...decorations.classes].filter((one) =>
    one.some(({ name }) => name === 'Security'),
  );
  const schemes = level.flatMap(({ name, call }) => (name === 'Security' ? stringsOf(call.arguments.slice(0, 1)) : []));
  if (!schemes.some(isAccepted)) return access;
  const rest = (one: readonly Applied[]): Applied[] => one.filter(({ name }) => name !== 'Security');
  return declaredAccess(
    machine,
    { ...decorations, own: rest(decorations.own), classes: decorations.classes.map(rest) },
    ACCESS,
  );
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
