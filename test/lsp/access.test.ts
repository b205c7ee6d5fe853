/** Access, deprecation and the origin of a value, in the hover and the Routes view. */
import { expect, test } from 'vitest';
import type { Hover } from 'vscode-languageserver';
import type { TreeGroup, TreeNode } from '../../server/src/lsp/protocol';
import { connect, RICH } from '../support/lsp-client';
import { PROJECT } from './project';

test('access and deprecation show in the hover, and the filter takes them', async () => {
  const client = await connect(
    {
      ...PROJECT,
      'Program.cs': PROJECT['Program.cs'].replace('var app', 'builder.Services.AddAuthorization();\nvar app'),
      'A.cs': `public class AController : ControllerBase {
[Authorize(Roles = "Admin"), Obsolete, HttpGet("old")] public int Old() => 1;
[AllowAnonymous, HttpGet("free")] public int Free() => 1;
}`,
    },
    { capabilities: RICH },
  );
  expect((await client.request<Hover>('textDocument/hover', client.at('A.cs', '"¦old'))).contents).toMatchObject({
    value: expect.stringMatching(/It requires authorization: `[^`]*Admin`\. It is deprecated\./),
  });
  const titles = (node: TreeNode): string[] =>
    node.kind === 'route' ? [node.route.title] : node.children.flatMap(titles);
  const found = async (filter: string) =>
    (await client.request<TreeGroup[]>('routesense/routeTree', { groupBy: 'path', filter })).flatMap(titles);
  expect(await found('get anonymous')).toEqual(['GET /free']);
  for (const filter of ['authorized', 'admin', 'deprecated']) expect(await found(filter)).toEqual(['GET /old']);
});

test.each([
  [
    'appsettings.json',
    'Program.cs',
    {
      ...PROJECT,
      'appsettings.json': '{ "Prefix": "api" }',
      'Program.cs': `var builder = WebApplication.CreateBuilder(args);
var app = builder.Build();
app.MapGroup(builder.Configuration["Prefix"]).MapGet("/pets", () => 1);`,
    },
  ],
  [
    '.env',
    'main.ts',
    {
      'package.json': '{ "dependencies": { "@nestjs/core": "^11.0.0", "dotenv": "^16.0.0" } }',
      '.env': 'PREFIX=api\n',
      'main.ts': `import 'dotenv/config';
import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
@Controller() class Pets { @Get('/pets') list() {} }
@Module({ controllers: [Pets] }) class App {}
const app = await NestFactory.create(App);
app.setGlobalPrefix(process.env.PREFIX);`,
    },
  ],
])('the hover says that a prefix came from %s', async (origin, name, files) => {
  const client = await connect(files);
  const { contents } = await client.request<Hover>('textDocument/hover', client.at(name, '/¦pets'));
  for (const text of ['/api/pets', origin]) expect(contents).toMatchObject({ value: expect.stringContaining(text) });
});
