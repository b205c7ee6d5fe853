/** Findings for people: each with its line of source, the other places that it concerns, and its fixes. */
import type { Diagnostic, Severity } from '../../../rules/rule';
import { countOf, listOf } from '../../../text/prose';
import type { Checked } from '../../commands/check';
import { labelOf } from '../../places';
import type { Session } from '../../session';
import { excerpt } from './excerpt';
import { gapsBlock } from './gaps';
import { extentOf } from './routes';
import { brushFor, page, type Brush, type Colour } from './style';

const SEVERITIES: Readonly<Record<Severity, { readonly colour: Colour; readonly noun: string }>> = {
  error: { colour: 'red', noun: 'error' },
  warning: { colour: 'yellow', noun: 'warning' },
  information: { colour: 'blue', noun: 'notice' },
  hint: { colour: 'cyan', noun: 'hint' },
};

export function diagnosticsText(session: Session, checked: Checked): string {
  const { applications, diagnostics, gaps } = checked;
  const paint = brushFor(session.terminal);
  const isClean = diagnostics.length === 0 && gaps.length === 0 && applications.length > 0;
  return page([
    ...diagnostics.map((diagnostic) => blockOf(session, paint, diagnostic)),
    [paint(isClean ? 'green' : 'bold', summaryOf(checked))],
    gapsBlock(session, paint, gaps),
  ]);
}

/** "2 errors and 1 warning in 40 routes of 2 applications. 30 of 31 calls reach a handler." */
export function summaryOf(checked: Checked): string {
  const { diagnostics, all, since, calls } = checked;
  const earlier = all.length - diagnostics.length;
  return [
    verdictOf(checked),
    ...(earlier > 0 ? [`Left out ${countOf(earlier, 'finding')} that ${since} has too.`] : []),
    ...(calls.read > 0
      ? [
          `Read ${countOf(calls.read, 'call')}, of which ${calls.reaching} ${calls.reaching === 1 ? 'reaches' : 'reach'} a handler.`,
        ]
      : []),
  ].join(' ');
}

function verdictOf({ applications, diagnostics, gaps, since }: Checked): string {
  const age = since === undefined ? '' : 'new ';
  const counts = listOf(
    Object.entries(SEVERITIES).flatMap(([severity, { noun }]) => {
      const { length } = diagnostics.filter((diagnostic) => diagnostic.severity === severity);
      return length > 0 ? [countOf(length, age + noun)] : [];
    }),
  );
  if (applications.length === 0) return `${counts && `${counts}. `}No application was found.`;
  const extent = extentOf(applications);
  if (gaps.length === 0) return `${counts || `No ${age}faults`} in ${extent}.`;
  return `${counts || `Nothing ${age}found`} in ${extent}, but not everything could be checked.`;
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
