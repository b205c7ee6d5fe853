/** Splits a URL segment among the parameters of a segment such as `{name}.{ext?}`, as ASP.NET does. */
import type { Part } from '../tree';

/** The values by parameter name, or nothing if the segment does not fit. */
export function matchComplexSegment(parts: readonly Part[], text: string): Map<string, string> | undefined {
  const last = parts.at(-1);
  const hasOptionalEnd = last?.kind === 'parameter' && last.isOptional;
  const whole = matchFromRight(parts, text);
  if (whole || !hasOptionalEnd || text.endsWith('.')) return whole;
  return matchFromRight(parts.slice(0, -2), text);
}

/** Each literal is taken at its last place, with no second try: `a{b}c{d}` does not accept `aabcd`. */
function matchFromRight(parts: readonly Part[], text: string): Map<string, string> | undefined {
  const folded = text.toLowerCase();
  const values = new Map<string, string>();
  let end = text.length;
  let pending: string | undefined;
  for (const part of parts.toReversed()) {
    if (part.kind === 'parameter') {
      pending = part.name;
      continue;
    }
    const latest = end - part.text.length - (pending === undefined ? 0 : 1);
    const start = latest < 0 ? -1 : folded.lastIndexOf(part.text.toLowerCase(), latest);
    if (start < 0 || (pending === undefined && start !== latest)) return undefined;
    if (pending !== undefined) values.set(pending, text.slice(start + part.text.length, end));
    pending = undefined;
    end = start;
  }
  if (pending === undefined) return end === 0 ? values : undefined;
  return end > 0 ? values.set(pending, text.slice(0, end)) : undefined;
}
