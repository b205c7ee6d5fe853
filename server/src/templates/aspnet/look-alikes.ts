/** Segments that ASP.NET accepts, but takes as plain text where something else was meant. */
import type { Range } from '../../text/span';
import { repairable } from '../repairs';
import type { Literal, Segment, TemplateError } from '../tree';

export const EXPRESS_PARAMETER = /^:([A-Za-z_]\w*\??)(?=\/|$)/;
const ANGLED_PARAMETER = /^<(?:(int|float|uuid|str|string|slug):)?([A-Za-z_]\w*)>$/;
const UNBRACED_PARAMETER = /^[A-Za-z_]\w*:(int|long|guid|alpha|bool|decimal|double|float)$/i;

export function lookAlikes(segments: readonly Segment[]): TemplateError[] {
  return segments.flatMap((segment, index) => {
    const foreign = foreignParameter(segment, index === segments.length - 1);
    return foreign ?? segment.parts.flatMap((part) => (part.kind === 'literal' && unsentText(part, segment)) || []);
  });
}

function foreignParameter(segment: Segment, isLast: boolean): TemplateError | undefined {
  const [first, second] = segment.parts;
  if (first?.kind !== 'literal') return undefined;
  const { text } = first;
  if (text === '$' && second && segment.parts.length === 2)
    return repairable(
      'foreign',
      first,
      "This '$' is a literal in ASP.NET, so each URL must have it.",
      "Remove '$'",
      '',
    );
  if (second) return undefined;
  const [, type, angled] = ANGLED_PARAMETER.exec(text) ?? [];
  const isStar = /^\*\*?$/.test(text);
  const meant =
    EXPRESS_PARAMETER.exec(text)?.[1] ??
    UNBRACED_PARAMETER.exec(text)?.[0] ??
    (isStar ? (isLast ? '**rest' : 'any') : angled && angled + (type === 'int' ? ':int' : ''));
  if (!meant) return undefined;
  const isRejected = meant.endsWith('?');
  const effect = isRejected ? '' : ` Only a URL with the very text '${text}' matches, and one with a value gets a 404.`;
  const message = `'${text}' is a literal in ASP.NET, not a ${isStar ? 'wildcard' : 'parameter'}: that is written '{${meant}}'.${effect}`;
  return repairable(isRejected ? 'syntax' : 'foreign', first, message, `Write '{${meant}}'`, `{${meant}}`);
}

/** Text that the requests which were meant do not hold by the time that they are routed. */
function unsentText({ text, start, end }: Literal, segment: Segment): TemplateError | undefined {
  // Behind a doubled brace, places in the text are no longer places in the template.
  if (text.length !== end - start || !/[\s%\\#]|^\.\.?$/.test(text)) return undefined;
  const found = (pattern: RegExp): Range | undefined => {
    const match = pattern.exec(text);
    return match ? { start: start + match.index, end: start + match.index + match[0].length } : undefined;
  };
  const space = (start === segment.start && found(/^\s+/)) || (end === segment.end && found(/\s+$/));
  if (space)
    return repairable(
      'misleading',
      space,
      "This space is a part of the route, so a URL must have '%20' here.",
      'Remove the space',
      '',
    );
  const encoded = found(/%20/);
  if (encoded)
    return repairable(
      'misleading',
      encoded,
      "URLs are decoded before they are routed, so only '%2520' matches this.",
      'Write a space',
      ' ',
    );
  const backslash = found(/\\+/);
  if (backslash) {
    const isInside = backslash.start > segment.start && backslash.end < segment.end;
    const message = "A backslash does not part segments, so a URL must have '%5C' here.";
    return repairable(
      'misleading',
      backslash,
      message,
      isInside ? "Write '/'" : 'Remove the backslash',
      isInside ? '/' : '',
    );
  }
  if (text.startsWith('#'))
    return { kind: 'misleading', start, end, message: "Clients never send what follows '#', so no request has this." };
  if (segment.parts.length === 1 && /^\.\.?$/.test(text))
    return {
      kind: 'misleading',
      start,
      end,
      message: `The server removes '${text}' from a path before it is routed, so no request has it.`,
    };
  return undefined;
}
