/** A route that is mapped to an API version which nothing declares. */
import { reporting } from '../faults';
import { defineRule } from '../rule';

const PROGRAM = `using Asp.Versioning;
var builder = WebApplication.CreateBuilder(args);
builder.Services.AddApiVersioning();
var app = builder.Build();
var orders = app.NewApiVersionSet().HasApiVersion(1.0).Build();
app.MapGet("/orders", () => "new").WithApiVersionSet(orders).MapToApiVersion(2.0);
app.Run();`;

export const undeclaredApiVersion = defineRule({
  id: 'undeclared-api-version',
  severity: 'warning',
  summary: 'A route is mapped to an API version that its API does not declare.',
  doc: '`MapToApiVersion` only picks among the versions of the controller, of other controllers with its name, or of the version set. Requests for any other version are turned away.',
  example: {
    faulty: { 'Program.cs': PROGRAM },
    fixed: { 'Program.cs': PROGRAM.replace('.Build();\napp.Map', '.HasApiVersion(2.0).Build();\napp.Map') },
  },
  ...reporting('undeclared-version'),
});
