// npm run editor [-- DIR] [--port N]: serves VS Code with the extension to a browser, on loopback, until Ctrl+C.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { serveEditor } from './editor/browser-editor.mjs';
import { freePort } from './editor/ports.mjs';
import { fail, prepare } from './editor/prepare.mjs';
import { findProgram } from './editor/programs.mjs';

/** The folder opens in Restricted Mode without a question, since RouteSense needs no trust. */
const SETTINGS = {
  'workbench.startupEditor': 'none',
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
};

try {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { port: { type: 'string' } } });
  const port = Number(values.port ?? 0);
  if (!Number.isInteger(port) || port < 0 || port > 65535) fail(`--port takes a port number, not '${values.port}'.`);
  await freePort(port);
  const { folder, vsix } = prepare(positionals[0]);

  const profile = mkdtempSync(join(tmpdir(), 'routesense-editor-'));
  process.on('exit', () => rmSync(profile, { recursive: true, force: true, maxRetries: 5 }));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(0));
  const server = await serveEditor({ profile, settings: SETTINGS, vsix, port });
  const url = server.urlOf(folder);
  console.log(`\nVS Code with RouteSense is at\n\n  ${url}\n\nPress Ctrl+C to stop it.`);
  const opener = findProgram(process.platform === 'darwin' ? 'open' : 'xdg-open');
  if (opener && process.stdout.isTTY) spawn(opener, [url], { stdio: 'ignore', detached: true }).unref();
  await server.ended;
  fail("VS Code's server has ended.");
} catch (error) {
  fail(error.message);
}
