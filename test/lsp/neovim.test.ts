import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { findProgram } from '../../scripts/editor/programs.mjs';

const neovim = process.platform === 'win32' ? undefined : findProgram('nvim');

test.runIf(neovim)('the set-up in the docs gives Neovim diagnostics, hover and a URL look-up', async () => {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'routesense-')));
  onTestFinished(() => rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
  const [project, bin, init] = ['shop-api', 'bin', 'init.lua'].map((name) => join(home, name));
  cpSync('examples/shop-api', project, { recursive: true });
  writeFileSync(init, /```lua\r?\n(.*?)```/s.exec(readFileSync('docs/editors.md', 'utf8'))![1]!);
  mkdirSync(bin);
  writeFileSync(join(bin, 'routesense'), '#!/bin/sh\nexec "$NODE" "$BUNDLE" "$@"\n', { mode: 0o755 });

  const env = {
    HOME: home,
    PATH: bin + delimiter + process.env.PATH,
    NODE: process.execPath,
    BUNDLE: resolve('dist/routesense.mjs'),
    STEPS: resolve('test/lsp/neovim.lua'),
  };
  const args = ['--headless', '-n', '-i', 'NONE', '-u', init, '-c', 'lua dofile(vim.env.STEPS)'];
  const { stdout } = await promisify(execFile)(neovim, args, { cwd: project, env });
  expect(JSON.parse(stdout)).toEqual({
    diagnostic: 'foreign-syntax',
    hover: expect.stringContaining('http://localhost:5080/api/Products/'),
    line: expect.stringContaining('Lines(int id)'),
  });
});
