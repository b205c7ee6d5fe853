/** The entry of a `MapRoute`, a `MapHttpRoute` or one of their kin: its template, defaults and constraints. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { variableOf } from '../../../languages/csharp/evaluation/frame';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { isNull, type ArgumentValue, type Call } from '../../../languages/csharp/evaluation/values';
import { placeOf } from '../../../languages/csharp/syntax';
import { ANY_METHOD, type Route } from '../../../routing/route';
import { parseTableTemplate } from '../../../templates/classic/parser';
import { constraintTable } from '../../../templates/constraints/constraint';
import { groupBy } from '../../../text/keyed';
import { spanKey, type Span } from '../../../text/span';
import { hasUnknown } from '../../../text/unknown';
import { methodsBeside } from '../../dotnet/constraints/constraint-objects';
import { writtenTemplate } from '../../dotnet/methods';
import { entriesOf } from '../../dotnet/route-values';
import { FLAVORS, OPTIONALS, type Default, type EntrySet, type StartUpContext } from '../model';
import type { Registration } from '../startup/registrations';
import { checksBeside } from './constraints';
import { Listed, registeredAs, underBase } from './entry-route';

const NO_CONSTRAINTS = constraintTable([]);

export function patternEntry(context: StartUpContext, registration: Registration): EntrySet {
  const { machine } = context;
  const { call, template: given } = registration;
  if (!call || !given) return { entries: [], templates: [] };
  const written = { ...writtenTemplate(call, given, false), at: whereWritten(call, given) };
  const [beside, restrictions] = [entriesOf(registration.defaults), entriesOf(registration.constraints)];
  const defaults = new Map(beside?.map(([key, given]) => [key, defaultOf(machine, given.name ?? key, given)]));
  const optional = new Set([...defaults].flatMap(([key, { text }]) => (text ? [] : [key])));
  const { text, prefixes } = underBase(registration, written.text);
  const template = parseTableTemplate(text, optional);
  const methods = restrictions?.map(([, { value }]) => methodsBeside(value)).find(Boolean);
  const checks = (restrictions ?? []).flatMap(([name, argument]) =>
    methodsBeside(argument.value) ? [] : checksBeside(machine, argument.name ?? name, argument),
  );
  const name = knownString(registration.name?.value);
  const shared = registeredAs(registration);
  const hasUnknownTarget = ['controller', 'action'].some((key) => hasUnknown(defaults.get(key)?.text ?? ''));
  const route: Route = Object.assign(new Listed(context, registration), shared, {
    methods: methods ?? [ANY_METHOD],
    template,
    path: `/${text.value}`,
    written: [...prefixes, written],
    at: written.at,
    handler: {
      name: name ? `the route '${name}'` : call.name,
      at: placeOf(call.nameAt),
      declaration: placeOf(call.at),
      parameters: [],
    },
    constraints: new Map(
      [...groupBy(checks, (check) => check.name.toLowerCase())].map(([key, own]) => [
        key,
        own.map(({ constraint }) => constraint),
      ]),
    ),
    defaults: new Map([...defaults].flatMap(([key, { text: value }]) => (value ? [[key, value]] : []))),
    name:
      name && registration.name
        ? { text: name, at: whereWritten(call, registration.name), sharedBy: ownerOfName(registration, call) }
        : undefined,
    conventional: true,
    guard:
      shared.guard ??
      (beside && restrictions && !hasUnknownTarget ? undefined : 'defaults or constraints that cannot be read'),
  });
  return {
    entries: [{ registration, route, defaults, checks, targets: new Map() }],
    templates: [{ template, written, constraints: NO_CONSTRAINTS }],
  };
}

/** A module that is found by reflection may be reached on two paths and still run once. */
function ownerOfName(registration: Registration, call: Call): string {
  return registration.batch ? spanKey(call.at) : String(registration.table.registrations.indexOf(registration));
}

/** What a helper is passed as a parameter was written by its caller. */
function whereWritten({ frame }: Call, { value, at }: ArgumentValue): Span {
  const isPassed = value.kind === 'string' && variableOf(frame, frame.machine.compilation.codeOf(at)) === value;
  return placeOf((isPassed && value.text.pieces.findLast(({ literal }) => literal)?.literal?.at) || at);
}

function defaultOf(machine: Machine, name: string, { value, at }: ArgumentValue): Default {
  const optional = FLAVORS.find((flavor) => value.kind === 'unknown' && value.path.endsWith(OPTIONALS[flavor]));
  if (optional || isNull(value)) return { name, text: optional ? '' : null, optional, at: placeOf(at) };
  // `Status.Open` is bound as the text `Open`.
  const member = value.kind === 'unknown' ? enumMember(machine, value.path) : undefined;
  const written = machine.textOf(value, at);
  return { name, text: member ?? written.value, written, at: placeOf(at) };
}

function enumMember({ compilation }: Machine, path: string): string | undefined {
  const [type = '', member] = path.split('.');
  return compilation.typesNamed(type).some(({ parts }) => parts[0].kind === 'enum') ? member : undefined;
}
