/** Calls that start-up code lacks: those that map attribute routes, areas, or a whole class of routes. */
import { statementAround } from '../../../languages/csharp/listing';
import { statementsOf } from '../../../languages/csharp/parser/statements';
import { lastName, placeOf, type Method } from '../../../languages/csharp/syntax';
import type { SetupFault } from '../../../routing/fault';
import { countOf } from '../../../text/prose';
import type { Span } from '../../../text/span';
import { FLAVORS, TITLES, type ClassicApplication, type Flavor } from '../model';
import { tablesOf } from '../startup/registrations';
import { MAPPING_CALLS } from '../table/mappings';

export function missingCalls(application: ClassicApplication): SetupFault[] {
  return [
    ...FLAVORS.flatMap((flavor) => unmappedAttributes(application, flavor) ?? []),
    ...uncalledMethods(application),
    ...(unregisteredAreas(application) ?? []),
  ];
}

function unmappedAttributes(application: ClassicApplication, flavor: Flavor): SetupFault | undefined {
  const { compilation } = application.context.machine;
  const unmapped = application.entries.filter(
    ({ registration: { call, batch, framework } }) => !call && batch?.unserved && framework === flavor,
  );
  const [first] = unmapped;
  if (!first) return undefined;
  const others =
    unmapped.length > 1
      ? ` and ${countOf(unmapped.length - 1, 'more attribute route')} of ${TITLES[flavor]} are`
      : ' is';
  const calls = first.registration.table.registrations.flatMap(({ call, framework, kind, batch }) =>
    call && framework === flavor && kind === 'pattern' && !batch && call.conditions.length === 0 ? [call] : [],
  );
  const [call] = calls;
  const before = call && statementAround(compilation.file(call.at.file), call.at)?.item;
  const receiver = call && compilation.codeOf({ ...call.at, end: call.nameAt.start }).replace(/\s*\.\s*$/, '');
  const target =
    flavor === 'webapi' ? /^([\w.]+)\.Routes$/.exec(receiver ?? '')?.[1] : /^[\w.]+$/.exec(receiver ?? '')?.[0];
  return {
    at: first.route.at,
    message: `Start-up code never calls ${MAPPING_CALLS[flavor]}, so this route${others} not served.`,
    insertion: before && target ? { statement: `${target}.${MAPPING_CALLS[flavor]}();`, before } : undefined,
  };
}

/** A class of routes that nothing calls is a fault only when its framework has no other routes. */
function uncalledMethods(application: ClassicApplication): SetupFault[] {
  const { startUp, controllers } = application.context;
  const registrations = tablesOf(startUp).flatMap((table) => table.registrations);
  return startUp.uncalled.flatMap(({ name, method }) => {
    const flavor = registrations.find(({ batch, kind }) => batch?.name === name && kind !== 'ignore')?.framework;
    const isServed = registrations.some(
      ({ framework, batch, kind }) => framework === flavor && kind !== 'ignore' && !batch?.unserved,
    );
    if (!flavor || isServed || !controllers.some(({ framework }) => framework === flavor)) return [];
    const statement = callOf(name, method);
    const before = firstStatement(application);
    const message = `Start-up code never calls ${name}, so no request reaches a controller of ${TITLES[flavor]}.`;
    return [
      { at: placeOf(method.nameAt), message, insertion: statement && before ? { statement, before } : undefined },
    ];
  });
}

function callOf(name: string, { parameters }: Method): string | undefined {
  const takesConfiguration =
    parameters.length === 1 && lastName(parameters[0]?.type?.name ?? '') === 'HttpConfiguration';
  return takesConfiguration ? `System.Web.Http.GlobalConfiguration.Configure(${name});` : undefined;
}

function unregisteredAreas(application: ClassicApplication): SetupFault[] | undefined {
  const entry = application.entries.find(
    ({ registration: { batch, dataTokens }, targets }) =>
      batch?.isUncalledArea && dataTokens.has('area') && targets.size > 0,
  );
  const before = firstStatement(application);
  const statement = 'System.Web.Mvc.AreaRegistration.RegisterAllAreas();';
  const message = "Start-up code never calls AreaRegistration.RegisterAllAreas, so this area's routes are not served.";
  return entry && [{ at: entry.route.at, message, insertion: before && { statement, before } }];
}

/** Web API and areas must come before MVC's default route. */
function firstStatement({ context: { startUp } }: ClassicApplication): Span | undefined {
  const body = startUp.applicationStart?.body;
  const [first] = body?.form === 'block' ? statementsOf(body) : [];
  return first && placeOf(first);
}
