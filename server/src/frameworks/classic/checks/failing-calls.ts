/** Calls in start-up code that throw, or that leave Web API unable to route. */
import type { ArgumentValue } from '../../../languages/csharp/evaluation/values';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { statementAround } from '../../../languages/csharp/listing';
import { placeOf } from '../../../languages/csharp/syntax';
import type { SetupFault } from '../../../routing/fault';
import { endOf } from '../../../text/span';
import { entriesOf } from '../../dotnet/route-values';
import type { ClassicApplication, ClassicContext } from '../model';
import { tablesOf, type Registration } from '../startup/registrations';
import { isRepeated } from '../table/mappings';

export function failingCalls({ context }: ClassicApplication): SetupFault[] {
  return tablesOf(context.startUp)
    .flatMap(({ registrations }) => registrations)
    .filter(({ batch }) => !batch?.unserved)
    .flatMap((registration) => [
      ...(attributeFault(context, registration) ?? []),
      ...(registration.kind === 'pattern' ? (entriesOf(registration.constraints) ?? []) : []).flatMap(
        ([, given]) => wrongConstraint(context, registration, given) ?? [],
      ),
    ]);
}

function attributeFault(context: ClassicContext, registration: Registration): SetupFault[] | undefined {
  const { kind, framework, table, call, batch } = registration;
  const { startUp, machine } = context;
  if (kind !== 'attributes' || framework !== 'webapi' || !call || batch?.isLoose || !startUp.isInSight)
    return undefined;
  const at = placeOf(call.nameAt);
  if (isRepeated(registration) && call.conditions.length === 0) {
    const message =
      "MapHttpAttributeRoutes is called a second time on one configuration, which throws: a route named 'MS_attributerouteWebApi' is already in the route collection.";
    return [{ at, message }];
  }
  const { compilation } = machine;
  if (table.isInitialized || compilation.pathsMentioning('EnsureInitialized', 'Initializer').length > 0)
    return undefined;
  const last =
    table.registrations.findLast((other) => other.call?.frame.scope.type === call.frame.scope.type)?.call ?? call;
  const statement = statementAround(compilation.file(last.at.file), last.at)?.item;
  const indent =
    statement && /\r?\n[ \t]*$/.exec(compilation.codeOf({ ...statement, start: 0, end: statement.start }))?.[0];
  const added = `${compilation.codeOf({ ...call.at, end: call.nameAt.start })}EnsureInitialized()`;
  return [
    {
      at,
      message:
        "Neither GlobalConfiguration.Configure nor EnsureInitialized is called, so the attribute routes are never built and requests fail with 'The object has not yet been initialized'.",
      fixes: statement && [
        {
          title: `Add '${added}'`,
          edits: [{ at: endOf(statement), text: `${indent ?? ' '}${added};` }],
        },
      ],
    },
  ];
}

/** Under System.Web a route of Web API takes both kinds of constraint. */
function wrongConstraint(
  { machine: { compilation }, startUp }: ClassicContext,
  { framework, table }: Registration,
  given: ArgumentValue,
): SetupFault | undefined {
  const { value, at, name } = given;
  const wanted =
    framework === 'mvc5'
      ? ['IRouteConstraint']
      : ['IHttpRouteConstraint', ...(table === startUp.hosted ? ['IRouteConstraint'] : [])];
  const lineage = value.kind === 'object' && value.type?.symbol ? lineageOf(compilation, value.type.symbol) : undefined;
  const isWrong =
    value.kind === 'primitive' ||
    value.kind === 'list' ||
    (value.kind === 'unknown' && /(Url|Route)Parameter\.Optional$/.test(value.path)) ||
    (lineage && !lineage.externalBase && !wanted.some((contract) => lineage.names.has(contract))) ||
    (framework === 'mvc5' && /HttpMethodConstraint\s*\(\s*[\w.]*HttpMethod\.\w+\s*[,)]/.test(compilation.codeOf(at)));
  const message = `The constraint on '${name}' is neither a string nor an ${wanted[0]}, so this call throws and the application fails to start.`;
  return isWrong ? { at: placeOf(at), message } : undefined;
}
