/** Renames a literal segment of a template or of a prefix, with the calls and the literal links that spell it. */
import type { ClientCall } from '../../routing/calls/call';
import type { Fit } from '../../routing/calls/fits';
import { segmentRanges } from '../../routing/calls/url-edits';
import type { Route } from '../../routing/route';
import { groupBy, uniqueBy } from '../../text/keyed';
import { compareSpans, spanKey, touches, type Edit, type Position, type Range, type Span } from '../../text/span';
import { slice, sourceEdit, type Traced } from '../../text/traced';
import { hasUnknown } from '../../text/unknown';
import type { Workspace } from '../../workspace/workspace';
import type { Refusal, RenameTarget } from '../parameters/rename';
import { servedOf, templateUsesAt } from '../templates/template-uses';

export interface SegmentRenaming {
  readonly edits: readonly Edit[];
  /** The calls that reach a renamed route and could not be changed, so that they no longer will. */
  readonly unchanged: readonly Span[];
}

/** A word as it stands in the source, and the segment that it is in each route. */
interface Word extends RenameTarget {
  readonly text: Traced;
  readonly places: ReadonlyMap<Route, number>;
}

const SEGMENT = /^[\p{L}\p{N}_~-][\p{L}\p{N}_.~-]*$/u;

/** Nothing where no literal segment of a route stands. */
export function segmentRenameTargetAt(workspace: Workspace, position: Position): RenameTarget | undefined {
  const word = wordAt(workspace, position);
  return word && { at: word.at, name: word.name };
}

export function renameSegmentAt(
  workspace: Workspace,
  position: Position,
  newName: string,
): SegmentRenaming | Refusal | undefined {
  const word = wordAt(workspace, position);
  const edit = word && sourceEdit(word.text, { start: 0, end: word.name.length, text: newName });
  if (!word || !edit) return undefined;
  if (!newName.split('/').every((text) => SEGMENT.test(text)))
    return {
      refusal: `'${word.name}' cannot be renamed to '${newName}', because a segment holds only letters, digits and - _ . ~.`,
    };
  const table = workspace.applications.calls.table();
  const callers = [...word.places].flatMap(([route, index]) =>
    table.callsTo(route).flatMap((call) => {
      const fit = table.handlersOf(call).find(({ shape }) => shape.route === route);
      // A path may leave the segment out, as `/` does with `{controller=Home}`.
      return fit && index < fit.shape.slots.length ? [{ call, edit: editIn(call, fit, index, newName) }] : [];
    }),
  );
  const renamed = new Set(callers.map(({ call }) => call));
  // A constant or a base that other calls share must stay as they need it.
  const others = table.calls.filter((call) => !renamed.has(call) && table.reachesHandler(call));
  const spelt = groupBy(
    others.flatMap(({ url }) => url.pieces.flatMap(({ at, literal }) => (literal && at) ?? [])),
    ({ file }) => file,
  );
  const isShared = ({ at }: Edit): boolean =>
    spelt.get(at.file)?.some(({ start, end }) => start < at.end && at.start < end) === true;
  const edits = callers.flatMap((each) => (each.edit && !isShared(each.edit) ? [each.edit] : []));
  const unchanged = callers.flatMap((each) => (each.edit && !isShared(each.edit) ? [] : [each.call.at]));
  return {
    edits: uniqueBy([edit, ...edits], ({ at }) => spanKey(at)),
    unchanged: uniqueBy(unchanged, spanKey).sort(compareSpans),
  };
}

function wordAt(workspace: Workspace, position: Position): Word | undefined {
  const [first] = servedOf(templateUsesAt(workspace, position)).flatMap(({ route }) =>
    wordsOf(route).filter(({ at }) => touches(at, position)),
  );
  if (!first) return undefined;
  // A prefix or a constant is part of other routes too.
  const places = workspace.applications
    .all()
    .flatMap(({ routes }) => routes)
    .filter(({ template }) => template.text.pieces.some(({ at }) => at && touches(at, position)))
    .flatMap((route) =>
      wordsOf(route).flatMap(({ at, index }) => (spanKey(at) === spanKey(first.at) ? [[route, index] as const] : [])),
    );
  return { at: first.at, name: first.text.value, text: first.text, places: new Map(places) };
}

/** The segments that are one literal, written out in one string. */
function wordsOf({ template }: Route): { at: Span; index: number; text: Traced }[] {
  return template.segments.flatMap((segment, index) => {
    const isLiteral = segment.parts.length === 1 && segment.parts[0]?.kind === 'literal';
    const found = isLiteral ? written(template.text, segment) : undefined;
    return found ? [{ ...found, index }] : [];
  });
}

function editIn({ url }: ClientCall, { shape, skipped, texts }: Fit, index: number, newName: string): Edit | undefined {
  const slot = shape.slots[index];
  const after = texts.slice(index - skipped + 1).flatMap((text) => text.split('/'));
  const range = index >= skipped ? segmentRanges(url.value).at(-after.length - 1) : undefined;
  if (!range || slot?.kind !== 'literal') return undefined;
  const own = { start: range.start, end: Math.min(range.start + slot.text.length, range.end) };
  const isSpelt = written(url, own)?.text.value.toLowerCase() === slot.text.toLowerCase();
  return isSpelt ? sourceEdit(url, { ...own, text: newName }) : undefined;
}

function written(whole: Traced, { start, end }: Range): { at: Span; text: Traced } | undefined {
  const text = slice(whole, start, end);
  const [piece, other] = text.pieces;
  return piece?.at && piece.literal && piece.isVerbatim && !other && !hasUnknown(text.value)
    ? { at: piece.at, text }
    : undefined;
}
