/** What has changed between two revisions, as the comment of a pull request. */
import type { ReportedGap } from '../../features/diagnostics/gaps';
import type { RouteChange } from '../../features/diff/change';
import { titleOfChange, weightOf, type Weight } from '../../features/diff/wording';
import { groupBy } from '../../text/keyed';
import { countOf, listOf } from '../../text/prose';
import type { Compared } from '../commands/diff';
import { distinctGaps } from '../gaps';
import { lineLabel } from '../places';
import type { Session } from '../session';
import { inert, withoutCommands } from '../terminal';
import { summaryOfCompared, whereabouts } from './text/changes';

/** It lets a workflow find its own earlier comment. */
const MARK = '<!-- routesense diff -->';
/** GitHub refuses a comment of more than 65,536 characters. Each of the four lists gets a share. */
const MOST_CHARACTERS = 15_000;
const MOST_UNFOLDED = 10;
const MOST_CALLERS = 8;

const HEADINGS: readonly (readonly [Weight, string])[] = [
  ['breaking', 'Breaking'],
  ['notable', 'Worth a look'],
  ['plain', 'Compatible'],
];

export function changesMarkdown(session: Session, compared: Compared): string {
  const byWeight = groupBy(compared.changes, weightOf);
  const sections = HEADINGS.flatMap(([weight, heading]) => {
    const items = (byWeight.get(weight) ?? []).map((change) => itemOf(session, compared, change));
    if (items.length === 0) return [];
    const isFolded = weight === 'plain' && items.length > MOST_UNFOLDED;
    return isFolded ? folded(countOf(items.length, 'compatible change'), items) : [`#### ${heading}`, list(items)];
  });
  const gaps = distinctGaps(compared.gaps).map((gap) => gapItem(session, gap));
  const blocks = [
    `${MARK}\n### Route changes`,
    summaryOfCompared(compared),
    ...sections,
    ...(gaps.length > 0
      ? folded(`${countOf(gaps.length, 'gap')}, where source does not show what is served`, gaps)
      : []),
  ];
  return withoutCommands(`${blocks.join('\n\n')}\n`);
}

function itemOf(session: Session, compared: Compared, change: RouteChange): string {
  const { kind, message, doubt, callers } = change;
  const broken = listOf(
    callers.map((at) => code(lineLabel(session, at))),
    'and',
    MOST_CALLERS,
  );
  return [
    `- **${kind}** ${code(titleOfChange(change))} (${text(whereabouts(session, compared, change))})`,
    `  - ${text(message)}`,
    ...(doubt ? [`  - Uncertain: ${text(doubt)}`] : []),
    ...(broken ? [`  - Breaks ${broken}.`] : []),
  ].join('\n');
}

function gapItem(session: Session, { at, message }: ReportedGap): string {
  return `- ${code(lineLabel(session, at))}: ${text(message)}`;
}

function list(items: readonly string[]): string {
  let length = 0;
  const shown = items.filter((item) => (length += item.length + 1) <= MOST_CHARACTERS);
  const rest = items.length - shown.length;
  return [...shown, ...(rest > 0 ? [`- And ${rest} more, which \`routesense diff\` lists.`] : [])].join('\n');
}

function folded(summary: string, items: readonly string[]): string[] {
  return [`<details><summary>${summary}</summary>`, list(items), '</details>'];
}

function code(written: string): string {
  const longest = Math.max(0, ...(written.match(/`+/g) ?? []).map(({ length }) => length));
  const [fence, space] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return fence + space + inert(written) + space + fence;
}

/** GitHub makes a mention of `@name`, and a link of `#7` or a URL, even when they are escaped. In code it does not. */
function text(written: string): string {
  return written
    .split(/(\s+)/)
    .map((word) => {
      const [, core = '', end = ''] = /^(.*?)([.,;:)]?)$/s.exec(word) ?? [];
      return /^([\p{L}\p{N}'(.,-]*|\s+)$/u.test(core) && !/^www\./i.test(core) ? inert(word) : code(core) + end;
    })
    .join('');
}
