/** Findings as workflow commands, which GitHub Actions shows as annotations. */
import type { Severity } from '../../rules/rule';
import type { Checked } from '../commands/check';
import { distinctGaps, gapSentences } from '../gaps';
import { labelOf, placeOf, type Place } from '../places';
import type { Session } from '../session';
import { inert } from '../terminal';
import { summaryOf } from './text/diagnostics';

const COMMANDS: Readonly<Record<Severity, string>> = {
  error: 'error',
  warning: 'warning',
  information: 'notice',
  hint: 'notice',
};

export function diagnosticsGithub(session: Session, checked: Checked): string {
  const { diagnostics, gaps, isStrict } = checked;
  return commandsText([
    ...diagnostics.map(({ rule, severity, message, at, related = [] }) =>
      annotation(COMMANDS[severity], placeOf(session, at), rule, [
        message,
        ...related.map((other) => `See ${labelOf(session, other.at)}: ${other.message}`),
      ]),
    ),
    ...distinctGaps(gaps).map((gap) =>
      annotation(isStrict ? 'error' : 'notice', placeOf(session, gap.at), `gap: ${gap.subject}`, gapSentences(gap)),
    ),
    summaryOf(checked),
  ]);
}

export function commandsText(lines: readonly string[]): string {
  return `${lines.map(inert).join('\n')}\n`;
}

/** Without a place, it is shown on the run as a whole. */
export function annotation(command: string, place: Place | undefined, title: string, lines: readonly string[]): string {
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
