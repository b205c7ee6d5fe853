import { describe, expect, test } from 'vitest';
import { expectDiagnostics, open } from '../../support/fixture';
import { controller, library, program, project, references } from './shapes';

describe('several projects', () => {
  test('two hosts share a library, and their own routes do not meet', async () => {
    const { service } = await expectDiagnostics({
      'A/A.csproj': project(references('Lib')),
      'A/Program.cs': program(),
      'A/C.cs': controller('A', '"same"'),
      'B/B.csproj': project(references('Lib')),
      'B/Program.cs': program(),
      'B/C.cs': controller('B', '"same"'),
      'Lib/Lib.csproj': library(),
      'Lib/C.cs': controller('Lib', '"shared"'),
    });
    expect(service.applications().map(({ name, routes }) => [name, ...routes.map(({ path }) => path)])).toEqual([
      ['A', '/same', '/shared'],
      ['B', '/same', '/shared'],
    ]);
  });

  test('a controller of a library referenced in two steps meets those of the host', () =>
    expectDiagnostics(
      {
        'A/A.csproj': project(references('Mid')),
        'A/Program.cs': program(),
        'A/C.cs': controller('A', '«"same"»'),
        'Mid/Mid.csproj': library(references('Lib')),
        'Lib/Lib.csproj': library(),
        'Lib/C.cs': controller('Lib', '«"same"»'),
      },
      'ambiguous-route',
    ));

  test('a host that only borrows a library need not map its controllers', () =>
    expectDiagnostics({
      'Jobs/Jobs.csproj': project(references('Lib')),
      'Jobs/Program.cs': program('app.MapGet("/", () => 1);', ''),
      'Lib/Lib.csproj': library(),
      'Lib/C.cs': controller('Lib', '"a"'),
    }));

  test('a plug-in lists its own routes, with a base class from its host', async () => {
    const { routes } = await expectDiagnostics({
      'Web/Web.csproj': project(),
      'Web/Program.cs': program(),
      'Web/C.cs': `${controller('Web', '"web"')} [Route("plugins")] public abstract class Plugged : ControllerBase {}`,
      'Plugin/Plugin.csproj': library(references('Web')),
      'Plugin/C.cs': 'public class PayController : Plugged { [HttpGet("pay")] public string Get() => ""; }',
    });
    expect(routes().sort()).toEqual(['GET /plugins/pay PayController.Get', 'GET /web WebController.Get']);
  });

  test('test projects and source generators are left out', async () => {
    const { routes } = await open({
      'A/A.csproj': project(
        '<ItemGroup><ProjectReference Include="../Gone/Gone.csproj" ReferenceOutputAssembly="false" /></ItemGroup>',
      ),
      'A/Program.cs': program('app.MapGet("/a", () => 1);'),
      'T/T.csproj': project('<ItemGroup><PackageReference Include="xunit" /></ItemGroup>'),
      'T/C.cs': controller('Fake', '"fake"'),
    });
    expect(routes()).toEqual(['GET /a Program.lambda']);
  });

  test.each([
    ['<PropertyGroup><IsTestProject>True</IsTestProject></PropertyGroup>'],
    [`<PropertyGroup><IsTestProject>$(MSBuildProjectName.Contains('Tests'))</IsTestProject></PropertyGroup>`],
    [
      `<ItemGroup Condition="$(MSBuildProjectName.EndsWith('.Tests'))"><PackageReference Include="xunit.v3.mtp-v2" /></ItemGroup>`,
    ],
  ])('a test project is left out: %s', async (settings) => {
    const { routes } = await open({
      'A/A.csproj': project(''),
      'A/C.cs': controller('A', '"a"'),
      'T/Directory.Build.props': `<Project>${settings}</Project>`,
      'T/A.Tests.csproj': project(''),
      'T/C.cs': controller('Fake', '"fake"'),
    });
    expect(routes().join()).toMatch(/^GET \/a [^,]*$/);
  });

  test("Web API's client package does not make a project classic", async () => {
    const { service } = await open({
      'A.csproj': project('<ItemGroup><PackageReference Include="Microsoft.AspNet.WebApi.Client" /></ItemGroup>'),
      'C.cs': controller('A', '"a"'),
    });
    expect(service.applications().map(({ kind }) => kind)).toEqual(['aspnetcore']);
  });

  test('a missing project may register constraints and map controllers', async () => {
    const { routes } = await expectDiagnostics({
      'A/A.csproj': project(references('Gone')),
      'A/Program.cs': program('app.UseShop();', 'builder.AddShop();'),
      'A/C.cs': controller('A', '"{id:sku}"'),
    });
    expect(routes()).toEqual(['GET /{id:sku} AController.Get']);
  });

  test('a broken project file gets a notice, and its routes are still read', async () => {
    const { service, routes } = await open({
      'A.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web"><ItemGroup></Project>',
      'Program.cs': program('app.MapGet("/{id:sku}", (string id) => id);', 'builder.Services.AddShop();'),
    });
    expect(routes()).toEqual(['GET /{id:sku} Program.lambda']);
    expect(service.diagnostics().map(({ message }) => message)).toEqual([
      expect.stringContaining('not well-formed XML'),
    ]);
  });
});

describe('Directory.Build.props', () => {
  test('gives references, symbols and global usings', async () => {
    const { routes } = await open({
      'Directory.Build.props':
        '<Project><PropertyGroup><DefineConstants>SHOP</DefineConstants></PropertyGroup></Project>',
      'src/Directory.Build.props': `<Project>
        <Import Project="$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)../'))" />
        <ItemGroup>
          <ProjectReference Include="$(MSBuildThisFileDirectory)../Lib/Lib.csproj" />
          <Using Include="Shop.Paths" Static="true" />
        </ItemGroup></Project>`,
      'src/A/A.csproj': project(),
      'src/A/Program.cs': program('#if SHOP\napp.MapGet(Cart, () => 1);\n#else\napp.MapGet("/no", () => 1);\n#endif'),
      'Lib/Lib.csproj': library(),
      'Lib/Paths.cs': 'namespace Shop; public static class Paths { public const string Cart = "/cart"; }',
    });
    expect(routes()).toEqual(['GET /cart Program.lambda']);
  });

  test('makes test projects by a condition on their names', async () => {
    const { routes } = await open({
      'Directory.Build.props': `<Project><PropertyGroup><IsTest>false</IsTest>
        <IsTest Condition="$(MSBuildProjectName.EndsWith('.Test'))">true</IsTest></PropertyGroup>
        <ItemGroup Condition="'$(IsTest)' == 'true'"><PackageReference Include="NUnit" /></ItemGroup></Project>`,
      'A/A.csproj': project(),
      'A/C.cs': controller('A', '"a"'),
      'A.Test/A.Test.csproj': project(),
      'A.Test/C.cs': controller('Fake', '"fake"'),
    });
    expect(routes()).toEqual(['GET /a AController.Get']);
  });

  test('routes under #if DEBUG and its #else are conditional and do not meet', async () => {
    const { routes } = await expectDiagnostics({
      'A.csproj': project(),
      'Program.cs': program('#if DEBUG\napp.MapGet("/a", () => 1);\n#else\napp.MapGet("/a", () => 2);\n#endif'),
    });
    expect(routes()).toEqual(['GET /a Program.lambda (conditional)', 'GET /a Program.lambda (conditional)']);
  });
});

describe('cycles and limits', () => {
  test('projects that reference each other', async () => {
    const { routes } = await open({
      'A/A.csproj': project(references('B')),
      'A/Program.cs': program(),
      'B/B.csproj': library(references('A', 'B')),
      'B/C.cs': controller('B', '"b"'),
    });
    expect(routes()).toEqual(['GET /b BController.Get']);
  });

  test('constants that refer to each other are unknown', async () => {
    const { routes } = await expectDiagnostics({
      'C.cs': `static class P { public const string A = B + "/a"; public const string B = A; } ${controller('A', 'P.A')}`,
    });
    expect(routes()).toEqual(['GET /⟨P.A⟩/a AController.Get (unresolved)']);
  });

  test('classes that derive from each other', async () => {
    const { routes } = await open({
      'C.cs':
        'public class AController : B { [HttpGet("a")] public string Get() => ""; } public class B : AController {}',
    });
    expect(routes()).toEqual(['GET /a AController.Get']);
  });

  test('a method that calls itself ends', async () => {
    const { routes } = await open(
      program('Map(app);\nvoid Map(IEndpointRouteBuilder r) { r.MapGet("x", () => 1); Map(r.MapGroup("g")); }'),
    );
    expect(routes()).toEqual(['GET /x Program.lambda', 'GET /g/x Program.lambda']);
  });

  test.each([
    ['a string that doubles', (n: number) => `C${n + 1} + C${n + 1}`, 30],
    ['a long chain of constants', (n: number) => `C${n + 1}`, 100],
  ])('%s gets a notice, and the rest is read', async (_, value, count) => {
    const constants = Array.from({ length: count }, (_, n) => `public const string C${n} = ${value(n)};`);
    const { service, match } = await open({
      'P.cs': `static class P { ${constants.join('\n')} public const string C${count} = "a"; }`,
      'Program.cs': program('app.MapGet(P.C0, () => 1);\napp.MapPost("/fine", Fine);\nint Fine() => 1;'),
    });
    expect([...new Set(service.diagnostics().map(({ rule }) => rule))]).toEqual(['analysis-limit']);
    expect(match('POST /fine')).toBe('Program.Fine');
  });
});
