/** Completion of the URL in a client call: the rest of each route that starts as the text before the cursor does. */
import { isHttpFile } from '../../languages/calls';
import { parseCalledUrl } from '../../routing/calls/called-url';
import type { Route } from '../../routing/route';
import type { Slot } from '../../routing/shapes/shapes';
import { firstOf, segmentValues } from '../../routing/shapes/slot-values';
import { groupBy } from '../../text/keyed';
import { listOf } from '../../text/prose';
import { touches, type Position } from '../../text/span';
import { escapeFor, valueOffsetAt, type StringLiteral } from '../../text/traced';
import type { Workspace } from '../../workspace/workspace';
import type { Completion, SnippetPart } from '../completion/item';
import { headingOf } from '../hover/route-description';
import { callAt } from './call-at';
import { continuationsOf } from './continuations';

const MOST_DESCRIBED = 5;
/** The cursor is in the query, or in a host that is written out. */
const OUTSIDE_PATH = /[?#]|^\w+:(\/|\/\/[^/]*[^/⟩]|\/\/)?$/;

export function urlCompletions(workspace: Workspace, position: Position): Completion[] {
  const call = callAt(workspace, position);
  const text = call?.url;
  const offset = text && valueOffsetAt(text, position);
  const piece = text?.pieces.find(({ literal, at }) => literal && at && touches(at, position));
  if (!call || !text || offset === undefined || !piece?.at || !piece.literal) return [];
  const { file } = position;
  const { literal } = piece;
  const source = workspace.lines(file).text;
  const before = text.value.slice(0, offset);
  if (OUTSIDE_PATH.test(before)) return [];
  const word = /[^/]*$/.exec(source.slice(piece.at.start, position.offset))?.[0] ?? '';
  const wordEnd = /^[\w.~%-]*/.exec(source.slice(position.offset, piece.at.end))?.[0] ?? '';
  const head = before.slice(0, before.length - word.length);
  // Where the URL goes on, only this segment is completed.
  const isInside = /^[/⟨]/.test(text.value.slice(offset + wordEnd.length));
  const slash = head.endsWith('/') || word !== '' || (head === '' && file.endsWith('.cs')) ? '' : '/';
  const at = { file, start: position.offset - word.length, end: position.offset + wordEnd.length };
  const offered = continuationsOf(workspace, call, parseCalledUrl(head + slash, call.client.mayHaveBase)).map(
    ({ route, slots }) => {
      const shown = isInside ? slots.slice(0, 1) : slots;
      const label = slash + shown.map((slot) => partsOf(slot, (name) => [`{${name}}`]).join('')).join('/');
      return { route, slots: shown, label };
    },
  );
  return [...groupBy(offered, ({ label }) => label)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([label, group]) => {
      const [{ route, slots }] = group;
      const parts = slots.flatMap((slot, index) => [index > 0 ? '/' : slash, ...snippetOf(route, slot, literal)]);
      return {
        label,
        kind: 'url',
        detail: isInside ? undefined : listOf([...new Set(group.map((each) => each.route.handler.name))], 'or', 2),
        documentation: group
          .slice(0, MOST_DESCRIBED)
          .map((each) => headingOf(each.route))
          .join('  \n'),
        edit: { at, text: parts.map((part) => (typeof part === 'string' ? part : part.placeholder)).join('') },
        snippet: parts.some((part) => typeof part !== 'string') ? parts : undefined,
      };
    });
}

/** A parameter becomes a hole where the string can have one, and in a `.http` file a value that it accepts. */
function snippetOf(route: Route, slot: Slot, literal: StringLiteral): SnippetPart[] {
  if (isHttpFile(literal.at.file)) {
    const [value = ''] = firstOf(segmentValues([{ route, slot }]), 1);
    return [slot.kind === 'literal' ? encodeURI(value) : { placeholder: encodeURI(value) }];
  }
  const isTemplate = literal.quote === '`';
  const opener = isTemplate ? '${' : literal.doublesBraces ? '{' : undefined;
  const escaped = (text: string): string => escapeFor(literal, text).replaceAll('$', isTemplate ? '\\$' : '$');
  const hole = (name: string): SnippetPart[] =>
    opener
      ? [opener, { placeholder: name.replace(/[^\p{L}\p{N}_]/gu, '_') }, '}']
      : [{ placeholder: escaped(`{${name}}`) }];
  return partsOf(slot, hole, escaped);
}

function partsOf<Part>(
  slot: Slot,
  hole: (name: string) => Part[],
  escaped = (text: string): string => text,
): (Part | string)[] {
  const parts = slot.kind === 'literal' ? [slot] : slot.kind === 'mixed' ? slot.segment.parts : [slot.parameter];
  return parts.flatMap((part): (Part | string)[] => (part.kind === 'literal' ? [escaped(part.text)] : hole(part.name)));
}
