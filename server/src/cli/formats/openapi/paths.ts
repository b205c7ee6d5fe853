/** A route as OpenAPI paths. OpenAPI has no optional path parameters, so `/a/{b?}` gives `/a/{b}` and `/a`. */
import { encodePath } from '../../../routing/request';
import { requiredValueOf, type Route } from '../../../routing/route';
import { shapesOf, type Slot } from '../../../routing/shapes/shapes';
import { nameKey, type Parameter } from '../../../templates/tree';
import { uniqueBy } from '../../../text/keyed';

/** Encoded text, or the parameter that stands there. */
type Piece = string | Parameter;

export interface Path {
  readonly text: string;
  /** The text without parameter names. OpenAPI takes paths with one key for the same path. */
  readonly key: string;
  readonly parameters: readonly { readonly name: string; readonly parameter: Parameter }[];
}

/** A route that answers some API versions, and takes the version in its path, has paths of its own for each. */
export function pathsOf(route: Route): Path[] {
  const choices = uniqueBy(
    (route.demands ?? []).map(({ values = {} }) => values),
    (values) => JSON.stringify(values),
  );
  return (choices.length > 0 ? choices : [{}]).flatMap((values) =>
    shapesOf(route).map(({ slots }) => pathOf(slots.flatMap((slot) => ['/', ...piecesOf(route, slot, values)]))),
  );
}

function piecesOf(route: Route, slot: Slot, values: Readonly<Record<string, string>>): Piece[] {
  if (slot.kind === 'literal') return [encodePath(slot.text)];
  return (slot.kind === 'mixed' ? slot.segment.parts : [slot.parameter]).map((part) => {
    if (part.kind === 'literal') return encodePath(part.text);
    const key = nameKey(route.template.syntax, part.name);
    const fixed = Object.hasOwn(values, key) ? values[key] : requiredValueOf(route, part);
    return fixed ? encodePath(fixed) : part;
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
