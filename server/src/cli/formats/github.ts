/** Findings as workflow commands, which GitHub Actions shows as annotations. */
import type { Diagnostic, Severity } from '../../rules/rule';
import { labelOf, placeOf } from '../places';
import type { Session } from '../session';
import { inert } from '../terminal';
import { summaryOf } from './text/diagnostics';

const COMMANDS: Readonly<Record<Severity, string>> = {
  error: 'error',
  warning: 'warning',
  information: 'notice',
  hint: 'notice',
};

export function diagnosticsGithub(session: Session, diagnostics: readonly Diagnostic[]): string {
  const lines = [...diagnostics.map((diagnostic) => annotation(session, diagnostic)), summaryOf(session, diagnostics)];
  return `${lines.map(inert).join('\n')}\n`;
}

function annotation(session: Session, { rule, severity, message, at, related = [] }: Diagnostic): string {
  const { file, line, column, endLine, endColumn } = placeOf(session, at);
  // GitHub takes columns only for an annotation on one line.
  const properties = { file, line, endLine, ...(line === endLine && { col: column, endColumn }), title: rule };
  const pairs = Object.entries(properties).map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`);
  const text = [message, ...related.map((other) => `See ${labelOf(session, other.at)}: ${other.message}`)].join('\n');
  return `::${COMMANDS[severity]} ${pairs.join(',')}::${escaped(text, /[%\r\n]/g)}`;
}

/** A line break in a template or a file's name would otherwise start a command of its own. */
function escaped(text: string, special: RegExp): string {
  return text.replace(special, (letter) => encodeURIComponent(letter));
}
