/** Small pieces of ASP.NET Core applications for tests. */

export const project = (body = '', sdk = 'Microsoft.NET.Sdk.Web') =>
  `<Project Sdk="${sdk}"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>${body}</Project>`;

export const library = (body = '') => project(body, 'Microsoft.NET.Sdk');

export const references = (...names: string[]) =>
  `<ItemGroup>${names.map((name) => `<ProjectReference Include="..\\${name}\\${name}.csproj" />`).join('')}</ItemGroup>`;

export const program = (mapping = 'app.MapControllers();', services = 'builder.Services.AddControllers();') =>
  ['var builder = WebApplication.CreateBuilder(args);', services, 'var app = builder.Build();', mapping, 'app.Run();']
    .filter(Boolean)
    .join('\n');

export const controller = (name: string, template: string) =>
  `public class ${name}Controller : ControllerBase { [HttpGet(${template})] public string Get() => ""; }`;
