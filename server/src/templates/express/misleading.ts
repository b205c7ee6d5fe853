/** Finds what a router accepts in a path, but does not match as it seems to. */
import type { Range } from '../../text/span';
import { slice, type Traced, type ValueEdit } from '../../text/traced';
import { rewrite } from '../repairs';
import type { Parameter, Segment, TemplateError } from '../tree';
import type { Dialect } from './dialect';

const QUERY_STRING = /\?\w+=.*/;

export function misleadingParts(
  text: Traced,
  segments: readonly Segment[],
  parameters: readonly Parameter[],
  dialect: Dialect,
): TemplateError[] {
  const query = queryString(text.value, 'misleading');
  if (query) return [query];
  const errors = parameters.flatMap(({ constraints }) => constraints.flatMap((use) => lostBackslashes(text, use)));
  for (const [index, { name, nameRange }] of parameters.entries()) {
    if (parameters.findIndex((other) => other.name === name) === index) continue;
    errors.push({
      kind: 'misleading',
      ...nameRange,
      message: `This route already has a parameter named '${name}', whose value this one overwrites.`,
    });
  }
  for (const { start, parts } of segments) {
    if (parts.length > 0) continue;
    const range = start > 1 ? { start, end: start + 1 } : { start: start - 1, end: start };
    errors.push({
      kind: 'misleading',
      ...range,
      message: 'The route has two slashes in a row here, and matches only a URL that has them too.',
      repairs: [rewrite(range, '', 'Remove the doubled slash')],
    });
  }
  for (const part of segments.flatMap(({ parts }) => parts)) {
    const written = text.value.slice(part.start, part.end);
    const found =
      part.kind === 'literal' && /[^!-~]+/.exec(written.replace(/⟨[^⟩]*⟩/g, (marker) => 'x'.repeat(marker.length)));
    if (!found) continue;
    const range = { start: part.start + found.index, end: part.start + found.index + found[0].length };
    if (found[0].trim() === '' && (range.start === part.start || range.end === part.end))
      errors.push({
        kind: 'misleading',
        ...range,
        message: 'This space is part of the route, so a URL without it gets a 404.',
        repairs: [rewrite(range, '', 'Remove the space')],
      });
    else if (dialect.router !== 'fastify') {
      const encoded = encodeURI(Buffer.from(found[0]).toString());
      errors.push({
        kind: 'misleading',
        ...range,
        message: `Express compares the URL before it is decoded, and clients send '${found[0]}' as '${encoded}', so no request matches.`,
        repairs: [rewrite(range, encoded)],
      });
    }
  }
  return errors;
}

/** In a string literal, `\d` is just `d`. */
function lostBackslashes(text: Traced, { start, end }: Range): TemplateError[] {
  const edits: ValueEdit[] = [];
  let at = start;
  for (const { length, literal, isVerbatim, at: source } of slice(text, start, end).pieces) {
    const letter = text.value.slice(at, at + length);
    if (literal && !isVerbatim && source?.end === (source?.start ?? 0) + 2 && /^[dws]$/i.test(letter))
      edits.push({ start: at, end: at + 1, text: `\\${letter}` });
    at += length;
  }
  const lost = edits[0]?.text;
  const message = `In a string, '${lost}' is just the letter '${lost?.slice(1)}'. The regular expression needs the backslash written twice.`;
  return lost ? [{ kind: 'misleading', start, end, message, repairs: [{ title: 'Double the backslash', edits }] }] : [];
}

export function queryString(value: string, kind: TemplateError['kind']): TemplateError | undefined {
  const found = QUERY_STRING.exec(value);
  if (!found) return undefined;
  const range = { start: found.index, end: value.length };
  const message = 'A route is matched against the path alone, so it cannot hold a query string.';
  return { kind, ...range, message, repairs: [rewrite(range, '', 'Remove the query string')] };
}
