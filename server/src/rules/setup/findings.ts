/** Turns faults of set-up into findings, and gives the rules' examples their application. */
import type { SetupFault } from '../../frameworks/dotnet/setup';
import type { Edit, Fix, Span } from '../../text/span';
import type { Finding, Rule, RuleContext } from '../rule';

export function findingsOf(faults: readonly SetupFault[] | undefined, context: RuleContext): Finding[] {
  return (faults ?? []).map(({ at, message, insertion, fix }) => ({
    at,
    message,
    fixes: [...(fix ? [fix] : []), ...(insertion ? [insertionFix(insertion, context)] : [])],
  }));
}

/** An application with one controller, whose start-up code has these calls; in both, `wrong` becomes `right`. */
export function setupExample(calls: string, controller: string, wrong: string, right: string): Rule['example'] {
  const faulty = {
    'Program.cs': [
      'var builder = WebApplication.CreateBuilder(args);',
      'builder.Services.AddControllers();',
      'var app = builder.Build();',
      ...(calls ? [calls] : []),
      'app.Run();',
    ].join('\n'),
    'OrdersController.cs': controller,
  };
  const changed = Object.entries(faulty).filter(([, text]) => text.includes(wrong));
  return { faulty, fixed: Object.fromEntries(changed.map(([name, text]) => [name, text.replace(wrong, () => right)])) };
}

function insertionFix(
  { statement, before, movedFrom }: NonNullable<SetupFault['insertion']>,
  context: RuleContext,
): Fix {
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
