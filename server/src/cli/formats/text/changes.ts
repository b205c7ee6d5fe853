/** What has changed between two revisions, for people. */
import type { RouteChange } from '../../../features/diff/change';
import { summaryOfChanges, titleOfChange, weightOf, type Weight } from '../../../features/diff/wording';
import type { Compared } from '../../commands/diff';
import { lineLabel, routeLine, type Origin } from '../../places';
import type { Session } from '../../session';
import { gapsBlock } from './gaps';
import { brushFor, page, type Brush, type Colour } from './style';

const COLOURS: Readonly<Record<Weight, Colour>> = { breaking: 'red', notable: 'yellow', plain: 'green' };
const MOST_GAPS = 3;

export function changesText(session: Session, compared: Compared): string {
  const paint = brushFor(session.terminal);
  return page([
    ...compared.changes.map((change) => blockOf(session, paint, compared, change)),
    [paint('bold', summaryOfCompared(compared))],
    gapsBlock(session, paint, compared.gaps, MOST_GAPS),
  ]);
}

export function summaryOfCompared({ changes, gaps, hasApplications }: Compared): string {
  return hasApplications ? summaryOfChanges(changes, gaps.length > 0) : 'No application was found.';
}

/** Where the route is or, if it is gone, was. The application is named only where there is a choice. */
export function whereabouts(origin: Origin, { older }: Compared, { before, after }: RouteChange): string {
  const served = after ?? before;
  if (!served) return '';
  const place = after
    ? routeLine(origin, after.route)
    : `was at ${routeLine({ ...origin, service: older }, served.route)}`;
  const isOneOfMany = [origin.service, older].some((each) => each.applications().length > 1);
  return isOneOfMany ? `${place}, in ${served.application.name}` : place;
}

function blockOf(session: Session, paint: Brush, compared: Compared, change: RouteChange): string[] {
  const { kind, isBreaking, message, doubt, callers } = change;
  const mark = isBreaking ? ' (breaking)' : '';
  const aside = (label: string, text: string): string => `  ${paint('dim', label)} ${paint('plain', text)}`;
  return [
    [
      paint(COLOURS[weightOf(change)], kind + mark),
      paint('bold', titleOfChange(change)),
      paint('dim', whereabouts(session, compared, change)),
    ].join('  '),
    `  ${paint('plain', message)}`,
    ...(doubt ? [aside('uncertain', doubt)] : []),
    ...callers.map((at) => aside('breaks', lineLabel(session, at))),
  ];
}
