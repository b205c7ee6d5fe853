// Runs an extension test module in a real VS Code with a fresh profile: the desktop one, or code-server's in Chromium.
// Either way the window has a debugging port, through which the module presses keys and reads the screen.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { serveEditor } from './browser-editor.mjs';
import { cacheFolder } from './code-server.mjs';
import { freePort } from './ports.mjs';
import { findProgram } from './programs.mjs';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'window.menuStyle': 'custom',
  'window.titleBarStyle': 'custom',
  'files.autoSave': 'off',
  'files.refactoring.autoSave': false,
  'files.hotExit': 'off',
  'editor.minimap.enabled': false,
  'git.enabled': false,
  'extensions.ignoreRecommendations': true,
  'security.workspace.trust.startupPrompt': 'never',
  'typescript.disableAutomaticTypeAcquisition': true,
  'json.schemaDownload.enable': false,
  'chat.commandCenter.enabled': false,
};

export function findChromium() {
  return findProgram('chromium', 'chromium-browser', 'google-chrome');
}

/**
 * `module` exports `run`, `open` is a folder or a .code-workspace file, and `scratch` is an empty folder.
 * Without `vsix`, the extension is the one built in this checkout. `beside` are the folders of other extensions.
 * It fails if `run` does.
 */
export async function drive({ module, open, scratch, vsix, isDesktop, isTrusted = true, beside = [], env = {} }) {
  const driver = join(scratch, 'driver');
  const tests = await bundle(module, driver);
  const profile = join(scratch, 'profile');
  mkdirSync(profile);
  for (const folder of beside) cpSync(folder, join(profile, 'extensions', basename(folder)), { recursive: true });
  const port = await freePort();
  const run = isDesktop ? inDesktop : inChromium;
  await run({
    open,
    vsix,
    tests,
    profile,
    developed: vsix ? driver : ROOT,
    trustArgs: isTrusted ? ['--disable-workspace-trust'] : [],
    debugArg: `--remote-debugging-port=${port}`,
    env: { ...env, ROUTESENSE_SCREEN: `http://127.0.0.1:${port}`, ROUTESENSE_ROOT: ROOT },
  });
}

/** VS Code runs tests only while an extension is being developed, so the folder is made into an empty one. */
async function bundle(module, folder) {
  const outfile = join(folder, 'tests.js');
  await build({ entryPoints: [module], outfile, bundle: true, platform: 'node', external: ['vscode'] });
  writeJson(join(folder, 'package.json'), {
    name: 'driver',
    publisher: 'routesense',
    version: '0.0.0',
    engines: { vscode: '*' },
  });
  return outfile;
}

async function inChromium({ open, vsix, tests, profile, developed, trustArgs, debugArg, env }) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('Chromium is not on PATH. Install it, or run with --desktop.');
  const { chromium } = await import('playwright-core');
  const server = await serveEditor({ profile, settings: SETTINGS, vsix, args: trustArgs, env });
  const browser = await chromium.launch({
    executablePath,
    args: [debugArg, '--disable-background-networking', '--disable-component-update'],
    timeout: 0,
  });
  try {
    const page = await browser.newPage({
      viewport: { width: 1200, height: 760 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });

    const remote = (path) => `vscode-remote://${server.host}${encodeURI(path)}`;
    const payload = JSON.stringify([
      ['extensionDevelopmentPath', remote(developed)],
      ['extensionTestsPath', remote(tests)],
    ]);
    const errors = [];
    await new Promise((resolve, reject) => {
      const exit = (code) =>
        code === 0 ? resolve() : reject(new Error([`VS Code ended with ${code}.`, ...errors].join('\n')));
      page.on('crash', () => reject(new Error('The page crashed.')));
      page.on('close', () => reject(new Error('The page was closed.')));
      void server.ended.then(() => reject(new Error("VS Code's server ended.")));
      Promise.all([
        page.exposeFunction('codeAutomationLog', (type, args) => type === 'error' && errors.push(args.join(' '))),
        page.exposeFunction('codeAutomationExit', exit),
      ])
        .then(() => page.goto(server.urlOf(open, { payload }), { timeout: 0, waitUntil: 'commit' }))
        .catch(reject);
    });
  } finally {
    await browser.close();
    await server.stop();
  }
}

async function inDesktop({ open, vsix, tests, profile, developed, trustArgs, debugArg, env }) {
  const { downloadAndUnzipVSCode, runVSCodeCommand } = await import('@vscode/test-electron');
  const download = { cachePath: join(cacheFolder, 'desktop') };
  const program = await downloadAndUnzipVSCode(download);
  writeJson(join(profile, 'User/settings.json'), SETTINGS);
  const profileArgs = [`--user-data-dir=${profile}`, `--extensions-dir=${join(profile, 'extensions')}`];
  if (vsix) await runVSCodeCommand([...profileArgs, '--install-extension', vsix], download);
  // Its `runTests` would turn workspace trust off in every window.
  const args = [
    ...[open, ...profileArgs, ...trustArgs, debugArg],
    ...['--no-sandbox', '--disable-updates', '--skip-welcome', '--skip-release-notes'],
    `--extensionDevelopmentPath=${developed}`,
    `--extensionTestsPath=${tests}`,
  ];
  const [code] = await once(spawn(program, args, { env: { ...process.env, ...env }, stdio: 'ignore' }), 'exit');
  if (code !== 0) throw new Error(`VS Code ended with ${code}.`);
}

function writeJson(path, value) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, JSON.stringify(value));
}
