/** Findings as workflow commands, which GitHub Actions shows as annotations. */
import type { ReportedGap } from '../../features/diagnostics/gaps';
import { titleOfChange, weightOf, type Weight } from '../../features/diff/wording';
import type { Severity } from '../../rules/rule';
import type { Checked } from '../commands/check';
import type { Compared } from '../commands/diff';
import { distinctGaps, gapSentences } from '../gaps';
import { labelOf, placeOf, routePlace, type Place } from '../places';
import type { Session } from '../session';
import { inert } from '../terminal';
import { summaryOfCompared, whereabouts } from './text/changes';
import { summaryOf } from './text/diagnostics';

const COMMANDS: Readonly<Record<Severity, string>> = {
  error: 'error',
  warning: 'warning',
  information: 'notice',
  hint: 'notice',
};

const WEIGHTS: Readonly<Record<Weight, string>> = { breaking: 'error', notable: 'warning', plain: 'notice' };

export function diagnosticsGithub(session: Session, checked: Checked): string {
  const { diagnostics, gaps, isStrict } = checked;
  return commandsText([
    ...diagnostics.map(({ rule, severity, message, at, related = [] }) =>
      annotation(COMMANDS[severity], placeOf(session, at), rule, [
        message,
        ...related.map((other) => `See ${labelOf(session, other.at)}: ${other.message}`),
      ]),
    ),
    ...distinctGaps(gaps).map((gap) => gapAnnotation(session, isStrict ? 'error' : 'notice', gap)),
    summaryOf(checked),
  ]);
}

export function changesGithub(session: Session, compared: Compared): string {
  const annotations = compared.changes.flatMap((change) => {
    const { kind, after, message, doubt, callers } = change;
    const [command, title] = [WEIGHTS[weightOf(change)], `${kind}: ${titleOfChange(change)}`];
    const lines = [message, ...(doubt ? [`Uncertain: ${doubt}`] : [])];
    return [
      after
        ? annotation(command, routePlace(session, after.route), title, lines)
        : annotation(command, undefined, title, [...lines, `It ${whereabouts(session, compared, change)}.`]),
      ...callers.map((at) => annotation(command, placeOf(session, at), title, [`This no longer works: ${message}`])),
    ];
  });
  const gaps = distinctGaps(compared.gaps).map((gap) => gapAnnotation(session, 'notice', gap));
  return commandsText([...annotations, ...gaps, summaryOfCompared(compared)]);
}

function gapAnnotation(session: Session, command: string, gap: ReportedGap): string {
  return annotation(command, placeOf(session, gap.at), `gap: ${gap.subject}`, gapSentences(gap));
}

function commandsText(lines: readonly string[]): string {
  return `${lines.map(inert).join('\n')}\n`;
}

/** Without a place, it is shown on the run as a whole. */
function annotation(command: string, place: Place | undefined, title: string, lines: readonly string[]): string {
  const properties = { ...(place && propertiesOf(place)), title };
  const pairs = Object.entries(properties).map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return `::${command} ${pairs.join(',')}::${escaped(lines.join('\n'), /[%\r\n]/g)}`;
}

/** GitHub takes columns only for an annotation on one line. */
function propertiesOf({ file, line, column, endLine, endColumn }: Place): object {
  return { file, line, endLine, ...(line === endLine && { col: column, endColumn }) };
}

/** A line break in a template or a file's name would otherwise start a command of its own. */
function escaped(text: string, special: RegExp): string {
  return text.replace(special, (letter) => encodeURIComponent(letter));
}
