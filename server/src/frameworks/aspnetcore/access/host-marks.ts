/** What start-up code sets for many endpoints at once: the fallback policy, global filters and middleware. */
import { codeAt, pathsMatching } from '../../../languages/csharp/code-search';
import type { Compilation } from '../../../languages/csharp/compilation';
import { knownString } from '../../../languages/csharp/evaluation/built-ins/strings';
import { variableOf } from '../../../languages/csharp/evaluation/frame';
import { isNull, type TypeValue } from '../../../languages/csharp/evaluation/values';
import { marksOfGiven } from '../../dotnet/access/gatekeepers';
import { underConditions, type Mark } from '../../dotnet/access/marks';
import { namesOf } from '../../dotnet/access/metadata';
import type { CoreContext } from '../model';
import { inStage } from '../stages';
import { isStandIn, type Host, type Middleware, type Setting } from '../startup/host';
import { isPlainMiddleware } from '../startup/plain-calls';

export interface HostMarks {
  readonly all: readonly Mark[];
  /** For actions and pages. */
  readonly mvc: readonly Mark[];
  /** Those of middleware, with the path that it is kept to. */
  readonly middleware: readonly { readonly under: string; readonly marks: readonly Mark[] }[];
}

const FALLBACK = 'FallbackPolicy';
const SETS_FALLBACK = /\bFallbackPolicy\s*=(?![=>])|\bSetFallbackPolicy\b/;
const PATH_TEST = /^\(?\w+\)? => \w+\.Request\.Path\.StartsWithSegments\((?:"([\w/-]+)"|(\w+))(?:,[^()]*)?\)$/;
/** Middleware of packages that is known to leave access alone. */
const OPEN_MIDDLEWARE =
  /^(?!Use)|Routing|Endpoints|Mvc|PathBase|Exception|Error|Problem|Headers?$|Log|Trac(e|ing)|Metrics|Telemetry|Prometheus|Profiler|Swagger|OpenApi|Scalar|Localization|Compression|Cach|Static|Files|Csp|Hsts|Xss|XContent|Xfo|Referrer|Correlation|CloudEvents|RateLimit|Dashboard|Sentry|Identity(Server)?$|Migrat|Antiforgery|JobQueues|Tenan|tenan|Feature|OData|Optimizer/;

export function hostMarksOf(context: CoreContext): HostMarks {
  return inStage(context, ['access'], [], ({ host, machine: { compilation } }) => {
    const isInSight = host.hasStartUp && !host.isCutShort && !host.hasHiddenCode;
    const unseen: Mark[] = isInSight ? [] : [{ kind: 'may-require', by: ['start-up code that was not read'] }];
    return {
      all: [...unseen, ...fallbackMarks(compilation, host), ...defaultPolicyMarks(compilation)],
      mvc: [
        ...host.settings.flatMap((setting) => settled(host, settingMarks(compilation, setting), setting.conditions)),
        ...host.modelProviders.flatMap((symbol) => modelMarks(compilation, { name: symbol.name, symbol })),
      ],
      middleware: host.pipeline.map((each) => ({
        under: reachOf(each),
        marks: middlewareMarks(compilation, host, each),
      })),
    };
  });
}

function settled({ preconditions }: Host, marks: readonly Mark[], conditions: readonly string[]): Mark[] {
  return underConditions(marks, conditions, [...preconditions]);
}

/** The last one that is set counts. */
function fallbackMarks(compilation: Compilation, host: Host): Mark[] {
  const seen = [
    ...host.settings.filter(({ path }) => path === FALLBACK),
    ...host.serviceCalls.filter(({ name }) => name === 'SetFallbackPolicy'),
  ];
  const setters = pathsMatching(compilation, [FALLBACK, 'SetFallbackPolicy'], SETS_FALLBACK);
  const last = seen.at(-1);
  const doubt: Mark[] = [{ kind: 'may-require', by: [FALLBACK] }];
  if (!last) return setters.length > 0 ? doubt : [];
  const [policy] = last.arguments;
  if (!policy || isNull(policy.value)) return seen.length > 1 ? doubt : [];
  // An assertion may let anyone in, and so may a policy that is chosen or made elsewhere.
  const code = codeAt(compilation, policy.at);
  const isPlain = policy.value.kind === 'unknown' && !/\?|RequireAssertion/.test(code);
  return isPlain ? settled(host, [{ kind: 'fallback', by: [FALLBACK] }], last.conditions) : doubt;
}

/** Switches that turn authorization off replace the default policy with one that always holds. */
function defaultPolicyMarks(compilation: Compilation): Mark[] {
  const opening = /DefaultPolicy\s*[=(][^;]*RequireAssertion\(\s*\(?\w+\)?\s*=>\s*true\b/;
  const isOpened = pathsMatching(compilation, ['RequireAssertion'], opening).length > 0;
  return isOpened ? [{ kind: 'may-allow', by: ['DefaultPolicy'] }] : [];
}

function settingMarks(compilation: Compilation, setting: Setting): Mark[] {
  const last = setting.arguments.at(-1)?.value;
  const type = last?.kind === 'object' ? last.type : last?.kind === 'type' ? last : setting.typeArguments[0];
  if (/^Conventions\.(Add|Insert)$/.test(setting.path)) return type ? modelMarks(compilation, type) : [];
  if (!/^Filters\.(Add|Insert)/.test(setting.path)) return [];
  if (type?.name !== 'AuthorizeFilter' || type.symbol) return marksOfGiven(compilation, setting.path, setting);
  const policy = last?.kind === 'object' ? last.arguments.find(({ value }) => value.kind === 'string') : undefined;
  return [{ kind: 'requires', by: namesOf(compilation, policy) }];
}

/** A convention may add a filter or metadata to any action. */
function modelMarks(compilation: Compilation, { name, symbol }: Pick<TypeValue, 'name' | 'symbol'>): Mark[] {
  const code = symbol ? symbol.parts.map((part) => codeAt(compilation, part)).join() : name;
  return [
    ...(/Authoriz/.test(code) ? [{ kind: 'may-require', by: [name] } as const] : []),
    ...(/new\s+AllowAnonymous/.test(code) ? [{ kind: 'may-allow', by: [name] } as const] : []),
  ];
}

function middlewareMarks(compilation: Compilation, host: Host, { call, group }: Middleware): Mark[] {
  const { name, typeArguments, arguments: given } = call;
  if (isStandIn(group) && group.unserved !== undefined) return [];
  const [type] = [...typeArguments, ...given.flatMap(({ value }) => (value.kind === 'type' ? value : []))];
  if (name === 'UseMiddleware' && !type?.symbol)
    return OPEN_MIDDLEWARE.test(`Use${type?.name}`) ? [] : [{ kind: 'may-refuse', by: [type?.name ?? name] }];
  if (name === 'Use' || name === 'UseMiddleware') return marksOfGiven(compilation, name, call);
  const isKnown = host.outsideCalls.some((outside) => outside.call === call && outside.row);
  return isKnown || isPlainMiddleware(name) || OPEN_MIDDLEWARE.test(name) ? [] : [{ kind: 'may-refuse', by: [name] }];
}

/** The path of `Map("/admin", …)`, or of `UseWhen(c => c.Request.Path.StartsWithSegments("/admin"), …)`. */
function reachOf({ base, predicate = '', call }: Middleware): string {
  const [, literal, name] = PATH_TEST.exec(predicate) ?? [];
  const tested = literal ?? (name && knownString(variableOf(call.frame, name)));
  return (base?.value ?? '') + (tested ?? '');
}
