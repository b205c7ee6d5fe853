// Builds the extension and writes routesense-VERSION.vsix in the root.
import './ensure-installed.mjs';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { withoutRelativeLinks } from './package-readme.mjs';

// A static import would be resolved before the dependencies are installed.
const { createVSIX, listFiles, PackageManager } = await import('@vscode/vsce');

execFileSync(process.execPath, ['scripts/build.mjs'], { stdio: 'inherit' });

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const vsix = `${manifest.name}-${manifest.version}.vsix`;
// The package's README differs from the checkout's, so it is made from a copy.
const stage = mkdtempSync(join(tmpdir(), 'routesense-vsix-'));
try {
  for (const file of [...(await listFiles({ packageManager: PackageManager.None })), '.vscodeignore'])
    cpSync(file, join(stage, file));
  // With a repository, vsce points relative links at it.
  if (!manifest.repository) {
    const readme = join(stage, 'README.md');
    writeFileSync(readme, withoutRelativeLinks(readFileSync(readme, 'utf8')));
  }
  await createVSIX({ cwd: stage, packagePath: resolve(vsix), dependencies: false, allowMissingRepository: true });
} finally {
  rmSync(stage, { recursive: true, force: true });
}
console.log(`Wrote ${vsix} (${Math.round(statSync(vsix).size / 1024)} KB).`);
