/** The gaps of a module graph: modules that cannot be read, and those of packages that serve requests themselves. */
import { invoke } from '../../../languages/typescript/evaluation/calls';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import { truthOf } from '../../../languages/typescript/evaluation/operators';
import {
  elementsOf,
  force,
  isNothing,
  UNDEFINED,
  unknown,
  type Call,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import { declaredNames } from '../../../languages/typescript/syntax';
import { pathsUnder, type Gap } from '../../../routing/gap';
import { hasUnknown } from '../../../text/unknown';
import { lastName } from '../../node/entry-points';
import { textsOf } from '../../node/server/gaps';
import { filesGap } from '../../node/server/packages';
import { pathsText, reachTemplate } from '../../node/server/reach';
import type { ModuleGraph } from '../modules/modules';
import type { Settings } from '../startup/settings';

/** The options of a module's `forRoot` or `register`. Each gives its strings, or else the default. */
type Option = (path: string, fallback: string) => string[];

interface ServingModule {
  readonly name: RegExp;
  paths(option: Option): string[];
  /** Whether the global prefix stands before its paths: always, or if this option is set. */
  readonly prefixed?: true | string;
}

const under = (paths: readonly string[]): string[] => paths.map((path) => `${path}/*`);

const SERVING_MODULES: Readonly<Record<string, ServingModule>> = {
  '@nestjs/graphql': {
    name: /^GraphQL\w*Module\b/,
    paths: (option) => [...option('path', 'graphql'), 'graphiql'],
    prefixed: 'useGlobalPrefix',
  },
  '@bull-board/nestjs': {
    name: /^BullBoardModule\.forRoot/,
    paths: (option) => under(option('route', 'queues')),
    prefixed: true,
  },
  '@willsoto/nestjs-prometheus': {
    name: /^PrometheusModule\b/,
    paths: (option) => option('path', 'metrics'),
    prefixed: true,
  },
  '@adminjs/nestjs': { name: /^AdminModule\b/, paths: (option) => under(option('adminJsOptions.rootPath', 'admin')) },
  'nestjs-trpc': { name: /^TRPCModule\b/, paths: (option) => under(option('basePath', 'trpc')) },
  '@thallesp/nestjs-better-auth': { name: /^AuthModule\b/, paths: () => ['api/auth/*'] },
  'supertokens-nestjs': {
    name: /^SuperTokensModule\b/,
    paths: (option) => under(option('appInfo.apiBasePath', 'auth')),
  },
  '@rekog/mcp-nest': {
    name: /^McpModule\.forRoot/,
    paths: (option) => [
      ...option('mcpEndpoint', 'mcp'),
      ...option('sseEndpoint', 'sse'),
      ...option('messagesEndpoint', 'messages'),
    ],
    prefixed: true,
  },
  'nest-next': { name: /^RenderModule\b/, paths: () => ['*'] },
  '@nestjs/ng-universal': { name: /^AngularUniversalModule\b/, paths: () => ['*'] },
};

export function moduleGaps(machine: Machine, { modules, unread }: ModuleGraph, settings: Settings): Gap[] {
  const prefixes = settings.prefix?.parts.map(({ text }) => text.value) ?? [''];
  const unknown = unread.map(({ at, subject, isMissing }): Gap => ({
    kind: isMissing ? 'missing-source' : 'unread-code',
    at,
    subject,
    message: `${subject} cannot be read from source, and may register controllers.`,
    reach: { paths: prefixes.map((prefix) => pathsUnder(reachTemplate(prefix))), faults: ['unregistered'] },
  }));
  return [
    ...unknown,
    ...modules.flatMap(({ call, controllers }) =>
      call && controllers.length === 0 ? packageGaps(machine, call, prefixes) : [],
    ),
  ];
}

function packageGaps(machine: Machine, call: Call, prefixes: readonly string[]): Gap[] {
  const { module, name } = call.callee;
  const subject = /^\w*/.exec(name)?.[0] ?? name;
  if (module === '@nestjs/serve-static')
    return optionsGiven(machine, call).flatMap((given) => staticGaps(machine, call, given));
  const serving = Object.hasOwn(SERVING_MODULES, module) ? SERVING_MODULES[module] : undefined;
  if (!serving?.name.test(name)) return [];
  const { prefixed } = serving;
  const paths = optionsGiven(machine, call).flatMap((given) => {
    const isPrefixed =
      prefixed === true || (prefixed !== undefined && truthOf(propertyOf(machine, given, prefixed)) !== false);
    const own = serving.paths((path, fallback) => textsAt(machine, given, path, fallback));
    // An exclusion may take the prefix off again.
    return ['', ...(isPrefixed ? prefixes : [])].flatMap((prefix) =>
      own.map((path) => reachTemplate(`${prefix}/${path}`)),
    );
  });
  const message = `${subject} serves ${pathsText(paths)}, with routes of its own.`;
  return [{ kind: 'package', at: call.at, subject, message, reach: { paths: [...new Set(paths)] } }];
}

/** Beside its files it answers any other GET with the start page, unless `renderPath` or `exclude` says otherwise. */
function staticGaps(machine: Machine, { at }: Call, given: Value): Gap[] {
  const subject = 'ServeStaticModule';
  const except = textsOf(machine, propertyOf(machine, given, 'exclude'))
    .filter((path) => !hasUnknown(path) && path !== '*')
    .map(reachTemplate);
  return textsAt(machine, given, 'serveRoot', '').flatMap((root): Gap[] => {
    const files = filesGap(at, subject, root);
    const paths = textsAt(machine, given, 'renderPath', '*').map((path) => reachTemplate(`${root}/${path}`));
    const message = `${subject} answers other GET requests to ${pathsText(paths)} with its start page.`;
    const page: Gap = { ...files, message, reach: { ...files.reach, paths, except }, isFallback: true };
    return reachTemplate(root) === '/' ? [files, page] : [files];
  });
}

/** Those of `forRootAsync` are what its factory gives. */
function optionsGiven(machine: Machine, call: Call): Value[] {
  const [first] = call.arguments;
  const factory = lastName(call).endsWith('Async') ? propertyOf(machine, first, 'useFactory') : undefined;
  if (!factory) return call.arguments.length > 0 ? call.arguments.map(force) : [UNDEFINED];
  if (factory.kind !== 'function') return [UNDEFINED];
  const injected = factory.node.parameters.map(({ target }) => unknown(declaredNames(target).join()));
  return elementsOf(machine.aside(() => force(invoke(machine, factory, injected)))).map(({ value }) => value);
}

function textsAt(machine: Machine, options: Value, path: string, fallback: string): string[] {
  const value = path.split('.').reduce((owner, name) => propertyOf(machine, owner, name), options);
  return isNothing(value) ? [fallback] : textsOf(machine, value);
}
