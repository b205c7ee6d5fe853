/** Middleware in a place where it keeps requests from their endpoints. */
import type { Call } from '../../../languages/csharp/evaluation/values';
import { statementAround } from '../../../languages/csharp/listing';
import { placeOf } from '../../../languages/csharp/syntax';
import { isComparable } from '../../../routing/conflicts/ties';
import type { Insertion, SetupFault } from '../../../routing/fault';
import type { Route } from '../../../routing/route';
import { once } from '../../../text/keyed';
import { spanKey } from '../../../text/span';
import type { CoreContext } from '../model';
import { isTerminal, mainPipeline } from '../startup/host';
import { mapperOutOfSight } from '../startup/outside-calls';
import { isBaseTooLate, pathBaseOf } from '../startup/path-base';
import { callBefore, type CheckContext } from './context';

export function pipelineFaults({ context, routes }: CheckContext): SetupFault[] {
  const { host } = context;
  const main = mainPipeline(host);
  const served = routes.find((route) => isComparable(route) && !route.isFallback && route.conditions.length === 0);
  if (!served || !host.hasStartUp || host.isCutShort) return [];
  const witness = once(() => exampleFor(served));
  return [...lateBases(context, main, witness), ...earlyTerminal(context, main)];
}

function lateBases({ host, project }: CoreContext, main: readonly Call[], path: () => string): SetupFault[] {
  return main.flatMap((call) => {
    const base = call.name === 'UsePathBase' ? pathBaseOf(call) : '';
    if (base === '' || !isBaseTooLate(host, project, call)) return [];
    const routing = main.find(({ name }) => name === 'UseRouting');
    const why = routing
      ? 'UseRouting comes before it'
      : 'before .NET 7 routing comes first unless UseRouting is called';
    const message = `The base is taken off only after the route has been chosen, since ${why}, so ${base}${path()} gets 404.`;
    return [{ at: placeOf(call.nameAt), message, insertion: routing && moveBefore(call, routing) }];
  });
}

/** `WebApplication` runs the endpoints after all other middleware, unless `UseEndpoints` is called. */
function earlyTerminal({ host }: CoreContext, main: readonly Call[]): SetupFault[] {
  const end = main.findIndex(
    (call) => isTerminal(call) && call.conditions.every((each) => host.preconditions.has(each)),
  );
  const terminal = main[end];
  const runsEndpoints = ({ name }: Call): boolean => /^Use(Endpoints|Mvc\w*)$/.test(name);
  if (!terminal || main.slice(0, end).some(runsEndpoints) || mapperOutOfSight(host)) return [];
  // Endpoints that a branch routes by itself are out of its reach.
  if (host.pipeline.some(({ call }) => runsEndpoints(call) && !main.includes(call))) return [];
  const later = main.find(runsEndpoints);
  if (!later && !host.isWebApplication) return [];
  const routing = main.slice(0, end).some(({ name }) => name === 'UseRouting');
  return [
    {
      at: placeOf(terminal.nameAt),
      message: `This handler ends the pipeline before the endpoints run, so it answers every request in their place.`,
      insertion: later
        ? moveBefore(later, terminal)
        : routing
          ? callBefore(terminal, 'UseEndpoints(_ => { })')
          : undefined,
    },
  ];
}

function exampleFor({ path }: Route): string {
  return path === '/' ? '' : path;
}

/** Only a statement that is this one call, beside the other, can be moved. */
function moveBefore(call: Call, anchor: Call): Insertion | undefined {
  const { compilation } = call.frame.machine;
  const [moved, before] = [call, anchor].map(({ at }) => statementAround(compilation.file(at.file), at));
  if (!moved || !before || spanKey(moved.list) !== spanKey(before.list)) return undefined;
  const statement = compilation.codeOf(moved.item);
  const isAlone =
    statement === `${compilation.codeOf(call.at)};` &&
    /^\w+\s*\.\s*$/.test(compilation.codeOf({ ...call.at, end: call.nameAt.start }));
  return isAlone &&
    !statement.includes('\n') &&
    call.arguments.every(({ at }) => /^(new |"|\w+ =>)/.test(compilation.codeOf(at)))
    ? { statement, before: before.item, movedFrom: moved.item }
    : undefined;
}
