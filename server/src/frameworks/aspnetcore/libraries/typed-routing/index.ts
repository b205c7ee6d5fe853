/** Strathweb.TypedRouting: `opt.Get("about/{name}", c => c.Action<HomeController>(x => x.About(…)))`. */
import { knownString } from '../../../../languages/csharp/evaluation/built-ins';
import { callBack } from '../../../../languages/csharp/evaluation/invocation';
import { argumentAt, flatValues, type Call, type Native } from '../../../../languages/csharp/evaluation/values';
import { lastName, placeOf, type Expression } from '../../../../languages/csharp/syntax';
import { writtenTemplate } from '../../../dotnet/methods';
import type { Action, Controller } from '../../controllers/discovery';
import type { Selector } from '../../controllers/selectors';
import type { CoreContext } from '../../model';
import type { Host, TypedRoute } from '../../startup/host';

export function typedRoutingOptions(host: Host): Native {
  return {
    kind: 'native',
    types: ['TypedRoutingOptions'],
    call(call) {
      if (!/^(Get|Post|Put|Delete|Route)$/.test(call.name)) return undefined;
      const options: Call[] = [];
      const route: Native = {
        kind: 'native',
        types: ['TypedRoute'],
        otherCall(option) {
          options.push(option);
          return route;
        },
      };
      host.typedRoutes.push({ call, options });
      callBack(call.frame.machine, argumentAt(call.arguments, 1, 'configSetup'), route);
      return route;
    },
  };
}

/** Each becomes the first selector of its action, and takes the place of those that have no template. */
export function applyTypedRoutes({ host }: CoreContext, controllers: readonly Controller[]): void {
  for (const route of host.typedRoutes) {
    const action = actionOf(route, controllers);
    const selector = selectorOf(route, host);
    if (action && selector) action.selectors = [selector, ...action.selectors.filter(({ template }) => template)];
    else host.isComplete = false;
  }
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
function actionOf({ options }: TypedRoute, controllers: readonly Controller[]): Action | undefined {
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
