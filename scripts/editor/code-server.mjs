// Installs the VS Code that the npm package code-server holds, once, into the user's cache folder.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from './programs.mjs';

/** The last line that runs on Node 20. It holds VS Code 1.100. */
const VERSION = '4.100.3';

export const cacheFolder =
  process.env.ROUTESENSE_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'routesense');

/** The script that starts its server. */
export function installCodeServer() {
  if (process.platform === 'win32')
    throw new Error('code-server does not run on Windows: install VS Code, or use WSL.');
  const folder = join(cacheFolder, `code-server-${VERSION}-node${parseInt(process.versions.node)}`);
  const vscode = join(folder, 'node_modules/code-server/lib/vscode');
  const done = join(folder, 'installed');
  if (!existsSync(done)) {
    console.error(`Installing code-server ${VERSION} into ${folder}. This takes a few minutes, once.`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
    // The install scripts download programs that the server can do without.
    npm(folder, 'install', '--ignore-scripts', `code-server@${VERSION}`);
    npm(vscode, 'install', '--ignore-scripts', '--omit=dev');
    npm(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog', '@parcel/watcher');
    // The TypeScript server.
    npm(join(vscode, 'extensions'), 'install', '--ignore-scripts', '--omit=dev');
    symlinkSync('node_modules', join(vscode, 'node_modules.asar'));
    writeFileSync(done, '');
  }
  // For the terminal. Its own script after the build serves only its developers, and fails without their tools.
  if (!existsSync(join(vscode, 'node_modules/node-pty/build/Release/pty.node')))
    npm(vscode, 'explore', 'node-pty', '--', 'node-gyp', 'rebuild');
  linkRipgrep(join(vscode, 'node_modules/@vscode/ripgrep/bin'));
  return join(vscode, 'out/server-main.js');
}

function npm(cwd, ...args) {
  execFileSync('npm', ['--no-audit', '--no-fund', '--loglevel=error', ...args], { cwd, stdio: ['ignore', 2, 2] });
}

/** VS Code searches for files with it, also to decide which extensions a workspace starts. */
function linkRipgrep(folder) {
  if (existsSync(join(folder, 'rg'))) return;
  const ripgrep = findProgram('rg');
  if (!ripgrep) return console.error('ripgrep (rg) is not on PATH, so this VS Code cannot search for files.');
  mkdirSync(folder, { recursive: true });
  rmSync(join(folder, 'rg'), { force: true });
  symlinkSync(ripgrep, join(folder, 'rg'));
}
