/** What could not be read, for people: the few lines that end each command's text. */
import type { ReportedGap } from '../../../features/diagnostics/gaps';
import { groupBy } from '../../../text/keyed';
import { countOf } from '../../../text/prose';
import { distinctGaps, gapSentences } from '../../gaps';
import { lineLabel, type Origin } from '../../places';
import type { Brush } from './style';

const MOST_SHOWN = 6;

export function gapsBlock(
  origin: Origin,
  paint: Brush,
  all: readonly ReportedGap[],
  most: number = MOST_SHOWN,
): string[] {
  const gaps = distinctGaps(all);
  if (gaps.length === 0) return [];
  const shown = gaps.length > most ? ofEachKindInTurn(gaps).slice(0, most) : gaps;
  const rest = gaps.length - shown.length;
  return [
    paint('yellow', `${countOf(gaps.length, 'gap')}, where source does not show what is served:`),
    ...shown.flatMap((gap) => {
      const [message = '', ...details] = gapSentences(gap);
      return [
        `  ${paint('bold', lineLabel(origin, gap.at))}: ${paint('plain', message)}`,
        ...details.map((detail) => `    ${paint('dim', detail)}`),
      ];
    }),
    ...(rest > 0 ? [`  ${paint('dim', `And ${rest} more, which --format json lists.`)}`] : []),
  ];
}

/** Forty unknown values must not crowd out the one package. */
function ofEachKindInTurn(gaps: readonly ReportedGap[]): ReportedGap[] {
  return [...groupBy(gaps, ({ kind }) => kind).values()]
    .flatMap((ofKind) => ofKind.map((gap, turn) => ({ gap, turn })))
    .sort((a, b) => a.turn - b.turn)
    .map(({ gap }) => gap);
}
