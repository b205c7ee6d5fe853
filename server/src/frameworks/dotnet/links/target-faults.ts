/** Explains a link whose target does not exist, and finds the one that was meant. */
import { posix } from 'node:path';
import type { LinkOutcome, LinkRole } from '../../../routing/link';
import { mayEqual } from '../../../routing/link-filling';
import { uniqueBy } from '../../../text/keyed';
import type { Fix } from '../../../text/span';
import { closestNames } from '../../../text/spelling';
import { hasUnknown } from '../../../text/unknown';
import { choicesFor } from './choices';
import type { Destination } from './dialect';
import type { Generated } from './generation';
import { nameOf, type Reading } from './reading';
import type { Trial } from './resolution';

const OUT_OF_SIGHT: LinkOutcome = { kind: 'unknown', reason: 'code that cannot be read', routes: [] };

export function noRouteName(trial: Trial, name: string): LinkOutcome {
  const { catalogue, reading, ambient } = trial;
  if (catalogue.table.mayDeclare('route', name, reading.at)) return OUT_OF_SIGHT;
  const names = choicesFor(catalogue, reading, 'route', ambient).map((choice) => choice.name);
  const controller = ambient.get('controller') ?? '';
  const [action] = catalogue.fitting(new Map(Object.entries({ action: name, controller })));
  const hint = action
    ? ` ${action.handler.name} is an action, and its route does not have that name.`
    : names.some((other) => mayEqual(other, name))
      ? " An endpoint's name is compared with its case."
      : '';
  const byAction =
    action && reading.byAction ? [{ title: `Use ${reading.byAction.text}`, edits: [reading.byAction] }] : [];
  const fixes = [...byAction, ...changes(reading, 'route', closestNames(name, names))];
  return fault(
    reading,
    'route',
    `No ${reading.to === 'endpoint' ? 'endpoint' : 'route'} is named '${name}', so ${reading.whenBroken}.${hint}`,
    fixes,
  );
}

/** `url` is what a pattern made of the names all the same. */
export function noDestination(trial: Trial, url?: string): LinkOutcome {
  const { catalogue, reading, ambient } = trial;
  const area = trial.values.get('area') ?? ambient.get('area') ?? '';
  const values = new Map([...trial.values, ['area', area]]);
  const leaf = values.get('action') ? 'action' : 'page';
  const namesFor = (role: LinkRole): string[] =>
    [values, ...(trial.values.has('area') ? [] : [new Map([...values, ['area', '']])])].flatMap((each) =>
      choicesFor(catalogue, reading, role, each).map(({ name }) => name),
    );
  const isAbsent = (role: LinkRole): boolean => {
    const value = values.get(role);
    return Boolean(value) && !hasUnknown(value ?? '') && !namesFor(role).some((name) => mayEqual(name, value ?? ''));
  };
  const role = (['area', 'controller'] as const).find(isAbsent) ?? leaf;
  const name = values.get(role) ?? '';
  const controller = values.get('controller') ?? '';
  const isOpen = (each: LinkRole): boolean => catalogue.table.mayDeclare(each, values.get(each) ?? '', reading.at);
  const elsewhere = uniqueBy(namesakes(trial, leaf, role), ({ values: own }) => [...own.values()].join());
  const meant = meantNames(trial, role, name, namesFor(role));
  if (hasUnknown(name) || isOpen(role) || (area && isOpen('area') && role === 'page')) return OUT_OF_SIGHT;
  if (role === 'action' && (!controller || hasUnknown(controller)) && isOpen('controller')) return OUT_OF_SIGHT;
  const owner = catalogue.fitting(new Map(Object.entries({ controller }))).find((each) => each.owner)?.owner;
  if (role === 'action' && owner && catalogue.table.mayInherit?.(owner)) return OUT_OF_SIGHT;
  const place = role !== 'area' && area && !hasUnknown(area) ? ` in the area '${area}'` : '';
  const subject =
    role === 'action' && owner && !hasUnknown(controller)
      ? `${owner.name}${place} has no action named '${name}'`
      : `No ${role}${place} is named '${name}'`;
  const [only] = elsewhere.length === 1 ? elsewhere : [];
  const effect = url ? `the link gives ${url}, which leads nowhere` : reading.whenBroken;
  const hint = meant.hint ?? (only && meant.names.length === 0 ? ` There is ${titleOf(only)}.` : '');
  const moves = only ? moveTo(reading, only, values) : [];
  return fault(reading, role, `${subject}, so ${effect}.${hint}`, [...changes(reading, role, meant.names), ...moves]);
}

/** The handler exists, and the pattern that comes first puts the link in another area. */
export function wrongArea(
  { reading, values }: Trial,
  meant: Destination,
  { url, values: filled }: Generated,
): LinkOutcome {
  const area = meant.values.get('area') ?? '';
  const isKept = !values.has('area') && Boolean(filled.get('area'));
  const cause = isKept
    ? `This link stays in the area '${filled.get('area')}'`
    : `The first route that fits has no {area}`;
  const edit = isKept ? reading.add('area', area) : undefined;
  const fixes = edit ? [{ title: area ? `Link to the area '${area}'` : 'Leave the area', edits: [edit] }] : [];
  const message = `${cause}, so it gives ${url}, which does not lead to ${titleOf(meant)}.`;
  return { ...fault(reading, isKept ? 'controller' : 'area', message, fixes), routes: meant.routes };
}

export function relativePage({ reading, values, catalogue }: Trial): LinkOutcome {
  const page = values.get('page') ?? '';
  const rooted = posix.join('/', page);
  const exists = catalogue.fitting(new Map([['page', rooted]])).length > 0;
  const message = `The relative name '${page}' can be used only while a Razor Page is served, so this throws.`;
  return fault(reading, 'page', message, changes(reading, 'page', exists ? [rooted] : []));
}

/** A page runs its unnamed handler, or none, when no handler has the name. */
export function noHandler({ reading }: Trial, page: Destination): LinkOutcome | undefined {
  const name = nameOf(reading, 'handler')?.text.value;
  const names = name && !hasUnknown(name) ? page.handlers?.()?.map((handler) => handler.name) : undefined;
  if (!name || !names || names.some((other) => mayEqual(other, name))) return undefined;
  const bare = name.replace(/^On(Get|Post|Put|Delete|Patch)|Async$/g, '');
  const meant = names.includes(bare) ? [bare] : closestNames(name, names);
  const message = `${page.handler.name} has no handler named '${name}', so the request runs its unnamed handler or none.`;
  return { ...fault(reading, 'handler', message, changes(reading, 'handler', meant)), routes: page.routes };
}

function meantNames(
  { catalogue, reading, values, ambient }: Trial,
  role: LinkRole,
  name: string,
  names: readonly string[],
): { names: string[]; hint?: string } {
  const bare = name.replace(role === 'controller' ? /Controller$/i : role === 'page' ? /\.cshtml$|\/$/ : /Async$/, '');
  const [same] = names.filter(
    (other) => mayEqual(other, bare) || (role === 'page' && mayEqual(other, `${bare}/Index`)),
  );
  if (same && role !== 'page')
    return {
      names: [same],
      hint: ` The name of ${role === 'action' ? 'an action loses its Async' : 'a controller loses its Controller'} suffix.`,
    };
  const siblings =
    role === 'action' ? catalogue.fitting(new Map([['controller', values.get('controller') ?? '']])) : [];
  const renamed = siblings.find(
    ({ handler }) => handler.name.endsWith(`.${name}`) || handler.name.endsWith(`.${name}Async`),
  );
  const action = renamed?.values.get('action');
  if (renamed && action && action !== name)
    return { names: [action], hint: ` ${renamed.handler.name} is known as '${action}'.` };
  if (role !== 'page') return { names: closestNames(name, names) };
  const folder = posix.dirname(name);
  const beside = names.filter((other) => posix.dirname(other) === folder).map((other) => posix.basename(other));
  const near = same ? [same] : closestNames(posix.basename(name), beside).map((other) => posix.join(folder, other));
  const written = nameOf(reading, 'page')?.text.value ?? '/';
  const relative = (page: string): string =>
    (written.startsWith('./') ? './' : '') + posix.relative(posix.dirname(ambient.get('page') ?? '/'), page);
  return { names: written.startsWith('/') ? near : near.map(relative) };
}

/** Handlers of this name in another controller, area or folder. */
function namesakes({ catalogue, values }: Trial, leaf: 'action' | 'page', role: LinkRole): Destination[] {
  const name = values.get(leaf) ?? '';
  const near = catalogue.fitting(new Map([...values].filter(([key]) => key === leaf || key === 'controller')));
  if (near.length > 0 || role !== leaf) return near;
  const last = posix.basename(name).toLowerCase();
  return catalogue.table.destinations.filter(
    ({ values: own }) => posix.basename(own.get(leaf) ?? '').toLowerCase() === last,
  );
}

function moveTo(reading: Reading, destination: Destination, values: Trial['values']): Fix[] {
  const edits = (['controller', 'area', 'page'] as const).flatMap((role) => {
    const own = destination.values.get(role) ?? '';
    if (mayEqual(own, values.get(role) ?? '') || (!own && role !== 'area')) return [];
    return [nameOf(reading, role)?.replace(own) ?? reading.add(role, own)];
  });
  const made = edits.filter((edit) => edit !== undefined);
  const isWhole = made.length === edits.length && new Set(made.map(({ at }) => at.start)).size === made.length;
  return isWhole && made.length > 0 ? [{ title: `Link to ${titleOf(destination)}`, edits: made }] : [];
}

function titleOf({ handler, values }: Destination): string {
  const area = values.get('area');
  return area && !values.has('page') ? `${handler.name} in the area '${area}'` : handler.name;
}

function changes(reading: Reading, role: LinkRole, names: readonly string[]): Fix[] {
  const written = nameOf(reading, role);
  return written ? names.map((name) => ({ title: `Change to '${name}'`, edits: [written.replace(name)] })) : [];
}

function fault(reading: Reading, role: LinkRole, message: string, fixes: readonly Fix[]): LinkOutcome {
  const { at } = nameOf(reading, role) ?? nameOf(reading, 'action') ?? nameOf(reading, 'page') ?? reading;
  return { kind: 'no-target', at: at.end > at.start ? at : reading.at, message, fixes, routes: [] };
}
