/** Gives the examples of the rules on set-up their application. */
import type { Rule } from '../rule';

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
