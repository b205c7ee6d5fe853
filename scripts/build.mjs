// Bundles the command (which holds the language server), its launcher, its second thread and the VS Code client into dist/.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { noticesFor } from './notices.mjs';

const shared = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  logLevel: 'warning',
  metafile: true,
  sourcemap: process.argv.includes('--sourcemap'),
};

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
  build({ ...shared, entryPoints: ['server/src/cli/launcher.ts'], outfile: 'dist/routesense.mjs', format: 'esm' }),
  build({
    ...shared,
    entryPoints: ['server/src/cli/main.ts'],
    outfile: 'dist/command.js',
    format: 'cjs',
    // The launcher calls this function. A module behind `import()` is in it too, but runs only when it is asked for.
    banner: { js: '(function (require, bundleUrl) {' },
    footer: { js: '})' },
    define: { 'import.meta.url': 'bundleUrl' },
    supported: { 'dynamic-import': false, hashbang: false },
  }),
  build({ ...shared, entryPoints: ['server/src/cli/sketcher-thread.ts'], outfile: 'dist/sketcher-thread.js' }),
  build({ ...shared, entryPoints: ['client/src/extension.ts'], outfile: 'dist/extension.js', external: ['vscode'] }),
]);
// esbuild leaves the letters of regexes as they are. Without any outside ASCII, the launcher has nothing to decode.
const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/command.js', readFileSync('dist/command.js', 'utf8').replace(/[^\0-\x7f]/g, escaped));
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor(results.map(({ metafile }) => metafile)));

// V8 compiles a function when it is first called, so the bytecode is taken at the end of a run over every framework.
const { status, stderr } = spawnSync(process.execPath, ['scripts/keep-bytecode.mjs', 'check', 'examples']);
if (status !== 0 && status !== 1) console.warn(`The built command fails on examples/:\n${stderr}`);
