// node test/windows/run.mjs: runs suite.mjs on Windows's Node. Elsewhere than on Windows that takes Wine, and micromamba
// to fetch node.exe from conda-forge. The command must be built.
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';

const NODE_VERSION = '20.20.0';
const SUITE = join(import.meta.dirname, 'suite.mjs');
const MINUTES = 10;

process.exitCode =
  process.platform === 'win32' ? spawnSync(process.execPath, [SUITE], { stdio: 'inherit' }).status : underWine();

function underWine() {
  const missing = ['wine', 'micromamba'].find((program) => spawnSync(program, ['--version']).error);
  if (missing) {
    console.error(`This suite needs ${missing} on the PATH.`);
    return 2;
  }
  const node = windowsNode();
  const scratch = mkdtempSync(join(tmpdir(), 'routesense-wine-'));
  // Without the overrides, a new prefix asks to download Mono and Gecko.
  const env = {
    ...process.env,
    WINEPREFIX: join(scratch, 'prefix'),
    WINEDEBUG: '-all',
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
    LC_ALL: 'C.UTF-8',
  };
  // Windows's Node cannot use a Unix pipe as a standard stream.
  const log = openSync(join(scratch, 'log'), 'w');
  const options = { env, stdio: ['ignore', log, log], timeout: MINUTES * 60_000 };
  try {
    spawnSync('wine', ['winecfg', '-v', 'win10'], options);
    return spawnSync('wine', [node, `Z:${SUITE}`], options).status ?? 1;
  } finally {
    for (const flag of ['-k', '-w']) spawnSync('wineserver', [flag], options);
    closeSync(log);
    process.stdout.write(readFileSync(join(scratch, 'log')));
    rmSync(scratch, { recursive: true, force: true });
  }
}

function windowsNode() {
  const folder = join(
    process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'),
    'routesense',
    `windows-node-${NODE_VERSION}`,
  );
  const words = [
    'create',
    '-qy',
    '-p',
    folder,
    '-c',
    'conda-forge',
    '--platform',
    'win-64',
    '--no-deps',
    `nodejs=${NODE_VERSION}`,
  ];
  if (!existsSync(join(folder, 'node.exe'))) execFileSync('micromamba', words, { stdio: 'inherit' });
  return join(folder, 'node.exe');
}
