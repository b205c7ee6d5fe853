/** Rules that report one kind of fault as its framework words it. */
import type { CodeFault, Insertion } from '../routing/fault';
import type { Edit, Fix, Span } from '../text/span';
import type { Finding, Rule, RuleContext } from './rule';

/** The part of a rule that says what it checks. */
export function reporting(kind: CodeFault['kind']): Pick<Rule, 'reports' | 'check'> {
  return {
    reports: kind,
    check: (application, context) => application.faults(kind, context.file).map((fault) => findingOf(fault, context)),
  };
}

function findingOf({ at, message, related, witness, fixes = [], insertion }: CodeFault, context: RuleContext): Finding {
  return { at, message, related, witness, fixes: insertion ? [...fixes, insertionFix(insertion, context)] : fixes };
}

function insertionFix({ statement, before, movedFrom }: Insertion, context: RuleContext): Fix {
  const added = context.lines(before.file).insertionBefore(before, statement);
  const code = statement.replace(/;$/, '');
  return movedFrom
    ? { title: `Move '${code}' here`, edits: [added, removal(movedFrom, context)] }
    : { title: `Add '${code}'`, edits: [added] };
}

/** With its line, if it has that to itself. */
function removal(at: Span, context: RuleContext): Edit {
  const lines = context.lines(at.file);
  const { line } = lines.positionAt(at.start);
  const isAlone = lines.textOf(line).trim().length === at.end - at.start;
  return { at: isAlone ? { file: at.file, start: lines.startOf(line), end: lines.startOf(line + 1) } : at, text: '' };
}
