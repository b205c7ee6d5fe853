/** Reads a call of a link method. */
import { lineageOf, methodsOf } from '../../../../languages/csharp/hierarchy';
import { localNames } from '../../../../languages/csharp/locals';
import { lastName, placeOf, type Expression } from '../../../../languages/csharp/syntax';
import type { LinkRole } from '../../../../routing/links/link';
import { endOf, type Edit } from '../../../../text/span';
import type { LinkMethod } from '../link-method';
import { chooseOverloads, type Overload, type Slot } from './overloads';
import { nameFrom, type Reading } from './reading';
import type { CallSite } from './sites';
import { kindOf, lastNameOf, typeOf, type Surroundings } from './surroundings';
import { readValues } from './values';

const ROLES = ['action', 'controller', 'page', 'handler', 'route'] as const;

/** Whether the call is to this method, and not to one of the application's own that has its name. */
export function isCallOf(method: LinkMethod, site: CallSite, around: Surroundings): boolean {
  if ((method.on === 'new') !== (site.call.kind === 'new')) return false;
  const { compilation } = around.machine;
  const owner = site.scope?.type && compilation.symbolOf(site.scope.type);
  const lineage = owner && lineageOf(compilation, owner);
  if (method.within && !lineage?.names.has(method.within)) return false;
  const receiver = lastNameOf(site.receiver);
  if (method.on === 'self' && /^(|this|base)$/.test(receiver)) {
    const own = owner ? methodsOf(compilation, owner, site.name) : [];
    const isHidden = own.some(({ declaration }) => takes(declaration.parameters, site.call.arguments.length));
    // A controller's base class may be named in a part that is generated, or still to be typed.
    const mayInherit =
      lineage?.externalBase !== undefined || (own.length === 0 && owner?.name.endsWith('Controller') === true);
    return mayInherit && !isHidden;
  }
  return isReceiver(method.on, receiver, site, around) && !hasOwnExtension(site, around);
}

/** One for each overload that it may be. */
export function readCall(method: LinkMethod, site: CallSite, around: Surroundings): Reading[] {
  const read = (overload: Overload): Reading => readOverload(method, site, around, overload);
  const readings = overloadsOf(method, site, around).map(read);
  const last = site.call.arguments.at(-1)?.value;
  if (readings.length > 0 && (last?.kind !== 'new' || readings.some(({ keys }) => keys))) return readings;
  // Completion is asked for before the last arguments are typed.
  const overloads = method.overloads.map((signature) => signature.replace(/\w\b(?!\?)/g, '$&?'));
  const drafts = overloadsOf({ ...method, overloads }, site, around).map(read);
  const draft = drafts.find(({ keys }) => keys) ?? drafts[0];
  if (readings.length > 0) return readings.map((reading) => ({ ...reading, keys: draft?.keys }));
  return draft ? [{ ...draft, excuse: 'arguments that are still to be typed' }] : [];
}

export function overloadsOf(method: LinkMethod, { call }: CallSite, around: Surroundings): Overload[] {
  return chooseOverloads(method.overloads, call.arguments, (argument) => kindOf(around, argument));
}

export function readOverload(method: LinkMethod, site: CallSite, around: Surroundings, overload: Overload): Reading {
  const passed = readValues(around, overload.values);
  const names = ROLES.flatMap((role) => {
    const expression = overload[role];
    return expression && kindOf(around, expression) !== 'null' ? [nameFrom(around, role, expression)] : [];
  });
  const insert = (member: string): Edit | undefined =>
    passed.insert?.(member) ?? addArgument(method, site, around, overload, 'values', `new { ${member} }`);
  const add = (role: LinkRole, name: string): Edit | undefined =>
    role === 'area'
      ? insert(`area = ${JSON.stringify(name)}`)
      : addArgument(method, site, around, overload, role, JSON.stringify(name));
  const hasTwin = method.on === 'self' && site.name.includes('Route') && site.call.arguments.every(({ name }) => !name);
  return {
    at: site.nameAt,
    whole: placeOf(site.call),
    to: method.to,
    isRedirect: method.isRedirect,
    isChildAction: method.isChildAction,
    hasFields: method.hasFields,
    whenBroken: method.whenBroken,
    usesAmbient: method.ambient === undefined || (method.ambient === 'with-context' && overload.context !== undefined),
    names: [...names, ...passed.names.filter(({ role }) => !names.some((name) => name.role === role))],
    values: passed.values,
    hasUnreadValues: passed.hasUnreadValues,
    keys: passed.keys,
    problem: passed.problem,
    add,
    supply(name) {
      const variable = localNames(site.locals?.()).find((each) => each.toLowerCase() === name.toLowerCase());
      return variable === undefined ? undefined : insert(variable);
    },
    byAction: hasTwin ? { at: site.nameAt, text: site.name.replace('Route', 'Action') } : undefined,
  };
}

function isReceiver(on: LinkMethod['on'], name: string, { receiver }: CallSite, around: Surroundings): boolean {
  if (on === 'any' || on === 'new') return true;
  if (on === 'self') return /controller$/i.test(name);
  if (on !== 'Url' && on !== 'Html') return name === on;
  const type = receiver && name !== on ? typeOf(around, receiver)?.type.name : undefined;
  return type ? lastName(type).endsWith(`${on}Helper`) : new RegExp(`^_?(get)?${on}(Helper)?$`, 'i').test(name);
}

function hasOwnExtension({ name, call }: CallSite, { machine: { compilation } }: Surroundings): boolean {
  if (call.kind === 'new') return compilation.typesNamed(name).length > 0;
  return compilation
    .filesDeclaring(name)
    .flatMap(({ types }) => types.flatMap(({ methods }) => methods))
    .some((own) => own.name === name && takes(own.parameters.slice(1), call.arguments.length));
}

function takes(parameters: readonly { readonly defaultValue?: Expression }[], count: number): boolean {
  return count <= parameters.length && parameters.slice(count).every(({ defaultValue }) => defaultValue);
}

/** Puts an argument at the first place where an overload takes it for this slot, and all the others as before. */
function addArgument(
  method: LinkMethod,
  { call }: CallSite,
  around: Surroundings,
  overload: Overload,
  slot: Slot,
  code: string,
): Edit | undefined {
  const present = overload[slot];
  if (present) return kindOf(around, present) === 'null' ? { at: placeOf(present), text: code } : undefined;
  if (call.arguments.some(({ name }) => name)) return undefined;
  const value: Expression = { kind: 'other', children: [], ...endOf(call) };
  const before = call.arguments.find((_, index) =>
    chooseOverloads(method.overloads, call.arguments.toSpliced(index + 1, 0, { value }), (argument) =>
      argument === value ? (slot === 'values' ? 'object' : 'string') : kindOf(around, argument),
    ).some(
      (other) => other[slot] === value && Object.entries(overload).every(([key, old]) => other[key as Slot] === old),
    ),
  );
  return before && { at: endOf(before.value), text: `, ${code}` };
}
