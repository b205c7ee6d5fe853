/** What the entries of attributes and of patterns share as routes: their registration, and the path of their OWIN branch. */
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { statementAround } from '../../../languages/csharp/listing';
import { statementsOf } from '../../../languages/csharp/parser/statements';
import type { Listing, Route, WrittenTemplate } from '../../../routing/route';
import { remember } from '../../../text/keyed';
import { encloses } from '../../../text/span';
import { concat, trim, type Traced } from '../../../text/traced';
import type { StartUpContext } from '../model';
import type { Registration } from '../startup/registrations';

/** By the stage that asks, since that must read the files. */
const found = new WeakMap<Machine, Map<Registration, readonly Listing[]>>();

/** The part of an entry's route that needs the start-up code around it. A getter in an object literal is slow to make. */
export class Listed {
  constructor(
    private readonly context: StartUpContext,
    private readonly registration: Registration,
  ) {}

  get listings(): Route['listings'] {
    return listingsOf(this.context, this.registration);
  }
}

export function registeredAs({
  call,
  batch,
  guard,
  framework,
}: Registration): Pick<Route, 'framework' | 'conditions' | 'unserved' | 'guard'> {
  return { framework, conditions: call?.conditions ?? [], unserved: batch?.unserved, guard };
}

/** The template behind the paths of the `app.Map` branches that its table is served in. */
export function underBase(
  { table }: Registration,
  text: Traced,
): { text: Traced; prefixes: readonly WrittenTemplate[] } {
  const prefixes = table.base ?? [];
  const parts = [...prefixes.map((prefix) => trim(prefix.text, /^\/+/)), text].filter(({ value }) => value !== '');
  return { text: prefixes.length > 0 ? joinSegments(parts) : text, prefixes };
}

export function joinSegments(parts: readonly Traced[]): Traced {
  return concat(...parts.flatMap((part, index) => (index === 0 ? [part] : ['/', part])));
}

/** The statement that registers it, then the one in `Application_Start` or its kin that leads there. */
function listingsOf({ machine, startUp }: StartUpContext, registration: Registration): readonly Listing[] {
  const { compilation } = machine;
  const known = remember(found, machine, () => new Map<Registration, readonly Listing[]>());
  return remember(known, registration, () => {
    const { call, dataTokens } = registration;
    const type = call?.frame.scope.type;
    const method = call && type?.methods.find((each) => encloses(each, call.at));
    if (!call || !method) return [];
    const caller = dataTokens.has('area') ? 'RegisterAllAreas' : `${type?.name}.${method.name}`;
    const callers = startUp.entryPoints
      .flatMap(({ body }) => (body ? statementsOf(body) : []))
      .filter((statement) => compilation.codeOf(statement).includes(caller));
    return [call.at, ...callers].flatMap((at) => statementAround(compilation.file(at.file), at) ?? []);
  });
}
