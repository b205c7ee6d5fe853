/** A route as OpenAPI paths. OpenAPI has no optional path parameters, so `/a/{b?}` gives `/a/{b}` and `/a`. */
import { encodePath } from '../../../routing/request';
import { requiredValueOf, type Route } from '../../../routing/route';
import { shapesOf, type Slot } from '../../../routing/shapes/shapes';
import type { Parameter } from '../../../templates/tree';

/** Encoded text, or the parameter that stands there. */
type Piece = string | Parameter;

export interface Path {
  readonly text: string;
  /** The text without parameter names. OpenAPI takes paths with one key for the same path. */
  readonly key: string;
  readonly parameters: readonly { readonly name: string; readonly parameter: Parameter }[];
}

export function pathsOf(route: Route): Path[] {
  return shapesOf(route).map(({ slots }) => pathOf(slots.flatMap((slot) => ['/', ...piecesOf(route, slot)])));
}

function piecesOf(route: Route, slot: Slot): Piece[] {
  if (slot.kind === 'literal') return [encodePath(slot.text)];
  if (slot.kind !== 'mixed') return [slot.parameter];
  return slot.segment.parts.map((part) => {
    if (part.kind === 'literal') return encodePath(part.text);
    const required = requiredValueOf(route, part);
    return required ? encodePath(required) : part;
  });
}

function pathOf(pieces: readonly Piece[]): Path {
  const names = new Map<string, Parameter>();
  let [text, key] = ['', ''];
  for (const piece of pieces) {
    key += typeof piece === 'string' ? piece : '{}';
    if (typeof piece === 'string') text += piece;
    else {
      // Express lets a wildcard go without a name, and a name come twice.
      let name = piece.name.replace(/[{}/?#*]/g, '') || 'path';
      while (names.has(name)) name += '_';
      names.set(name, piece);
      text += `{${name}}`;
    }
  }
  return {
    text: text || '/',
    key: key || '/',
    parameters: [...names].map(([name, parameter]) => ({ name, parameter })),
  };
}
