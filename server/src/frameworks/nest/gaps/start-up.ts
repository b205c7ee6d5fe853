/** The gaps that a NestJS application's start-up code leaves, and what it puts on the server itself. */
import { invoke } from '../../../languages/typescript/evaluation/calls';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import { truthOf } from '../../../languages/typescript/evaluation/operators';
import {
  force,
  optionsOf,
  UNDEFINED,
  type Call,
  type Held,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import type { Gap } from '../../../routing/gap';
import { uniqueBy } from '../../../text/keyed';
import { callsOn, lastName } from '../../node/entry-points';
import { middlewareGaps, textsOf } from '../../node/server/gaps';
import { filesGap } from '../../node/server/packages';
import { pathsText, reachTemplate } from '../../node/server/reach';
import { readServer, type Server } from '../../node/server/server';
import { mountPaths, type AppliedMiddleware } from '../modules/middleware';
import type { ModuleGraph } from '../modules/modules';
import { UNKNOWN_VERSIONING } from '../routes/versions';
import { injected } from '../startup/configuration';
import type { Settings } from '../startup/settings';
import type { StartUp } from '../startup/startup';

const ADAPTER_HOST = 'HttpAdapterHost';

export function nestServer(machine: Machine, { create, calls }: StartUp, graph: ModuleGraph): Server {
  const adapter = force(create.arguments[1]);
  const instance = adapter.kind === 'external' ? force(adapter.call?.arguments[0]) : UNDEFINED;
  const others = new Set([adapter, instance].flatMap((value) => callsOn(machine, value)));
  // The application's own `get` gives a provider.
  const own = new Set(calls.filter(({ callee }) => callee.name !== 'NestFactory.create().get'));
  const all = machine.calls.filter((call) => own.has(call) || others.has(call));
  const start = all.findIndex((call) => /^(listen|init)$/.test(lastName(call)));
  const end = start < 0 ? all.length : start;
  return readServer(machine, {
    before: all.slice(0, end),
    after: [...all.slice(end), ...adapterCalls(machine, graph)],
  });
}

/** A module that is given the `HttpAdapterHost` may put more on the server, once the controllers are there. */
function adapterCalls(machine: Machine, { modules }: ModuleGraph): Call[] {
  const first = machine.calls.length;
  for (const { type } of uniqueBy(modules, (module) => module.type)) {
    const instance = type?.scope.file.imports.has(ADAPTER_HOST) ? injected(machine, type) : undefined;
    for (const hook of instance ? ['onModuleInit', 'onApplicationBootstrap'] : []) {
      const method = propertyOf(machine, instance, hook);
      if (method.kind === 'function') invoke(machine, method, []);
    }
  }
  return machine.calls.slice(first).filter(({ callee }) => callee.name.startsWith(ADAPTER_HOST));
}

export function startUpGaps(machine: Machine, { create, calls }: StartUp, settings: Settings): Gap[] {
  const assets = calls
    .filter((call) => lastName(call) === 'useStaticAssets')
    .flatMap((call) => {
      const [prefix = ''] = textsOf(
        machine,
        propertyOf(
          machine,
          call.arguments.findLast((one) => force(one).kind === 'object'),
          'prefix',
        ),
      );
      return filesGap(call.at, 'useStaticAssets', prefix);
    });
  const isApplication = (held: Held | undefined): boolean =>
    optionsOf(held).some(({ value }) => value.kind !== 'external' || value.call === create);
  const documents = machine.calls.filter(
    ({ callee, arguments: given }) => callee.name === 'SwaggerModule.setup' && isApplication(given[1]),
  );
  const doubts = [
    settings.doubt && [
      'NestFactory.create',
      'The HTTP adapter is not known, and with it the order and the syntax of routes.',
    ],
    settings.versioning === UNKNOWN_VERSIONING && [
      'enableVersioning',
      'enableVersioning is called in code that cannot be followed.',
    ],
  ].flatMap((doubt): Gap[] => {
    const [subject = '', message = ''] = doubt || [];
    return doubt ? [{ kind: 'unread-code', at: create.at, subject, message, reach: { faults: ['hidden-route'] } }] : [];
  });
  return [...assets, ...documents.map((call) => swaggerGap(machine, call, settings)), ...doubts];
}

function swaggerGap(machine: Machine, { at, arguments: [path, , , options] }: Call, { prefix }: Settings): Gap {
  const option = (name: string): Value => propertyOf(machine, options, name);
  const own = textsOf(machine, path).flatMap((root) => {
    const bare = root.replace(/\/+$/, '');
    const documents = ['json', 'yaml'].map(
      (format) => textsOf(machine, option(`${format}DocumentUrl`))[0] ?? `${bare}-${format}`,
    );
    // Only the page and its files are served, so routes under the same path are still told from typos.
    return [bare, `${bare}/*:file`, ...documents];
  });
  const prefixes =
    truthOf(option('useGlobalPrefix')) !== false && prefix ? prefix.parts.map(({ text }) => text.value) : [''];
  const paths = prefixes.flatMap((outer) =>
    own.map((one) => reachTemplate(`${outer}/${one}`).replace(/\}$/, one.endsWith('*:file') ? ':file}' : '}')),
  );
  const message = `SwaggerModule serves its page and the OpenAPI document at ${pathsText(paths.slice(0, 1))}.`;
  return { kind: 'package', at, subject: 'SwaggerModule', message, reach: { paths, methods: ['GET', 'HEAD'] } };
}

/** Middleware of a module may answer requests itself, as a proxy does. */
export function middlewareGapsOf(middleware: readonly AppliedMiddleware[], settings: Settings): Gap[] {
  return middleware.flatMap(({ handlers, targets }) =>
    targets.flatMap((target) =>
      handlers.flatMap(({ value, conduct, at, name }) => {
        // A package's middleware that is applied to every route is no evidence that it serves one.
        const mayServe =
          target.kind === 'path' &&
          (!conduct.callsNext || (value.kind === 'external' && /^\/?\w/.test(target.path.text.value)));
        const paths = mayServe ? mountPaths(target, settings) : [];
        return paths.flatMap((path) => middlewareGaps(value, conduct, at, name, path));
      }),
    ),
  );
}
