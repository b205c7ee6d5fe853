/** What holds for many actions at once: global filters, handlers and modules, and the rules of `Web.config`. */
import { codeAt } from '../../../languages/csharp/code-search';
import type { Compilation } from '../../../languages/csharp/compilation';
import type { Call } from '../../../languages/csharp/evaluation/values';
import { lineageOf, methodsOf, typesDerivedFrom } from '../../../languages/csharp/hierarchy';
import { textOf } from '../../../languages/sources';
import { marksOfGiven, mayRefuse, mayRefuseIn } from '../../dotnet/access/gatekeepers';
import { underConditions, type Mark } from '../../dotnet/access/marks';
import { namesOf } from '../../dotnet/access/metadata';
import { listedFile } from '../../dotnet/projects/any-case';
import type { Flavor, StartUpContext } from '../model';
import type { StartUp } from '../startup/registrations';
import { asOverridden } from './own-attributes';

export interface HostMarks {
  readonly filters: Readonly<Record<Flavor, readonly Mark[]>>;
  /** What runs before any filter, with the start of the paths that it is kept to, in lower case. */
  readonly gates: readonly { readonly under: string; readonly marks: readonly Mark[] }[];
}

/** Containers and providers that add filters in ways which are not followed. */
const FILTER_SOURCES = [
  'BindFilter',
  'BindHttpFilter',
  'AsAuthorizationFilterFor',
  'AsWebApiAuthorizationFilterFor',
  'AsWebApiAuthorizationFilterForAllControllers',
  'ConditionalFilterProvider',
];
const EVENT = /^Application_(BeginRequest|(Post)?Auth\w+Request|AcquireRequestState|PreRequestHandlerExecute)$/;

export function hostMarksOf({ machine, startUp }: StartUpContext): HostMarks {
  return machine.compilation.stage('access', [startUp], (compilation) => {
    const unseen: Mark[] = startUp.isInSight ? [] : [{ kind: 'may-require', by: ['start-up code that was not read'] }];
    const injected = FILTER_SOURCES.filter((word) => compilation.pathsMentioning(word).length > 0);
    const shared = [...unseen, ...injected.map((word): Mark => ({ kind: 'may-refuse', by: [word] }))];
    const filtersOf = (flavor: Flavor): Mark[] => [
      ...shared,
      ...startUp.filters.flatMap(({ framework, call, isOwnTable }) => {
        if (framework !== flavor) return [];
        const isSure = !isOwnTable || startUp.own.length === 1;
        return underConditions(filterMarks(compilation, call), isSure ? call.conditions : ['its configuration'], []);
      }),
    ];
    return {
      filters: { webapi: filtersOf('webapi'), mvc5: filtersOf('mvc5') },
      gates: [{ under: '/', marks: gateMarks(compilation, startUp) }, ...denials(compilation, startUp.folder)],
    };
  });
}

function filterMarks(compilation: Compilation, call: Call): Mark[] {
  const [given] = call.arguments;
  const filter = given?.value.kind === 'object' ? given.value : undefined;
  const type = filter?.type;
  if (!given) return [];
  if (!filter || !type) return [{ kind: 'may-refuse', by: [codeAt(compilation, given.at)] }];
  const base = type.symbol ? lineageOf(compilation, type.symbol).externalBase : type.name;
  // These two only say who the caller is.
  if (/^(Host)?Authentication(Filter|Attribute)$/.test(base ?? '')) return [];
  if (base !== 'AuthorizeAttribute') return marksOfGiven(compilation, call.name, call);
  const by = type.symbol ? [type.name] : namesOf(compilation, filter.initial.get('Roles'));
  return asOverridden(compilation, type.symbol, [{ kind: 'requires', by }]);
}

/** OWIN middleware, HTTP modules, and the events of `Global.asax`. */
function gateMarks(compilation: Compilation, { escapes }: StartUp): Mark[] {
  const refusing = (name: string): Mark => ({ kind: 'may-refuse', by: [name] });
  const events = typesDerivedFrom(compilation, ['HttpApplication', 'NinjectHttpApplication'])
    .flatMap((type) => methodsOf(compilation, type))
    .filter(({ declaration }) => EVENT.test(declaration.name) && mayRefuseIn(compilation, declaration));
  return [
    ...escapes.flatMap((call) => (call.name === 'Use' ? marksOfGiven(compilation, call.name, call) : [])),
    ...typesDerivedFrom(compilation, ['IHttpModule'])
      .filter((type) => mayRefuse(compilation, type))
      .map(({ name }) => refusing(name)),
    ...events.map(({ declaration }) => refusing(declaration.name)),
  ];
}

/** Whom a `<deny>` turns away depends on the rules around it, so it is only a doubt. */
function denials({ sources }: Compilation, folder: string): HostMarks['gates'] {
  const path = listedFile(sources, `${folder}/Web.config`);
  const text = ((path && sources.read(path, textOf)) ?? '').replace(/<!--[^]*?(-->|$)/g, '');
  const [outside = '', ...locations] = text.split(/<location\b/);
  const parts = [
    { path: '', rules: outside + locations.map((each) => each.split('</location>')[1] ?? '').join() },
    ...locations.map((each) => ({
      path: /^[^>]*\bpath="~?\/?([^".][^"]*)"/.exec(each)?.[1] ?? '',
      rules: each.split('</location>')[0] ?? '',
    })),
  ];
  return parts
    .filter(({ rules }) => /<deny\s|accessType="Deny"/i.test(rules))
    .map(({ path: own }) => ({
      under: own ? `/${own.toLowerCase()}/` : '/',
      marks: [{ kind: 'may-refuse', by: ['Web.config'] }],
    }));
}
