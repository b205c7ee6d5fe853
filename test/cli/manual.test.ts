/** The examples in docs/configuration.md, each run as it is printed. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { WEB_PROJECT, folderWith, routesense } from './command';

const PAGE = readFileSync('docs/configuration.md', 'utf8');

const listing = (heading: string, language: string) =>
  new RegExp(`^#+ ${heading}\n[^]*?^\`\`\`${language}\n([^]*?)^\`\`\``, 'm').exec(PAGE)![1]!;

const controller = (template: string) =>
  `public class PetsController : ControllerBase { [HttpGet("${template}")] public void All() {} }`;

const core = (code: string, more = {}) => ({
  'Api.csproj': WEB_PROJECT,
  'Program.cs': `var builder = WebApplication.CreateBuilder(args);
    builder.Services.AddControllers();
    var app = builder.Build();
    app.MapControllers();
    ${code}
    app.Run();`,
  ...more,
});

test.each([
  ['values', core(listing('values', 'csharp')), '/shop/orders'],
  ['constraints', core('app.MapGet("/{id:sku}", (string id) => id);'), '/ABC-1234'],
  ['tokens', core('', { 'Pets.cs': controller('[module]/pets') }), '/billing/pets'],
  ['prefix', core('', { 'Pets.cs': controller('pets') }), '/api/v1/pets'],
  ['routes', core(''), '/plugins/a'],
  [
    'decorators',
    {
      'package.json': '{ "dependencies": { "@nestjs/common": "^11.0.0" } }',
      'pets.ts': `import { ApiController, Fetch } from 'elsewhere';
                  @ApiController('pets') export class Pets { @Fetch(':id') find() {} }`,
    },
    '/pets/7',
  ],
])('"%s" makes a request match', async (key, files, url) => {
  const outcomeIn = async (all) =>
    (await routesense(folderWith(all), `match GET ${url} --format json`)).json().results[0].outcome;
  expect(await outcomeIn(files)).not.toBe('matched');
  expect(await outcomeIn({ ...files, 'routesense.json': listing(key, 'jsonc') })).toBe('matched');
});

test('the first example and the comment each silence a finding', async () => {
  const commented = listing('Silencing one finding', 'csharp');
  const bare = commented.replace(/.*\n/, '');
  const codeOf = async (files) => (await routesense(folderWith(files), 'check')).code;
  expect(await codeOf(core(bare))).toBe(1);
  expect(await codeOf(core(commented))).toBe(0);
  expect(await codeOf(core(bare, { 'routesense.json': listing('Configuration', 'jsonc') }))).toBe(0);
});
