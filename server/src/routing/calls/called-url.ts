/** The URL of a client call, which may have unknown parts, and how its segments line up with those of a route. */
import { UNKNOWN_MARKER, hasUnknown } from '../../text/unknown';
import type { Application } from '../application';
import { pathOf, segmentsOf } from '../request';
import { withoutPathBase } from '../resolve-request';
import type { Route } from '../route';
import type { Shape, Slot } from '../shapes/shapes';
import { slotAccepts } from '../shapes/slot-values';

export interface CalledUrl {
  /** Decoded. They may hold markers of unknown text. */
  readonly segments: readonly string[];
  /** With its `?`, or empty. */
  readonly query: string;
  readonly host?: string;
  /** Whether a base URL that is not known, and that may have a path, stands before it. */
  readonly hasBase: boolean;
}

export interface Alignment {
  readonly shape: Shape;
  /** How many of the route's first slots the base URL fills. */
  readonly skipped: number;
  /** The text for each slot after those. */
  readonly texts: readonly string[];
  /** How many literals of the route the call spells out. */
  readonly literals: number;
  /** Whether an unknown part of the call stands where the route has a literal. */
  readonly isGuess: boolean;
}

const ORIGIN =
  /^(?:(?:[a-z+]+|⟨[^⟩]*⟩):|⟨[^⟩]*(?:protocol|scheme)⟩)?\/\/(?:[^/?@]*@)?([^/?]*)|^(localhost(?::[^/?]*)?)(?=[/?]|$)/i;
/** What is named `id` or `orderId` is a value, and never the word that a route has there. */
const IDENTIFIER = /^⟨[^⟩]*(\b[iI]d|_id|I[dD]|[gG]uid|[uU]uid)⟩$/;
/** What is named `path` or `baseUrl` may be several segments. */
const PATH_MARKER = /⟨[^⟩]*(path|ur[il]|route|endpoint|prefix|base|root|resource|href|segments?)⟩/i;
const THIS_MACHINE = /^(localhost|[\w-]+\.localhost|127\.0\.0\.1|\[::1\]|0\.0\.0\.0|host\.docker\.internal)(:|$)/i;

export function parseCalledUrl(text: string, mayHaveBase: boolean): CalledUrl {
  const url = text.replace(/#.*/s, '');
  const origin = ORIGIN.exec(url);
  const host = origin?.[1] ?? origin?.[2];
  const rest = url.slice(origin?.[0].length ?? 0).replace(/^(⟨[^⟩]*⟩(:\d*)?)+|^(\.\.?\/)+/, '');
  const isRooted = url.startsWith('/') && !mayHaveBase;
  return {
    segments: segmentsOf(rest.startsWith('/') ? rest : `/${rest}`),
    query: rest.slice(pathOf(rest).length),
    host,
    hasBase: host === undefined ? !isRooted : host.endsWith('⟩') && !/:⟨[^⟩]*⟩$/.test(host),
  };
}

/** A route's prefix that cannot be read stands for any number of segments. */
export function unknownPrefixLength(slots: readonly Slot[]): number {
  return slots.findLastIndex((slot) => slot.kind === 'literal' && hasUnknown(slot.text)) + 1;
}

/** How many of the first slots a base URL may hold: `/api/v{version}`, but not `/orders/{id}`. */
export function prefixLength(slots: readonly Slot[]): number {
  const isFixed = (slot: Slot): boolean =>
    slot.kind === 'literal' ||
    (slot.kind === 'mixed' ? slot.segment.parts : [slot.parameter]).every(
      (part) => part.kind === 'literal' || /version/i.test(part.name),
    );
  const end = slots.findIndex((slot) => !isFixed(slot));
  return end < 0 ? slots.length : end;
}

/** Whether a segment, with any text in the place of its markers, can fill the slot. */
export function mayFill(route: Route, slot: Slot, text: string): boolean {
  if (!hasUnknown(text)) return slotAccepts({ route, slot }, text) !== false;
  if (slot.kind !== 'literal') return true;
  if (!mayBeWord(text)) return false;
  const [literal, known] = [slot.text.toLowerCase(), text.toLowerCase().split(UNKNOWN_MARKER)];
  return literal.startsWith(known[0] ?? '') && literal.endsWith(known.at(-1) ?? '');
}

/** Whether a segment with a marker may stand for a literal of a route. */
export function mayBeWord(text: string): boolean {
  return !IDENTIFIER.test(text);
}

/** The first segment whose marker may stand for more segments than one, or -1. */
export function openSegment(segments: readonly string[]): number {
  const isOpenEnd = (text: string): boolean => text.endsWith('⟩') && mayBeWord(text);
  return segments.findIndex(
    (text, index) => PATH_MARKER.test(text) || (index === segments.length - 1 && isOpenEnd(text)),
  );
}

/** `api/v1/orders` of `/api/v1/orders/7/lines`, in lower case. */
export function resourceOf({ segments }: Pick<CalledUrl, 'segments'>): string[] {
  const end = segments.findIndex((text) => !/^(api|rest|v\d[\d.]*|v?⟨[^⟩]*⟩)$/i.test(text));
  return segments.slice(0, end + 1).map((text) => text.toLowerCase());
}

/** A host that is neither this machine nor unknown. */
export function isForeign({ host }: CalledUrl): boolean {
  return host !== undefined && !THIS_MACHINE.test(host) && (!hasUnknown(host) || /\.[a-z]{2,}$/i.test(host));
}

export function withinBase({ pathBase }: Application, url: CalledUrl): CalledUrl {
  const path = `/${url.segments.join('/')}`;
  if (!pathBase || withoutPathBase(path, pathBase) === path) return url;
  return { ...url, segments: url.segments.slice(pathBase.split('/').length - 1) };
}

export function withoutMarkers(text: string): string {
  return text.replace(UNKNOWN_MARKER, '');
}

/** Lays the segments on the slots after the skipped ones. */
export function align(shape: Shape, skipped: number, segments: readonly string[]): Alignment | undefined {
  const { route } = shape;
  const count = shape.slots.length - skipped;
  const rest = shape.slots.findIndex(({ kind }) => kind === 'rest') - skipped;
  const extra = segments.length - count;
  if (extra < 0 || (extra > 0 && rest < 0)) return undefined;
  const texts =
    extra === 0 ? segments : segments.toSpliced(rest, extra + 1, segments.slice(rest, rest + extra + 1).join('/'));
  let literals = 0;
  let isGuess = false;
  for (const [index, text] of texts.entries()) {
    const slot = shape.slots[skipped + index];
    if (!slot || !mayFill(route, slot, text)) return undefined;
    // In `/orders${query}` the literal is spelt out all the same.
    if (slot.kind === 'literal' && withoutMarkers(text).length === slot.text.length) literals++;
    else if (slot.kind === 'literal') isGuess = true;
  }
  return { shape, skipped, texts, literals, isGuess };
}
