// Makes the VSIX, unpacks it outside the checkout, and checks what it holds.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createWriteStream, existsSync, mkdirSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { before, describe, test } from 'node:test';
import { promisify } from 'node:util';
import yauzl from 'yauzl';
import { manifest, scratch, testCommand } from './installed-command.mjs';

const vsix = `${manifest.name}-${manifest.version}.vsix`;
const extension = join(scratch, 'extension');
const textOf = (file) => readFileSync(join(extension, file), 'utf8');

describe('the VSIX', () => {
  let log;
  before(async () => {
    const { status, stdout, stderr } = spawnSync('npm run package', { shell: true, encoding: 'utf8' });
    log = stdout + stderr;
    assert.equal(status, 0, log);
    await unzip(vsix, scratch);
  });

  test('is made without a warning', () => assert.doesNotMatch(log, /warning/i));

  test('is at most 3 MB', () => assert.ok(statSync(vsix).size <= 3_000_000, `${statSync(vsix).size} bytes`));

  test('holds no native code, source or dependency folder', () => {
    const strays = readdirSync(extension, { recursive: true }).filter((file) =>
      /\.(node|bytecode|ts|map)$|node_modules/.test(file),
    );
    assert.deepEqual(strays, []);
  });

  test('has what the marketplace shows', () => {
    for (const field of ['icon', 'categories', 'keywords']) assert.ok(manifest[field]?.length > 0, field);
    assert.match(textOf('LICENSE.txt'), /^MIT License/);
  });

  test('holds every file that its manifest names, and the page that diagnostics link to', () => {
    const { main, icon, bin, contributes } = manifest;
    const named = JSON.stringify([main, icon, bin, contributes]).match(/(?<=")[\w.-]+(\/[\w.-]+)+\.\w+(?=")/g);
    const missing = [...named, 'docs/rules.md'].filter((file) => !existsSync(join(extension, file)));
    assert.deepEqual(missing, []);
  });

  test('has the licence of each bundled package', () => {
    const notices = textOf('dist/THIRD-PARTY-NOTICES.txt');
    for (const name of ['vscode-languageclient', 'vscode-languageserver', 'jsonc-parser', '@rgrove/parse-xml'])
      assert.match(notices, new RegExp(`^${name} \\d.*\\n\\n\\S`, 'm'));
  });

  test('has a README without a relative link or image', () => {
    const prose = textOf('readme.md').replace(/```[^]*?```|`.*?`/g, '');
    assert.doesNotMatch(prose, /(\]\(|src=")(?!https:|#)/);
  });

  testCommand(() => [process.execPath, join(extension, manifest.bin.routesense)]);
});

async function unzip(file, folder) {
  const zip = await promisify(yauzl.open)(file, { autoClose: false });
  const entries = [];
  await new Promise((done, fail) =>
    zip
      .on('entry', (entry) => entries.push(entry))
      .on('end', done)
      .on('error', fail),
  );
  for (const entry of entries) {
    const path = join(folder, entry.fileName);
    mkdirSync(dirname(path), { recursive: true });
    await pipeline(await promisify(zip.openReadStream.bind(zip))(entry), createWriteStream(path));
  }
  zip.close();
}
