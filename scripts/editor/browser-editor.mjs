// Serves VS Code to a browser, on loopback, with a profile of its own.
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { installCodeServer } from './code-server.mjs';

/**
 * `profile` is an empty folder, and `vsix` is installed into it.
 * Gives the address with its connection token, which keeps other users of the machine away from the terminal.
 */
export async function serveEditor({ profile, settings, vsix, port = 0, args = [], env = {} }) {
  mkdirSync(join(profile, 'data/User'), { recursive: true });
  writeFileSync(join(profile, 'data/User/settings.json'), JSON.stringify(settings));
  const command = [installCodeServer(), '--accept-server-license-terms', '--server-data-dir', profile];
  const options = { env: { ...process.env, ...env, EXTENSIONS_GALLERY: '{}' } };
  if (vsix) execFileSync(process.execPath, [...command, '--install-extension', vsix], { ...options, stdio: 'pipe' });

  const token = randomUUID();
  const tokenFile = join(profile, 'token');
  writeFileSync(tokenFile, token, { mode: 0o600 });
  const listening = ['--host', '127.0.0.1', '--port', String(port), '--connection-token-file', tokenFile];
  // In a process group of its own, so that its extension hosts and terminals end with it.
  const server = spawn(process.execPath, [...command, ...listening, '--disable-telemetry', ...args], {
    ...options,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const ended = once(server, 'exit');
  const kill = () => server.exitCode === null && server.signalCode === null && process.kill(-server.pid, 'SIGKILL');
  process.prependListener('exit', kill);

  const log = [];
  const host = await new Promise((resolve, reject) => {
    for (const input of [server.stdout, server.stderr])
      createInterface({ input }).on('line', (line) => {
        if (log.length < 100) log.push(line);
        const [, bound] = /^Server bound to (127\.0\.0\.1:\d+)/.exec(line) ?? [];
        if (bound) resolve(bound);
        // The server logs that, and stays.
        if (line.includes('EADDRINUSE')) reject(new Error(`Port ${port} is in use.`));
      });
    void ended.then(() => reject(new Error(`VS Code's server did not start:\n${log.join('\n')}`)));
  });
  return {
    host,
    ended,
    /** The address that opens a folder or a .code-workspace file. */
    urlOf(path, query = {}) {
      const kind = path.endsWith('.code-workspace') ? 'workspace' : 'folder';
      return `http://${host}/?${new URLSearchParams({ tkn: token, [kind]: path, ...query })}`;
    },
    async stop() {
      kill();
      await ended;
    },
  };
}
