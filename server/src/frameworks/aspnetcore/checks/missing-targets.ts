/** Patterns and fallbacks that name a controller, an action or an area which is not there. */
import { placeOf } from '../../../languages/csharp/syntax';
import type { MissingTarget } from '../../../routing/fault';
import { gapDeclaring } from '../../../routing/gap';
import { remember } from '../../../text/keyed';
import { closestNames } from '../../../text/spelling';
import { derivedText, spanOf, type Traced } from '../../../text/traced';
import { descriptorsOf } from '../controllers/action-routes';
import type { Action } from '../controllers/controller';
import { areaOf } from '../controllers/discovery';
import { fallbackNames } from '../controllers/fallbacks';
import { hasParameter, isPlain, valuelessKey } from '../conventional-routes/routes';
import type { Pattern } from '../model';
import { isStandIn, type Mapping } from '../startup/host';
import { areaFolderOf, isSameName, type CheckContext } from './context';

type Key = 'area' | 'controller' | 'action';

/** The names that a pattern or a fallback gives. One that is absent may be any. */
interface Aim {
  readonly mapping: Mapping;
  readonly names: Partial<Record<Key, Traced>>;
  readonly isInAnyArea: boolean;
  /** Whether the URL may give another value than this default. */
  isReplaceable(key: Key): boolean;
  /** Completes "so …". */
  readonly effect: string;
}

export interface Miss extends Omit<MissingTarget, 'kind'> {
  /** The names that were probably meant. */
  readonly meant: readonly string[];
  /** Set when nothing shows which actions it was meant for. */
  readonly isAimless?: boolean;
}

const KEYS: readonly Key[] = ['area', 'controller', 'action'];
/** Project templates leave these in place in applications that have no such controller. */
const BOILERPLATE = /^(Home|Index)$/i;

const found = new WeakMap<CheckContext, readonly Miss[]>();

export function missingTargets(checked: CheckContext): readonly Miss[] {
  return remember(found, checked, () => findMisses(checked));
}

function findMisses(checked: CheckContext): Miss[] {
  const { context, controllers, patterns } = checked;
  // A convention that is not followed may rename controllers, unless it only gives them a prefix.
  if (!context.host.hasStartUp || controllers.some(({ unresolved }) => unresolved && !unresolved.isPrefix)) return [];
  const aims = [...patterns.filter(isPlain).map(aimOfPattern), ...context.host.mappings.flatMap(aimsOfFallback)];
  return [
    ...aims.flatMap((aim) => missOf(checked, aim) ?? []),
    ...patterns.filter(isPlain).flatMap((pattern) => halfAimed(pattern) ?? blocked(pattern) ?? []),
  ];
}

function aimOfPattern(pattern: Pattern): Aim {
  const given = KEYS.flatMap((key) => (pattern.defaults.get(key)?.value ? [[key, pattern.defaults.get(key)]] : []));
  const isReplaceable = (key: Key): boolean => hasParameter(pattern, key);
  return {
    mapping: pattern.mapping,
    names: Object.fromEntries(given) as Aim['names'],
    isInAnyArea: hasParameter(pattern, 'area'),
    isReplaceable,
    effect: isReplaceable('action') ? 'a URL that relies on this default gets 404' : 'this route matches no request',
  };
}

function aimsOfFallback(mapping: Mapping): Aim[] {
  const names = fallbackNames(mapping.call);
  if (!names || isStandIn(mapping.group)) return [];
  const effect = 'every request that falls back fails with 500';
  return [{ mapping, names, isInAnyArea: false, isReplaceable: () => false, effect }];
}

/** Narrows the actions by area, then by controller, then by name, and blames the first that leaves none. */
function missOf({ gaps, controllers, patterns }: CheckContext, aim: Aim): Miss | undefined {
  let actions = controllers.flatMap((controller) => controller.actions);
  for (const key of KEYS) {
    const name = aim.names[key];
    if (!name && (key !== 'area' || aim.isInAnyArea)) continue;
    const left = actions.filter((action) => isSameName(valueOf(action, key), name?.value));
    if (left.length > 0 || !name) {
      actions = left;
      continue;
    }
    const candidates = [...new Set(actions.flatMap((action) => valueOf(action, key) ?? []))];
    const near = closestNames(name.value, candidates);
    const isFromPackage =
      key === 'action'
        ? actions.some(({ controller }) => controller.outsider)
        : gapDeclaring(gaps(), key, name.value) !== undefined;
    const isHarmless = aim.isReplaceable(key) && (BOILERPLATE.test(name.value) || aim.isInAnyArea);
    const isUnmarked = key === 'area' && controllers.some((each) => isSameName(areaFolderOf(each), name.value));
    if (isUnmarked || ((isFromPackage || isHarmless) && near.length === 0)) return undefined;
    const elsewhere = controllers.find((each) => key === 'controller' && isSameName(each.name, name.value));
    const meant = key === 'area' && patterns.length > 0 && near.length === 0 ? unmarkedOf(controllers, aim) : near;
    const fact = elsewhere ? describeElsewhere(elsewhere.type.name, aim) : describeMissing(key, name.value, actions);
    return missAt(aim, name, `${fact}, so ${aim.effect}.`, candidates, elsewhere ? [elsewhere.name] : meant);
  }
  return attributeRouted(aim, actions);
}

/** The controller that the pattern of an area without controllers was probably meant for. */
function unmarkedOf(controllers: CheckContext['controllers'], { names }: Aim): string[] {
  return controllers.flatMap(({ name }) => (isSameName(name, names.controller?.value) ? [name] : []));
}

function attributeRouted(aim: Aim, actions: readonly Action[]): Miss | undefined {
  const [first] = actions;
  const { action: name, controller } = aim.names;
  const isFallback = aim.mapping.call.name.startsWith('MapFallback');
  if (!first || !name || !controller || isFallback || aim.isReplaceable('action')) return undefined;
  if (actions.flatMap(descriptorsOf).some(({ written }) => written.length === 0)) return undefined;
  const fact = `${first.handler.name} has an attribute route, and no pattern leads to such an action`;
  return missAt(aim, name, `${fact}, so ${aim.effect}.`, [], []);
}

/** A pattern that gives neither may serve to make links, but one that gives half of an action leads nowhere. */
function halfAimed(pattern: Pattern): Miss | undefined {
  const lacking = KEYS.slice(1).filter((key) => !hasParameter(pattern, key) && !pattern.defaults.get(key)?.value);
  const [key] = lacking;
  if (!key || (lacking.length > 1 && !/\[(controller|action)\]/i.test(pattern.written.text.value))) return undefined;
  const message =
    lacking.length > 1
      ? 'A pattern writes {controller} and {action}; with brackets they are plain text, so this route matches no request.'
      : `This pattern has no {${key}} parameter and no default for it, so it matches no request.`;
  return { at: pattern.written.at, name: derivedText(''), message, candidates: [], meant: [], isAimless: true };
}

function blocked(pattern: Pattern): Miss | undefined {
  const key = valuelessKey(pattern);
  if (!key) return undefined;
  const message = `This pattern has a constraint on '${key}', but no such parameter and no default for it, so it matches no request.`;
  return { at: pattern.written.at, name: derivedText(''), message, candidates: [], meant: [], isAimless: true };
}

function describeMissing(key: Key, name: string, actions: readonly Action[]): string {
  if (key === 'area') return `No controller has [Area("${name}")]`;
  if (key === 'controller') return `No controller is named '${name}'`;
  const owners = new Set(actions.map(({ controller }) => controller.type.name));
  return `${owners.size === 1 ? `${[...owners].join()} has no action` : 'No action is'} named '${name}'`;
}

function describeElsewhere(controller: string, { names }: Aim): string {
  return names.area
    ? `${controller} has no action in the area '${names.area.value}'`
    : `${controller} has no action outside an area, and this route gives no area`;
}

function missAt(aim: Aim, name: Traced, message: string, candidates: string[], meant: readonly string[]): Miss {
  const { call } = aim.mapping;
  const written = spanOf(name, { start: 0, end: name.value.length });
  // A constant may be declared anywhere, but the fault is in this call.
  const isInCall = written?.file === call.at.file && written.start >= call.at.start && written.end <= call.at.end;
  return { at: placeOf(isInCall ? written : call.nameAt), name, message, candidates, meant };
}

function valueOf(action: Action, key: Key): string | undefined {
  return key === 'area' ? areaOf(action) : key === 'controller' ? action.controller.name : action.name;
}
