/** Razor Pages in an application that never maps them. */
import { reporting } from '../faults';
import { defineRule } from '../rule';

const PROGRAM = `var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorPages();
var app = builder.Build();
app.Run();`;

export const unmappedPages = defineRule({
  id: 'unmapped-pages',
  severity: 'warning',
  summary: 'Start-up code never maps the Razor Pages of its project.',
  doc: 'Without `app.MapRazorPages()` every page gets 404, and links to pages come out empty. The first page is reported for all. The rule is quiet when code that cannot be followed may make the call.',
  example: {
    faulty: { 'Program.cs': PROGRAM, 'Pages/Index.cshtml': '@page\n<h1>Shop</h1>' },
    fixed: { 'Program.cs': PROGRAM.replace('app.Run', 'app.MapRazorPages();\napp.Run') },
  },
  ...reporting('unmapped-pages'),
});
