/** The hover on the URL of a client call: where it goes, or what it nearly reaches. */
import { urlOf } from '../../routing/calls/addressees';
import type { ClientCall } from '../../routing/calls/call';
import { isForeign, withoutMarkers } from '../../routing/calls/called-url';
import { skippedPathOf, type Fit } from '../../routing/calls/fits';
import { mayLand } from '../../routing/calls/unmatched';
import { nearRoutes } from '../../routing/requests/near-routes';
import { uniqueBy } from '../../text/keyed';
import { UNKNOWN_MARKER } from '../../text/unknown';
import type { Workspace } from '../../workspace/workspace';
import { code, paragraphs, plain, type LinkTo } from '../hover/markdown';
import { headingOf, parameterLines, warningsOf } from '../hover/route-description';
import { targetsOf } from './call-at';

const MOST_NEAR = 3;

export function describeCall(workspace: Workspace, call: ClientCall, linkTo?: LinkTo): string | undefined {
  const targets = uniqueBy(targetsOf(workspace, call), ({ shape }) => headingOf(shape.route));
  const [only] = targets;
  if (only && targets.length === 1) return describeTarget(only, linkTo);
  if (only)
    return ['Reaches one of:', '', ...targets.map(({ shape }) => `- ${headingOf(shape.route, linkTo)}`)].join('\n');
  const url = urlOf(call);
  const addressee = workspace.applications.calls.table().addresseeOf(call);
  const isSpelt = call.isCertain && !isForeign(url) && withoutMarkers(url.segments.join('')) !== '';
  if (!isSpelt || mayLand(call, addressee)) return undefined;
  const near = nearRoutes(addressee.applications, call.method, url).slice(0, MOST_NEAR);
  const rows = near.map(({ route, why }) => `- ${headingOf(route, linkTo)}: ${plain(why)}`);
  // With nothing near, it is more likely meant for another server than mistaken.
  return rows.length > 0
    ? ['No route in this workspace takes this request. The nearest:', '', ...rows].join('\n')
    : undefined;
}

function describeTarget(target: Fit, linkTo?: LinkTo): string {
  const {
    application,
    shape: { route, slots },
    skipped,
    texts,
    isGuess,
  } = target;
  const values = new Map(
    texts.flatMap((text, index): [string, string][] => {
      const slot = slots[skipped + index];
      return slot && 'parameter' in slot ? [[slot.parameter.name, text.replace(UNKNOWN_MARKER, '{$1}')]] : [];
    }),
  );
  return paragraphs(
    `${isGuess ? 'May reach ' : ''}${headingOf(route, linkTo)}`,
    parameterLines(route, values),
    skipped > 0 ? `If ${code(skippedPathOf(target))} comes from the base URL.` : '',
    ...warningsOf(application, route),
  );
}
