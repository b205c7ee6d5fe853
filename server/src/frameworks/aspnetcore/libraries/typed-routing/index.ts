/** Strathweb.TypedRouting: `opt.Get("about/{name}", c => c.Action<HomeController>(x => x.About(…)))`. */
import { knownString } from '../../../../languages/csharp/evaluation/built-ins';
import { callBack } from '../../../../languages/csharp/evaluation/invocation';
import { argumentAt, flatValues, type Call, type Native } from '../../../../languages/csharp/evaluation/values';
import { lastName, placeOf, type Expression } from '../../../../languages/csharp/syntax';
import { ANY_PATH, type Gap } from '../../../../routing/gap';
import { marksOfGiven } from '../../../dotnet/access/gatekeepers';
import type { Mark } from '../../../dotnet/access/marks';
import { namesOf } from '../../../dotnet/access/metadata';
import { writtenTemplate } from '../../../dotnet/methods';
import { callRecorder } from '../../../dotnet/recorder';
import { hasUnreadCall } from '../../../dotnet/unread-calls';
import { declaredByAction, withAccess } from '../../access';
import type { Controller, Selector } from '../../controllers/controller';
import { revised, type ControllerDraft } from '../../controllers/drafts';
import type { CoreLibrary } from '../../library';
import type { CoreContext, CoreRoute } from '../../model';
import { pathOf } from '../../placement';
import type { Host } from '../../startup/host';

/** `Get("…", …)`, then the calls made on its route object. */
interface TypedRoute {
  readonly call: Call;
  readonly options: Call[];
}

export const typedRouting: CoreLibrary = {
  packages: /^Strathweb\.TypedRouting/i,
  words: ['AddTypedRouting', 'EnableTypedRouting', 'TypedRoutingOptions'],
  start(host) {
    const added: TypedRoute[] = [];
    // Before version 2, routes were added to `MvcOptions`, and counted only after `EnableTypedRouting`.
    const onOptions: TypedRoute[] = [];
    let isEnabled = false;
    const routesOf = ({ machine }: CoreContext): TypedRoute[] =>
      isEnabled || hasUnreadCall(machine, ['EnableTypedRouting'], []) ? [...added, ...onOptions] : added;
    return {
      recorded: [added, onOptions],
      create: ({ type }) => (type?.name === 'TypedRoutingOptions' ? typedRoutingOptions(added) : undefined),
      onCall(site, call) {
        if (site.on !== 'static' && call.name === 'EnableTypedRouting') {
          isEnabled = true;
          return site.receiver;
        }
        if (site.on === 'options') return typedRoutingOptions(onOptions).call?.(call);
        if (site.on !== 'services' || call.name !== 'AddTypedRouting') return undefined;
        callBack(call.frame.machine, call.arguments.at(-1), typedRoutingOptions(added));
        return site.receiver;
      },
      convention: (context, controllers) =>
        revised(controllers, (drafts) => withTypedRoutes(host, routesOf(context), drafts)),
      routes: (context, _, routes) => withOwnFilters(context, routesOf(context), routes),
      gaps: (context, controllers) =>
        routesOf(context).flatMap((route) => (actionOf(route, controllers) ? [] : gapOf(route))),
    };
  },
};

function typedRoutingOptions(routes: TypedRoute[]): Native {
  return {
    kind: 'native',
    types: ['TypedRoutingOptions'],
    call(call) {
      if (!/^(Get|Post|Put|Delete|Route)$/.test(call.name)) return undefined;
      const options: Call[] = [];
      const route = callRecorder(['TypedRoute'], options);
      routes.push({ call, options });
      callBack(call.frame.machine, argumentAt(call.arguments, 1, 'configSetup'), route);
      return route;
    },
  };
}

/** Each becomes the first selector of its action, and takes the place of those that have no template. */
function withTypedRoutes(
  host: Host,
  routes: readonly TypedRoute[],
  drafts: readonly ControllerDraft[],
): readonly ControllerDraft[] {
  for (const route of routes) {
    const action = actionOf(route, drafts);
    const selector = selectorOf(route, host);
    if (action && selector) action.selectors = [selector, ...action.selectors.filter(({ template }) => template)];
  }
  return drafts;
}

/** `WithAuthorizationPolicy` and `WithFilter` add filters to the action. */
function withOwnFilters(
  context: CoreContext,
  typed: readonly TypedRoute[],
  routes: readonly CoreRoute[],
): readonly CoreRoute[] {
  const { compilation } = context.machine;
  const filtered = typed.filter(({ options }) => options.some(({ name }) => /^With(Filter|Authorization)/.test(name)));
  if (filtered.length === 0) return routes;
  const marksOf = (call: Call): Mark[] =>
    call.name === 'WithAuthorizationPolicy'
      ? [{ kind: 'requires', by: namesOf(compilation, call.arguments[0]) }]
      : call.name.startsWith('WithFilter')
        ? marksOfGiven(compilation, call.name, call)
        : [];
  return routes.map((route) => {
    const { action } = route;
    const own = action ? filtered.filter((each) => actionOf(each, [action.controller]) === action) : [];
    if (!action || own.length === 0) return route;
    return withAccess(context, { ...route }, () => {
      const declared = declaredByAction(action);
      return {
        ...declared,
        marks: [...(declared.marks ?? []), ...own.flatMap(({ options }) => options.flatMap(marksOf))],
      };
    });
  });
}

function gapOf({ call }: TypedRoute): Gap {
  const template = knownString(argumentAt(call.arguments, 0, 'template')?.value);
  const reach = { paths: [template === undefined ? ANY_PATH : pathOf(template)] };
  const message = 'The action of this typed route could not be found.';
  return { kind: 'unread-code', at: placeOf(call.nameAt), subject: 'TypedRouting', message, reach };
}

function selectorOf({ call, options }: TypedRoute, { preconditions }: Host): Selector | undefined {
  const template = argumentAt(call.arguments, 0, 'template');
  const named = (name: string): Call[] => options.filter((option) => option.name === name);
  const name = named('WithName').at(-1)?.arguments[0];
  const text = knownString(name?.value);
  const listed = named('ForHttpMethods').map(({ arguments: given }) => flatValues(given).map(knownString));
  const [methods = [], ...others] = [...(call.name === 'Route' ? [] : [[call.name]]), ...listed].map((list) =>
    list.flatMap((method) => method?.toUpperCase() ?? []),
  );
  return (
    template && {
      template: writtenTemplate(call, template, false),
      name: name && text !== undefined ? { text, at: placeOf(name.at) } : undefined,
      methods,
      at: placeOf(call.nameAt),
      conditions: call.conditions.filter((condition) => !preconditions.has(condition)),
      isUnsure: others.length > 0 || listed.flat().includes(undefined),
      guard: named('WithConstraints').length > 0 ? 'the constraints that WithConstraints gives' : undefined,
    }
  );
}

/** The library looks the action up on the class that declares the method. */
function actionOf<C extends Controller>(
  { options }: TypedRoute,
  controllers: readonly C[],
): C['actions'][number] | undefined {
  const call = options.findLast(({ name }) => name === 'Action');
  const lambda = call?.arguments[0]?.value;
  const body = lambda?.kind === 'function' && 'statements' in lambda.code ? lambda.code.statements[0] : undefined;
  const invoked = body?.kind === 'jump' ? body.value : undefined;
  if (invoked?.kind !== 'call' || invoked.target.kind !== 'member') return undefined;
  const { name } = invoked.target;
  const controller = controllers.find(({ type }) => type === call?.typeArguments[0]?.symbol);
  const types = invoked.arguments.map(({ value }) => typeOfParam(value));
  const overloads = (controller?.actions ?? []).filter(
    ({ method: { declaration } }) => declaration.name === name && declaration.parameters.length === types.length,
  );
  const fitting = overloads.filter(({ method }) =>
    method.declaration.parameters.every(
      ({ type }, index) => !types[index] || types[index] === lastName(type?.name ?? ''),
    ),
  );
  const [found, ...others] = overloads.length === 1 ? overloads : fitting;
  const declaring = controllers.find(({ type }) => type === found?.method.owner);
  return others.length > 0
    ? undefined
    : declaring?.actions.find(({ method }) => method.declaration === found?.method.declaration);
}

/** The `int` of `Param<int>.Any`. */
function typeOfParam(argument: Expression): string | undefined {
  const holder = argument.kind === 'member' && argument.name === 'Any' ? argument.target : undefined;
  const type = holder && 'typeArguments' in holder ? holder.typeArguments[0] : undefined;
  return type && lastName(type.name);
}
