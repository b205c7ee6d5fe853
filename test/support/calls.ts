/** What the tests of client calls share: a back end, and a front end beside it. */
import { expectDiagnostics } from './fixture';

export const server = (mappings: string, name = 'Api'): Record<string, string> => ({
  [`${name}/${name}.csproj`]: '<Project Sdk="Microsoft.NET.Sdk.Web" />',
  [`${name}/Program.cs`]: `var app = WebApplication.Create(args);\n${mappings}\napp.Run();`,
  'web/package.json': '{}',
});

export const SHOP = server(`app.MapGet("/api/orders/{id:int}", (int id) => id);
app.MapDelete("/api/orders/{id:int}", (int id) => id);
app.MapGet("/api/orders/{id:int}/lines", (int id) => id);
app.MapPost("/api/orders", () => 1);
app.MapGet("/api/customers", () => 1);`);

/** The marked calls are reported, and nothing else is. */
export const expectLost = (files: Record<string, string>) => expectDiagnostics(files, 'unmatched-call');
