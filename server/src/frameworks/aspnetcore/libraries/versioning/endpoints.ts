/** The API versions of minimal endpoints, from their version sets and the calls on them and their groups. */
import { readAttributes } from '../../../../languages/csharp/evaluation/attributes';
import type { Call, Native } from '../../../../languages/csharp/evaluation/values';
import { placeOf } from '../../../../languages/csharp/syntax';
import { groupBy } from '../../../../text/keyed';
import { callRecorder } from '../../../dotnet/recorder';
import type { CoreContext, CoreRoute } from '../../model';
import { declarationsIn } from './actions';
import type { ApiVersion } from './api-version';
import { declarationOf, implementedBy, versionsOf, type Declaration, type Versions } from './model';

const KINDS: Readonly<Record<string, Declaration['kind']>> = {
  Has: 'served',
  Advertises: 'advertised',
  MapTo: 'mapped',
  Is: 'neutral',
};
const callsOnSet = new WeakMap<object, Call[]>();

/** What `NewApiVersionSet` gives. It stands for the builder and for the set that it builds. */
export function versionSetBuilder(): Native {
  const calls: Call[] = [];
  const set = callRecorder(['ApiVersionSetBuilder', 'ApiVersionSet'], calls);
  callsOnSet.set(set, calls);
  return set;
}

/** A versioned endpoint maps to nothing where its versions cannot be read. */
export function endpointVersions(
  context: CoreContext,
  routes: readonly CoreRoute[],
  defaultVersion: ApiVersion | undefined,
): Map<CoreRoute, Versions | undefined> {
  const found = new Map<CoreRoute, Versions | undefined>();
  const versioned = routes.filter(({ conventions }) =>
    conventions.some(({ name }) => /ApiVersion|VersionedApi/.test(name)),
  );
  for (const [set, members] of groupBy(versioned, setOf)) {
    const calls = set && (callsOnSet.get(set) ?? ('kind' in set ? undefined : []));
    const given = declarationsBy(calls ?? []);
    const declared = members.map((route) => ({ route, own: ownDeclarations(context, route) }));
    // Each endpoint tells its set of the versions that it has, so others can be mapped to them.
    const told = declared.flatMap(({ own }) => own.filter(({ kind }) => kind === 'served' || kind === 'advertised'));
    const advertised = told.map((declaration): Declaration => ({ ...declaration, kind: 'advertised' }));
    const implied: Declaration[] =
      given.length + told.length === 0 ? [{ kind: 'served', version: defaultVersion, at: members[0].at }] : [];
    const around = [...given, ...implied, ...advertised];
    for (const { route, own } of declared)
      found.set(route, calls && versionsOf(own, around, new Set(implementedBy(own, around))));
  }
  return found;
}

/** The set itself, or the call that makes one for a group. */
function setOf({ conventions }: CoreRoute): object | undefined {
  const call = conventions.find(({ name }) => name === 'WithApiVersionSet' || name === 'NewVersionedApi');
  const given = call?.name === 'WithApiVersionSet' ? call.arguments[0]?.value : undefined;
  return given && given.kind !== 'string' ? given : call;
}

function ownDeclarations({ machine }: CoreContext, { conventions, delegate }: CoreRoute): Declaration[] {
  const attributes = delegate
    ? readAttributes(machine, delegate.code.attributes, delegate.scope, delegate.closure)
    : [];
  return [...declarationsBy(conventions), ...declarationsIn(attributes)];
}

function declarationsBy(calls: readonly Call[]): Declaration[] {
  return calls.flatMap(({ name, arguments: given, nameAt, at }): Declaration[] => {
    const verb = /^(Has|Advertises|MapTo|Is)(?:Deprecated)?ApiVersion(?:s|Neutral)?$/.exec(name)?.[1];
    const kind = KINDS[verb ?? ''];
    return kind ? [declarationOf(kind, given, { ...placeOf(nameAt), end: at.end })] : [];
  });
}
