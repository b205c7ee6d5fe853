// The built command and the server on Windows's Node: drive letters, backslashes, letter case and reparse points.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdirSync, mkdtempSync, renameSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';

const COMMAND = join(import.meta.dirname, '../../dist/routesense.mjs');
const EXAMPLES = join(import.meta.dirname, '../../examples');
const PATIENCE = { timeout: 120_000 };

const controller = (name, template) =>
  `public class ${name}Controller : ControllerBase\r\n{\r\n  [HttpGet("${template}")] public int Get() => 1;\r\n}\r\n`;

function shop(more = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'Café Shop '));
  const files = {
    'Shop.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web" />',
    'Program.cs':
      'var b = WebApplication.CreateBuilder(args);\r\nb.Services.AddControllers();\r\nvar app = b.Build();\r\napp.MapControllers();\r\napp.Run();',
    'Api/A.cs': controller('A', 'a'),
    ...more,
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

function run(words, { cwd, before = [] } = {}) {
  const { stdout, stderr, status } = spawnSync(process.execPath, [...before, COMMAND, ...words], {
    cwd,
    encoding: 'utf8',
  });
  assert.equal(stderr, '');
  return { stdout, status };
}

const routesIn = (folder, options) =>
  JSON.parse(run(['routes', folder, '--format', 'json'], options).stdout).routes.map(
    ({ template, file }) => `${template} ${file}`,
  );

async function serve(context, folder) {
  const child = spawn(process.execPath, [COMMAND, 'lsp', '--stdio']);
  const connection = createMessageConnection(child.stdout, child.stdin);
  context.after(() => (connection.dispose(), child.kill()));
  const events = new EventEmitter();
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, version, diagnostics }) =>
    events.emit(
      `${uri} ${version}`,
      diagnostics.map(({ code }) => code),
    ),
  );
  connection.listen();
  // As VS Code spells them: `file:///c%3A/…`.
  const uriOf = (path) => pathToFileURL(path).href.replace(/\/(\w):/, (_, drive) => `/${drive.toLowerCase()}%3A`);
  await connection.sendRequest('initialize', { processId: null, rootUri: uriOf(folder), capabilities: {} });
  await connection.sendNotification('initialized', {});
  let version = 0;
  return {
    /** Gives the rules of the document's diagnostics. */
    async type(path, text) {
      const textDocument = { uri: uriOf(path), version: ++version, languageId: 'csharp', text };
      const published = once(events, `${textDocument.uri} ${version}`);
      await connection.sendNotification(`textDocument/${version === 1 ? 'didOpen' : 'didChange'}`, {
        textDocument,
        contentChanges: [{ text }],
      });
      return (await published)[0];
    },
    created: (path) =>
      connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(path), type: 1 }] }),
  };
}

test('this is Windows', () => assert.equal(process.platform, 'win32'));

test('routes takes a folder with backslashes, in any case, or the current one', () => {
  const folder = shop();
  for (const named of [folder, `${folder}\\`, folder.toUpperCase(), '.'])
    assert.deepEqual(routesIn(named, { cwd: folder }), ['/a Api/A.cs'], named);
});

test('check and match find a tie', () => {
  const folder = shop({ 'B.cs': controller('B', 'a') });
  const { stdout, status } = run(['check', folder]);
  assert.match(stdout, /Api\/A\.cs:3:\d+/);
  assert.equal(status, 1);
  assert.match(run(['match', 'GET /a'], { cwd: folder }).stdout, /AController\.Get[^]*BController\.Get/);
});

test('every framework of the examples is read', () => {
  const routes = routesIn(EXAMPLES).join('\n');
  for (const folder of ['shop-api', 'nest-shop', 'classic-library']) assert.match(routes, new RegExp(` ${folder}/`));
});

test('a folder of many files is read on two threads', PATIENCE, () => {
  const many = Array.from({ length: 1500 }, (_, n) => [`Many/C${n}.cs`, controller(`C${n}`, `c${n}`)]);
  assert.equal(routesIn(shop(Object.fromEntries(many))).length, 1501);
});

test('reparse points that are no links are read', () =>
  assert.deepEqual(routesIn(shop(), { before: ['--require', join(import.meta.dirname, 'reparse-points.cjs')] }), [
    '/a Api/A.cs',
  ]));

test('build files count in any letter case', () => {
  const folder = shop({
    'Directory.build.props': '<Project><Import Project="BUILD\\beta.PROPS" /></Project>',
    'build/Beta.props': '<Project><PropertyGroup><DefineConstants>BETA</DefineConstants></PropertyGroup></Project>',
    'properties/launchsettings.json': '{ "profiles": { "a": { "applicationUrl": "http://localhost:5123" } } }',
    'B.cs': `#if BETA\r\n${controller('B', 'b')}#endif`,
  });
  assert.deepEqual(routesIn(folder), ['/a Api/A.cs', '/b B.cs']);
  assert.match(run(['routes', folder, '--format', 'http']).stdout, /localhost:5123/);
});

for (const [how, spell] of [
  ['as it is listed', (path) => path],
  ['in another case', (path) => path.toUpperCase()],
])
  test(`a document that is opened ${how} gets squiggles`, PATIENCE, async (context) => {
    const folder = shop();
    const { type } = await serve(context, folder);
    assert.deepEqual(await type(spell(join(folder, 'Api/A.cs')), controller('A', '{id:itn}')), ['unknown-constraint']);
  });

test('a controller does not tie with itself when its folder is renamed in case', PATIENCE, async (context) => {
  const folder = shop();
  const { type, created } = await serve(context, folder);
  const file = join(folder, 'Api/A.cs');
  await type(file, controller('A', 'a'));
  renameSync(join(folder, 'Api'), join(folder, 'Between'));
  renameSync(join(folder, 'Between'), join(folder, 'API'));
  await created(join(folder, 'API'));
  assert.deepEqual(await type(file, controller('A', 'a')), []);
  assert.deepEqual(await type(file, controller('A', '{id:itn}')), ['unknown-constraint']);
});
