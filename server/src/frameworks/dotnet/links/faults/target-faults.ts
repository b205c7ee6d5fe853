/** Explains a link whose target does not exist. */
import { posix } from 'node:path';
import type { LinkOutcome, LinkRole } from '../../../../routing/links/link';
import { mayEqual } from '../../../../routing/links/link-filling';
import { once, uniqueBy } from '../../../../text/keyed';
import type { Fix } from '../../../../text/span';
import { closestNames } from '../../../../text/spelling';
import { hasUnknown } from '../../../../text/unknown';
import type { Destination } from '../link-table';
import { nameOf, type Reading } from '../reading/reading';
import { choicesFor } from '../resolution/choices';
import type { Generated } from '../resolution/generation';
import type { Trial } from '../resolution/trial';
import { doubtAbout, ELSEWHERE } from './doubts';
import { changes, meantNames, moveTo, namesakes, soleFit, titleOf } from './meant-targets';

export function noRouteName(trial: Trial, name: string): LinkOutcome {
  const { catalogue, reading, ambient } = trial;
  if (reading.fallsBackToSelf && mayEqual(ambient.get('action') ?? '', name))
    return { kind: 'unknown', reason: 'the current URL, to which a form without an action is sent', routes: [] };
  const names = choicesFor(catalogue, reading, 'route', ambient).map((choice) => choice.name);
  const controller = ambient.get('controller') ?? '';
  const [action] = catalogue.fitting(new Map(Object.entries({ action: name, controller })));
  const near = closestNames(name, names);
  const doubt = doubtAbout(trial, 'route', new Map([['route', name]]), () => action !== undefined || near.length > 0);
  if (doubt) return doubt;
  const hint = action
    ? ` ${action.handler.name} is an action, and its route does not have that name.`
    : names.some((other) => mayEqual(other, name))
      ? " An endpoint's name is compared with its case."
      : '';
  const byAction =
    action && reading.byAction ? [{ title: `Use ${reading.byAction.text}`, edits: [reading.byAction] }] : [];
  const fixes = [...byAction, ...changes(reading, 'route', near)];
  return fault(
    reading,
    'route',
    `No ${reading.to === 'endpoint' ? 'endpoint' : 'route'} is named '${name}', so ${reading.whenBroken}.${hint}`,
    fixes,
  );
}

/** `url` is what a pattern made of the names all the same. */
export function noDestination(trial: Trial, url?: Generated['url']): LinkOutcome {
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
  if (name === '') return { kind: 'unknown', reason: 'the default action', routes: [] };
  if (hasUnknown(name)) return { kind: 'unknown', reason: 'a name that is known only at run time', routes: [] };
  // A stock template passes `Url.Page("/")` for a return URL, where null does no harm.
  if (name === '/' && reading.usesAmbient && !reading.isRedirect && !reading.keys?.prefix)
    return { kind: 'unknown', reason: 'the default page', routes: [] };
  const controller = values.get('controller') ?? '';
  const findElsewhere = once(() =>
    uniqueBy(namesakes(trial, leaf, role), ({ values: own }) => [...own.values()].join()),
  );
  const findMeant = once(() => meantNames(trial, role, name, namesFor(role)));
  const isNear = (): boolean =>
    role === 'page'
      ? findMeant().names.length > 0
      : findElsewhere().length > 0 ||
        findMeant().names.some((other) => catalogue.fitting(new Map([...values, [role, other]])).length > 0);
  const hasController = controller !== '' && !hasUnknown(controller);
  const doubt =
    doubtAbout(trial, role, values, isNear) ??
    (role === 'action' && !hasController ? doubtAbout(trial, 'controller', values, isNear) : undefined);
  if (doubt) return doubt;
  const owner = catalogue.fitting(new Map(Object.entries({ controller }))).find((each) => each.owner)?.owner;
  if (role === 'action' && owner && hasController && catalogue.lookFurther().mayInherit(owner, reading.at))
    return ELSEWHERE;
  const [elsewhere, meant] = [findElsewhere(), findMeant()];
  const outside =
    role !== 'action' && !area && elsewhere.some((each) => each.values.has('area')) ? ' outside the areas' : '';
  const place = role !== 'area' && area && !hasUnknown(area) ? ` in the area '${area}'` : outside;
  const subject =
    role === 'action' && owner && !hasUnknown(controller)
      ? `${owner.name}${place} has no action named '${name}'`
      : `No ${role}${place} is named '${name}'`;
  const [only] = elsewhere.length === 1 ? elsewhere : [];
  const given = url && `the link gives ${url()}, which ${leaf === 'page' ? 'is no page' : 'leads nowhere'}`;
  const hint = meant.hint ?? (only && meant.names.length === 0 ? ` There is ${titleOf(only)}.` : '');
  const names = role === 'action' && hasController && meant.names.length === 0 ? soleFit(trial, values) : meant.names;
  const moves = only ? moveTo(reading, only, values) : [];
  return fault(reading, role, `${subject}, so ${given ?? reading.whenBroken}.${hint}`, [
    ...changes(reading, role, names),
    ...moves,
  ]);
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
  const message = `${cause}, so it gives ${url()}, which does not lead to ${titleOf(meant)}.`;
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
export function noHandler({ reading, catalogue }: Trial, page: Destination): LinkOutcome | undefined {
  const name = nameOf(reading, 'handler')?.text.value;
  if (name) catalogue.lookFurther();
  const names = name && !hasUnknown(name) ? page.handlers?.()?.map((handler) => handler.name) : undefined;
  if (!name || !names || names.some((other) => mayEqual(other, name))) return undefined;
  const bare = name.replace(/^On(Get|Post|Put|Delete|Patch)|Async$/g, '');
  const meant = names.includes(bare) ? [bare] : closestNames(name, names);
  const message = `${page.handler.name} has no handler named '${name}', so the request runs its unnamed handler or none.`;
  return { ...fault(reading, 'handler', message, changes(reading, 'handler', meant)), routes: page.routes };
}

function fault(reading: Reading, role: LinkRole, message: string, fixes: readonly Fix[]): LinkOutcome {
  const { at } = nameOf(reading, role) ?? nameOf(reading, 'action') ?? nameOf(reading, 'page') ?? reading;
  return { kind: 'no-target', at: at.end > at.start ? at : reading.at, message, fixes, routes: [] };
}
