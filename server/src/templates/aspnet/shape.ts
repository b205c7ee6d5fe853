/** The rules on how an ASP.NET template's parameters may be arranged. */
import { addNew } from '../../text/keyed';
import { parametersOf, type Parameter, type Segment, type TemplateError } from '../tree';

export function checkShape(segments: readonly Segment[]): TemplateError[] {
  return [
    ...repeatedNames(segments),
    ...segments.flatMap((segment, index) => checkSegment(segment, index === segments.length - 1)),
  ];
}

export function repeatedNames(segments: readonly Segment[]): TemplateError[] {
  const seen = new Set<string>();
  return parametersOf({ segments }).flatMap(({ name, nameRange }): TemplateError[] => {
    if (addNew(seen, name.toLowerCase())) return [];
    return [{ kind: 'syntax', ...nameRange, message: `The route already has a parameter named '${name}'.` }];
  });
}

function checkSegment({ parts }: Segment, isLast: boolean): TemplateError[] {
  return parts.flatMap((part, index) => {
    if (part.kind === 'literal') return [];
    const before = parts[index - 1];
    if (part.isCatchAll && parts.length > 1) return fault(part, 'A catch-all must fill its whole segment.');
    if (part.isCatchAll && !isLast) return fault(part, 'A catch-all must be the last segment of the route.');
    if (before?.kind === 'parameter') return fault(part, 'Two parameters need a literal between them.');
    if (!part.isOptional || parts.length === 1) return [];
    if (index < parts.length - 1) return fault(part, 'An optional parameter must end its segment.');
    return before?.text === '.'
      ? []
      : fault(part, "Within a segment, only '.' may stand before an optional parameter.");
  });
}

function fault({ start, end }: Parameter, message: string): TemplateError[] {
  return [{ kind: 'syntax', start, end, message }];
}
