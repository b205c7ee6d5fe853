/** Parses a path in the syntax of Express 4, Express 5 or Fastify. Any input gives a tree. */
import type { Traced } from '../../text/traced';
import { scanFastify } from '../fastify/scanner';
import { parametersOf, soleParameter, type Segment, type TemplateError } from '../tree';
import { colonSyntax, segmentsFrom, tooLong, type Dialect, type PathTemplate } from './dialect';
import { scanExpress4 } from './express4';
import { scanExpress5 } from './express5';
import { foreignParameters } from './foreign';
import { misleadingParts } from './misleading';

export const EXPRESS_4: Dialect = { router: 'express4', syntax: colonSyntax('Express 4', true) };
export const EXPRESS_5: Dialect = { router: 'express5', syntax: colonSyntax('Express 5', true) };
export const FASTIFY: Dialect = { router: 'fastify', syntax: colonSyntax('Fastify', false) };

const SCANNERS = { express4: scanExpress4, express5: scanExpress5, fastify: scanFastify };

export function parsePath(text: Traced, dialect: Dialect): PathTemplate {
  const limited = tooLong(text);
  const { forms, errors, source, isIrregular = false } = limited ?? SCANNERS[dialect.router](text, dialect);
  const [segments = [], ...shorter] = forms.map(segmentsFrom);
  // One slip, such as `{id?}`, would otherwise show as several.
  const foreign = (limited ? [] : foreignParameters(text, dialect)).map((error): TemplateError =>
    errors.some((other) => other.kind === 'syntax' && overlap(error, other)) ? { ...error, kind: 'syntax' } : error,
  );
  const found = [...foreign, ...errors.filter((error) => !foreign.some((other) => overlap(error, other)))];
  return {
    text,
    syntax: dialect.syntax,
    segments,
    shorterForms: shorter.filter((form) => !dropsOnlyItsEnd(segments, form)),
    errors: found.length > 0 ? found : misleadingParts(text, segments, parametersOf({ segments }), dialect),
    source,
    isIrregular,
  };
}

function overlap(a: TemplateError, b: TemplateError): boolean {
  return a.start < b.end && b.start < a.end;
}

/** Such a form follows from the optional parameters at the end. */
function dropsOnlyItsEnd(whole: readonly Segment[], form: readonly Segment[]): boolean {
  return whole.every((segment, index) => {
    const kept = form[index];
    return kept
      ? kept.start === segment.start && kept.end === segment.end && kept.parts.length === segment.parts.length
      : soleParameter(segment)?.isOptional;
  });
}
