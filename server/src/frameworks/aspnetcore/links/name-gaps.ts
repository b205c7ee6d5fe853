/** The gaps in the names of routes, which matter only to links that ask for a route by its name. */
import { codeIn, pathsMatching } from '../../../languages/csharp/code-search';
import type { Compilation } from '../../../languages/csharp/compilation';
import { placeOf } from '../../../languages/csharp/syntax';
import type { Gap } from '../../../routing/gap';
import { uniqueBy } from '../../../text/keyed';
import { spanKey, type Span } from '../../../text/span';
import { hasUnknown, unknownLabels } from '../../../text/unknown';
import type { CoreRoute } from '../model';
import { LINK_METHODS } from './methods';

const NAMING_WORDS = ['RouteNameMetadata', 'EndpointNameMetadata', 'EndpointNameAttribute', 'AttributeRouteModel'];
const NAMING =
  /\bnew\s+[\w.]*(?:RouteNameMetadata|EndpointName(?:Metadata|Attribute))\((?!\s*"[^"]*"\s*\))|\bAttributeRouteModel[!?]?\.Name\s*(?:\?\?)?=(?!=)/;
/** Those that are unlikely to be the name of anything else. */
const BY_NAME = LINK_METHODS.flatMap(({ names, to }) => (to === 'route' || to === 'endpoint' ? names : [])).filter(
  (name) => name !== 'Link',
);

/** Those that are worth telling of, since code asks for a route by its name. */
export function nameGaps(compilation: Compilation, routes: readonly CoreRoute[]): Gap[] {
  const gaps = computedNames(compilation, routes);
  return gaps.length > 0 && compilation.pathsMentioning(...BY_NAME).length > 0 ? gaps : [];
}

export function computedNames(compilation: Compilation, routes: readonly CoreRoute[]): Gap[] {
  const ofRoutes = routes.flatMap(({ name, conventions, unserved }): Gap[] => {
    if (unserved !== undefined || (name && !hasUnknown(name.text))) return [];
    const call = name ? undefined : conventions.find((each) => each.name === 'WithName');
    const at = name?.at ?? (call && placeOf(call.nameAt));
    const given = call?.arguments[0]?.value;
    const text = name?.text ?? (given?.kind === 'string' ? given.text.value : undefined);
    return at ? [gapAt(at, unknownLabels(text ?? '')[0] ?? 'WithName', text)] : [];
  });
  const ofCode = pathsMatching(compilation, NAMING_WORDS, NAMING).flatMap((path) => {
    const file = compilation.file(path);
    const found = file && NAMING.exec(codeIn(file));
    const subject = NAMING_WORDS.find((word) => found?.[0].includes(word));
    return found && subject
      ? [gapAt({ file: path, start: found.index, end: found.index + found[0].length }, subject)]
      : [];
  });
  return uniqueBy([...ofRoutes, ...ofCode], ({ at, reach }) => `${spanKey(at)} ${String(reach.names?.route)}`);
}

/** What is known of the name narrows it: `Get⟨entity⟩` is never `ListOrders`. */
function gapAt(at: Span, subject: string, name?: string): Gap {
  const isPartlyKnown = name !== undefined && !/^(⟨[^⟩]*⟩|\W)*$/.test(name);
  return {
    kind: 'unknown-value',
    at,
    subject,
    message: `The name of a route depends on ${subject}, which cannot be read from source.`,
    reach: { names: { route: isPartlyKnown ? [name] : 'any' } },
  };
}
