/** Past a limit, or in a cycle, one item is spoilt and the routes beside it are still checked. */
import { describe, expect, test } from 'vitest';
import { MVC_PROGRAM, open } from '../support/fixture';

const DEEP = 50_000;
const nested = (opening: string, inner: string, closing: string) => opening.repeat(DEEP) + inner + closing.repeat(DEEP);
const chain = (length: number, line: (index: number) => string) =>
  Array.from({ length }, (_, index) => line(index + 1)).join('\n');

const project = (items = '') => `<Project Sdk="Microsoft.NET.Sdk.Web"><ItemGroup>${items}</ItemGroup></Project>`;
const action = (template: string, members = '') =>
  `public class OddController : ControllerBase { [HttpGet(${template})] public int Get() => 1; ${members} }`;
const CORE = {
  'App.csproj': project(),
  'Program.cs': MVC_PROGRAM,
  'Plain.cs':
    'public class PlainController : ControllerBase { [HttpGet("plain")] public int A() => 1; [HttpGet("plain")] public int B() => 2; }',
};

const IMPORTS = "import { Controller, Get, Module } from '@nestjs/common';\n";
const handler = (path: string, before = '') =>
  `${IMPORTS}${before}\n@Controller() export class OddController { @Get(${path}) get() {} }`;
const NEST = {
  'package.json': '{ "dependencies": { "@nestjs/core": "^11.0.0", "@nestjs/common": "^11.0.0" } }',
  'main.ts': `${IMPORTS}import { NestFactory } from '@nestjs/core';
import { OddController } from './odd';
@Controller() class PlainController { @Get('plain') a() {} @Get('plain') b() {} }
@Module({ controllers: [PlainController, OddController] }) class AppModule {}
NestFactory.create(AppModule).then((app) => app.listen(3000));`,
  'odd.ts': handler("'odd'"),
};

/** Each workspace has two routes for /plain, far from the odd item. */
const PLAIN_CONFLICT = expect.objectContaining({ witness: expect.objectContaining({ url: '/plain' }) });
const NOTICE = expect.objectContaining({ rule: 'analysis-limit' });

async function diagnosticsOf(files: Record<string, string>) {
  return (await open(files)).service.diagnostics();
}

describe('a limit gives a notice', () => {
  test.each<[string, Record<string, string>]>([
    ['a long C# template', { ...CORE, 'Odd.cs': action(`"${'a/'.repeat(DEEP)}"`) }],
    ['nested C# brackets', { ...CORE, 'Odd.cs': action(nested('(', '"a"', ')')) }],
    ['a long C# sum', { ...CORE, 'Odd.cs': action(`${'"a" + '.repeat(DEEP)}"a"`) }],
    ['nested C# classes', { ...CORE, 'Odd.cs': action('"a"', nested('class A { ', '', '}')) }],
    [
      'C# constants that double',
      {
        ...CORE,
        'Odd.cs': action(
          'C40',
          `const string C0 = "a";${chain(40, (n) => `const string C${n} = C${n - 1} + C${n - 1};`)}`,
        ),
      },
    ],
    [
      'a long chain of C# constants',
      {
        ...CORE,
        'Odd.cs': action('C5000', `const string C0 = "a";${chain(5000, (n) => `const string C${n} = C${n - 1};`)}`),
      },
    ],
    ['a long TypeScript path', { ...NEST, 'odd.ts': handler(`'${'a/'.repeat(DEEP)}'`) }],
    ['nested TypeScript brackets', { ...NEST, 'odd.ts': handler(nested('(', "'a'", ')')) }],
    [
      'TypeScript constants that double',
      {
        ...NEST,
        'odd.ts': handler('c40', `const c0 = 'a';${chain(40, (n) => `const c${n} = c${n - 1} + c${n - 1};`)}`),
      },
    ],
    [
      'TypeScript lists that double',
      {
        ...NEST,
        'odd.ts': handler('c40', `const c0 = ['a'];${chain(40, (n) => `const c${n} = [...c${n - 1}, ...c${n - 1}];`)}`),
      },
    ],
  ])('%s', async (_, files) =>
    expect(await diagnosticsOf(files)).toEqual(expect.arrayContaining([NOTICE, PLAIN_CONFLICT])),
  );
});

describe('the rest is analysed beside', () => {
  const reference = (name: string) => `<ProjectReference Include="${name}" />`;
  test.each<[string, Record<string, string>]>([
    [
      'a regex that backtracks',
      { ...CORE, 'Odd.cs': action(`"x/{a:regex(^(a+)+$)}"), HttpPost("x/${'a'.repeat(60)}!"`) },
    ],
    [
      'regexes whose automata explode',
      {
        ...CORE,
        'Odd.cs': action(
          '"x/{a:regex(^(a|b)*a(a|b){{40}}$)}"',
          '[HttpGet("x/{a:regex(^(a|b)*b(a|b){{40}}$)}")] public int B() => 1;',
        ),
      },
    ],
    [
      'a cycle of C# constants',
      { ...CORE, 'Odd.cs': action('A', 'const string A = B + "a"; const string B = A + "b";') },
    ],
    [
      'a cycle of C# base classes',
      { ...CORE, 'Odd.cs': 'public class AController : BController { } public class BController : AController { }' },
    ],
    [
      'a cycle of projects',
      {
        ...CORE,
        'App.csproj': project(reference('lib/Lib.csproj')),
        'lib/Lib.csproj': `<Project Sdk="Microsoft.NET.Sdk"><Import Project="Lib.csproj" /><ItemGroup>${reference('../App.csproj')}</ItemGroup></Project>`,
      },
    ],
    ['a broken project file', { ...CORE, 'App.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web"><ItemGroup' }],
    ['a nested project file', { ...CORE, 'App.csproj': project(nested('<A>', '', '</A>')) }],
    ['nested launch settings', { ...CORE, 'Properties/launchSettings.json': nested('[', '', ']') }],
    ['nested Razor blocks', { ...CORE, 'Views/A.cshtml': nested('@if (a) { <p>', '@Url.Action("A")', '</p> }') }],
    [
      'a long C# call chain',
      {
        ...CORE,
        'Program.cs': MVC_PROGRAM.replace('Services', `Services${'.AddOptions()'.repeat(DEEP)}.AddMvc().Services`),
      },
    ],
    [
      'merge markers',
      { ...CORE, 'Odd.cs': `<<<<<<< ours\n${action('"a"')}\n=======\n${action('"b"')}\n>>>>>>> theirs` },
    ],
    ['a cycle of TypeScript constants', { ...NEST, 'odd.ts': handler('a', "const a = b + 'a'; const b = a + 'b';") }],
    [
      'a cycle of exports',
      {
        ...NEST,
        'odd.ts': handler('a', "import { a } from './a';"),
        'a.ts': "export * from './b';",
        'b.ts': "export * from './a';",
      },
    ],
    [
      'a cycle of TypeScript base classes',
      {
        ...NEST,
        'odd.ts': `${IMPORTS}class A extends OddController {}\n@Controller() export class OddController extends A {}`,
      },
    ],
    ['a long TypeScript sum', { ...NEST, 'odd.ts': handler(`${"'a' + ".repeat(DEEP)}'a'`) }],
    [
      'many optional groups',
      { ...NEST, 'odd.ts': handler(`'x${chain(60, (n) => `{/:p${n}}`).replaceAll('\n', '')}'`) },
    ],
  ])('%s', async (_, files) => expect(await diagnosticsOf(files)).toContainEqual(PLAIN_CONFLICT));
});
