/** The URL of a client call, which may have unknown parts, and how its segments line up with those of a route. */
import { UNKNOWN_MARKER, hasUnknown } from '../../text/unknown';
import { pathOf, segmentsOf } from '../request';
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

const ORIGIN = /^(?:(?:https?|⟨[^⟩]*⟩):)?\/\/(?:[^/?@]*@)?([^/?]*)|^(localhost(?::[^/?]*)?)(?=[/?]|$)/i;
/** What is named `id` or `orderId` is a value, and never the word that a route has there. */
const IDENTIFIER = /^⟨[^⟩]*(\b[iI]d|I[dD]|[gG]uid)⟩$/;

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

/** The way to lay the URL on the shape that leaves the least to the base URL. */
export function align(shape: Shape, { segments, hasBase }: CalledUrl): Alignment | undefined {
  const { slots, route } = shape;
  const most = hasBase ? prefixLength(slots) : 0;
  const open = hasUnknown(route.path) ? unknownPrefixLength(slots) : 0;
  if (open > 0) return alignAt(route, shape, open, segments.slice(Math.max(segments.length - slots.length + open, 0)));
  for (let skipped = 0; skipped <= most; skipped++) {
    // A base may end before a value that the call computes, but `/shop/lines` is not the end of `/orders/{id}/lines`.
    if (skipped > 0 && slots[skipped]?.kind !== 'literal' && skipped === most && !hasUnknown(segments[0] ?? '')) break;
    const found = alignAt(route, shape, skipped, segments);
    if (found) return found;
  }
  return undefined;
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
  if (IDENTIFIER.test(text)) return false;
  const [literal, known] = [slot.text.toLowerCase(), text.toLowerCase().split(UNKNOWN_MARKER)];
  return literal.startsWith(known[0] ?? '') && literal.endsWith(known.at(-1) ?? '');
}

export function withoutMarkers(text: string): string {
  return text.replace(UNKNOWN_MARKER, '');
}

function alignAt(route: Route, shape: Shape, skipped: number, segments: readonly string[]): Alignment | undefined {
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
