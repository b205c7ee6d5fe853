/** Findings for people: each with its line of source, the other places that it concerns, and its fixes. */
import type { Diagnostic, Severity } from '../../../rules/rule';
import { countOf, listOf } from '../../../text/prose';
import { labelOf } from '../../places';
import type { Session } from '../../session';
import { excerpt } from './excerpt';
import { extentOf } from './routes';
import { brushFor, page, type Brush, type Colour } from './style';

const SEVERITIES: Readonly<Record<Severity, { readonly colour: Colour; readonly noun: string }>> = {
  error: { colour: 'red', noun: 'error' },
  warning: { colour: 'yellow', noun: 'warning' },
  information: { colour: 'blue', noun: 'notice' },
  hint: { colour: 'cyan', noun: 'hint' },
};

export function diagnosticsText(session: Session, diagnostics: readonly Diagnostic[]): string {
  const paint = brushFor(session.terminal);
  return page([
    ...diagnostics.map((diagnostic) => blockOf(session, paint, diagnostic)),
    [paint(diagnostics.length > 0 ? 'bold' : 'green', summaryOf(session, diagnostics))],
  ]);
}

/** "2 errors and 1 warning in 40 routes of 2 applications." */
export function summaryOf({ service }: Session, diagnostics: readonly Diagnostic[]): string {
  const counts = Object.entries(SEVERITIES).flatMap(([severity, { noun }]) => {
    const { length } = diagnostics.filter((diagnostic) => diagnostic.severity === severity);
    return length > 0 ? [countOf(length, noun)] : [];
  });
  const applications = service.applications();
  if (applications.length === 0) return `${counts.length > 0 ? `${listOf(counts)}. ` : ''}No application was found.`;
  return `${listOf(counts) || 'No faults'} in ${extentOf(applications)}.`;
}

function blockOf(session: Session, paint: Brush, diagnostic: Diagnostic): string[] {
  const { rule, severity, message, at, related = [], fixes = [] } = diagnostic;
  const { colour } = SEVERITIES[severity];
  const aside = (label: string, text: string): string => `  ${paint('dim', label)} ${paint('plain', text)}`;
  return [
    `${paint('bold', labelOf(session, at))}: ${paint(colour, severity)} ${paint('dim', rule)}`,
    `  ${paint('plain', message)}`,
    ...excerpt(paint, colour, session.service.lines(at.file), at),
    ...related.map((other) => aside('see', `${labelOf(session, other.at)}: ${other.message}`)),
    ...fixes.map(({ title }) => aside('fix', title)),
  ];
}
