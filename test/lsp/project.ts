/** A small ASP.NET Core project for the tests of the server. */

export const PROJECT = {
  'Shop.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web"></Project>',
  'Program.cs': `var builder = WebApplication.CreateBuilder(args);
builder.Services.AddControllers();
var app = builder.Build();
app.MapControllers();
app.Run();`,
};

export const controller = (name: string, template: string) =>
  `public class ${name}Controller : ControllerBase {\r\n  /* 😀 */ [HttpGet("${template}")] public int Get() => 1;\r\n}`;

export const codes = (diagnostics: { code?: unknown }[]) => diagnostics.map(({ code }) => code);
