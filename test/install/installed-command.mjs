// What an installed `routesense` has to do, wherever it came from.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { createMessageConnection } from 'vscode-languageserver/node';

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** A folder outside the checkout, so that none of its node_modules can be found from there. */
export const scratch = mkdtempSync(join(tmpdir(), 'routesense-install-'));
after(() => rmSync(scratch, { recursive: true, force: true }));

const workspace = join(scratch, 'workspace');
mkdirSync(workspace);
writeFileSync(
  join(workspace, 'Program.cs'),
  `app.MapGet("/orders/{id:int}", (int id) => id);
   app.MapGet("/orders/{number:regex(^7+$)}", (string number) => number);`,
);

/** `command` gives the program and its first arguments, once it is installed. */
export function testCommand(command) {
  const start = (launch, args) => {
    const [program, ...first] = command();
    // On Windows npm installs a .cmd file, which only a shell can start.
    const shell = program.endsWith('.cmd');
    return launch(shell ? `"${program}"` : program, [...first, ...args], { cwd: workspace, encoding: 'utf8', shell });
  };
  const json = (code, ...args) => {
    const { status, stdout, stderr } = start(spawnSync, [...args, '--format', 'json']);
    assert.deepEqual({ status, stderr }, { status: code, stderr: '' });
    return JSON.parse(stdout);
  };

  test('prints its version', () => assert.equal(start(spawnSync, ['--version']).stdout, `${manifest.version}\n`));

  test('lists routes', () => assert.equal(json(0, 'routes').routes[0].template, '/orders/{id:int}'));

  test('finds a fault', () => assert.equal(json(1, 'check').diagnostics[0].rule, 'ambiguous-route'));

  test('matches a URL', () => assert.deepEqual(json(0, 'match', 'GET', '/orders/8').results[0].values, { id: '8' }));

  test('serves an editor', { timeout: 120_000 }, async () => {
    const server = start(spawn, ['lsp', '--stdio']);
    const connection = createMessageConnection(server.stdout, server.stdin);
    connection.listen();
    try {
      const reply = await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
      assert.equal(reply.serverInfo.version, manifest.version);
    } finally {
      connection.dispose();
      server.stdin.end();
      await once(server, 'exit');
    }
  });
}
