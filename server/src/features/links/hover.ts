/** The hover on a link: the URL that it gives, and the handler that this leads to. */
import type { LinkOutcome } from '../../routing/links/link';
import { uniqueBy } from '../../text/keyed';
import { listOf } from '../../text/prose';
import { touches, type Position } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import type { Hover } from '../hover/content';
import { code, DIVIDER, paragraphs, plain, type LinkTo } from '../hover/markdown';
import { headingOf } from '../hover/route-description';
import { linksAt } from './link-at';

const MOST_ROUTES = 4;

export function linkHover(workspace: Workspace, position: Position, linkTo?: LinkTo): Hover | undefined {
  const placed = linksAt(workspace, position);
  const [link] = placed.map((each) => each.link);
  const places = link ? [link, ...link.names, ...link.values] : [];
  const at = places.find((place) => touches(place.at, position))?.at;
  const sections = new Set(placed.map((each) => describe(each.link.outcome(), linkTo)).filter(Boolean));
  return at && sections.size > 0 ? { at, markdown: [...sections].join(DIVIDER) } : undefined;
}

/** A fault's message is in its diagnostic, which editors show in the same box. */
function describe(outcome: LinkOutcome, linkTo: LinkTo | undefined): string {
  const headings = uniqueBy(outcome.routes, (route) => headingOf(route)).map((route) => headingOf(route, linkTo));
  const routes = headings.slice(0, MOST_ROUTES).join('  \n');
  if (outcome.kind === 'unknown') return paragraphs(routes, `The URL depends on ${plain(outcome.reason)}.`);
  if (outcome.kind !== 'resolved') return routes;
  const inherited =
    outcome.inherited.length > 0 ? `It takes ${listOf(outcome.inherited.map(code))} from the current request.` : '';
  return paragraphs(`Gives ${code(outcome.url())}`, routes, inherited);
}
