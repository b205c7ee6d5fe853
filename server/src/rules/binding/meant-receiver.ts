/** Decides which parameter or property a route value that nothing takes was meant for, if any. */
import { hasRouteValue, isSameName, keyOf, type Binding, type Receiver } from '../../routing/binding';
import { constraintsOf, type Route } from '../../routing/route';
import type { Parameter } from '../../templates/tree';
import { closestNames } from '../../text/spelling';
import { isOwnValue } from './routes';
import { refusedValue } from './value-types';

/** Values that make a URL readable, or that choose its context, and that handlers seldom want. */
const UNWANTED = /slug|title|seo|name$|^(_+|any\w*|ignored?|unused|dummy|ext\w*|lang\w*|locale|tenant\w*|hash|v)$/i;
const QUERY_LIKE =
  /^(q|query|search\w*|term|filter|sort\w*|order(by)?|page\w*|limit|offset|skip|take|size|count|returnurl|token)$/i;

/** `unbound` are all of the route's values that nothing takes. */
export function meantReceiver(
  route: Route,
  binding: Binding,
  value: Parameter,
  unbound: readonly Parameter[],
): Receiver | undefined {
  const isFree = (receiver: Receiver): boolean => !hasRouteValue(route, keyOf(receiver));
  const namesakes = [...binding.parameters, ...binding.properties()].filter(
    (receiver) => isSameName(route, receiver.name, value.name) && (!receiver.key || isFree(receiver)),
  );
  const misdirected = namesakes.find((receiver) => isMisdirected(route, receiver));
  if (misdirected) return binding.isUsedByCode(value.name, 'handler') ? undefined : misdirected;
  if (namesakes.length > 0) return undefined;

  const open = openReceivers(route, binding, value);
  const misspelt = open.find((receiver) => isMisspelling(value.name, keyOf(receiver)));
  if (misspelt) return binding.isUsedByCode(value.name, 'handler') ? undefined : misspelt;
  const meant = likelyReceiver(route, value, unbound, open);
  const isUsed = (name: string): boolean => binding.isUsedByCode(name, 'application');
  return meant && !isUsed(value.name) && !binding.isUsedByCode(meant.name, 'handler') ? meant : undefined;
}

/** For a value that other handlers share: one with a related name, or else the first, if it is required. */
export function waitingReceiver(route: Route, binding: Binding, value: Parameter): Receiver | undefined {
  const open = openReceivers(route, binding, value).filter(({ shape }) => shape === 'simple');
  const meant =
    open.find((receiver) => hasRelatedName(value, receiver)) ??
    open.find((receiver) => receiver === binding.parameters[0] && !receiver.isOptional && !isQueryLike(receiver.name));
  const isUsed = (): boolean => binding.isUsedByCode(value.name, 'application');
  return meant && !isUsed() && !binding.isUsedByCode(meant.name, 'handler') ? meant : undefined;
}

export function isQueryLike(name: string): boolean {
  return QUERY_LIKE.test(name);
}

export function hasRelatedName(value: Parameter, receiver: Receiver): boolean {
  return isRelated(value.name, keyOf(receiver)) || isMisspelling(value.name, keyOf(receiver));
}

/** Those that a route value could fill, and that none does. */
function openReceivers(route: Route, binding: Binding, value: Parameter): Receiver[] {
  return [
    ...binding.parameters.filter(({ source, mark }) => source === 'inferred' && (mark ?? 'url') === 'url'),
    ...binding.properties().filter(({ source }) => source === 'route'),
  ].filter(
    (receiver) =>
      !hasRouteValue(route, keyOf(receiver)) &&
      refusedValue(constraintsOf(route, value), receiver.type)?.isEveryValue !== true,
  );
}

/** It has the value's name and is filled from somewhere else. */
function isMisdirected({ methods, handler }: Route, receiver: Receiver): boolean {
  const { origin, model, mark, shape } = receiver;
  const hasNoBody = methods.every((method) => method === 'GET' || method === 'HEAD');
  if (!origin) return mark === 'route' && handler.binding?.isStrict === true && receiver.isUnparsable();
  // A typed id without `TryParse` is taken for the body.
  if (shape === 'model') return hasNoBody && !model && !mark && receiver.isUnparsable();
  if (!model || model.mark === 'group' || mark === 'route') return true;
  // A body that repeats the id of its URL is common, and works while the handler takes the body as a whole.
  return hasNoBody || receiver.isRead();
}

function likelyReceiver(
  route: Route,
  value: Parameter,
  unbound: readonly Parameter[],
  open: readonly Receiver[],
): Receiver | undefined {
  const isOwn = isOwnValue(route, value) || route.conventional;
  const related = open.filter(
    (receiver) =>
      isRelated(value.name, keyOf(receiver)) && (isOwn || !receiver.isOptional) && receiver.shape !== 'model',
  );
  const sure = related.filter((receiver) => !UNWANTED.test(value.name) || !receiver.isOptional);
  if (sure.length > 0) return sure.find(({ isOptional }) => !isOptional) ?? (sure.length === 1 ? sure[0] : undefined);
  if (!isOwn || (value.isOptional && !value.isCatchAll && route.conventional)) return undefined;
  // A value beside one that is bound, as in `{id}/{slug}`, is decoration. Alone it is what the route is about.
  const own = unbound.filter((other) => isOwnValue(route, other) || route.conventional);
  const needed = open.filter(
    ({ isOptional, shape, name, source }) =>
      source === 'route' || (!isOptional && shape === 'simple' && !QUERY_LIKE.test(name)),
  );
  if (UNWANTED.test(value.name) && bindsOwnValue(route, unbound)) return undefined;
  const mayBeLeftOut = value.isOptional && !value.isCatchAll;
  if (needed.length > 0) return needed.length === own.length && !mayBeLeftOut ? needed[own.indexOf(value)] : undefined;
  // With nothing else to go by, a handler's only open parameter is meant even if it is optional. A switch never is.
  const [only, ...others] = open.filter(({ shape }) => shape === 'simple');
  const isMeant = only && others.length === 0 && own.length === 1 && !route.conventional && !UNWANTED.test(value.name);
  return isMeant && !QUERY_LIKE.test(only.name) && only.emptyValue === 'null' && !/^bool/i.test(only.type ?? '')
    ? only
    : undefined;
}

function bindsOwnValue(route: Route, unbound: readonly Parameter[]): boolean {
  return route.template.segments.some(({ parts }) =>
    parts.some((part) => part.kind === 'parameter' && !unbound.includes(part)),
  );
}

/** `order-id` and `orderId`, or `prodcutId` and `productId`. */
function isMisspelling(a: string, b: string): boolean {
  const [x, y] = [wordsOf(a).join(''), wordsOf(b).join('')];
  const isClose = Math.min(x.length, y.length) > 4 && Math.abs(x.length - y.length) < 2;
  const sameLetters = [...x].filter((letter) => !y.includes(letter)).length < 2;
  return x === y || (isClose && sameLetters && closestNames(x, [y]).length > 0 && x[0] === y[0]);
}

/** One name starts or ends with the other: `id` and `productId`, `user` and `userName`. Or it is short for it: `orgId`. */
function isRelated(a: string, b: string): boolean {
  const [short = [], long = []] = [wordsOf(a), wordsOf(b)].sort((x, y) => x.length - y.length);
  const text = short.join();
  const isSameWord = (word: string, index: number): boolean => {
    const [stem = '', whole = ''] = [word, long[index] ?? ''].sort((x, y) => x.length - y.length);
    return stem === whole || (stem.length > 2 && whole.startsWith(stem));
  };
  if (short.length === long.length) return short.every(isSameWord);
  return long.slice(0, short.length).join() === text || long.slice(-short.length).join() === text;
}

function wordsOf(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\d]+/gu) ?? [name]).map((word) => word.toLowerCase());
}
