// Installs the command outside the checkout, from the packed tarball and from a git URL, and uses it.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { manifest, scratch, testCommand } from './installed-command.mjs';

const isWindows = process.platform === 'win32';
const BIN = isWindows ? 'routesense.cmd' : 'routesense';

const shell = (command, cwd) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' });

describe('installed globally from the tarball', () => {
  const prefix = join(scratch, 'global');
  before(() => {
    shell(`npm pack --pack-destination "${scratch}"`);
    shell(`npm install --global --prefix "${prefix}" ./${manifest.name}-${manifest.version}.tgz`, scratch);
  });

  testCommand(() => [join(prefix, isWindows ? '' : 'bin', BIN)]);

  test('holds the command, its manual and its licences, and no source or dependency', () => {
    const folder = join(prefix, isWindows ? '' : 'lib', 'node_modules', manifest.name);
    assert.deepEqual(
      readdirSync(folder).sort(),
      ['LICENSE', 'README.md', 'dist', 'docs', 'package.json', 'schemas'].sort(),
    );
    assert.ok(existsSync(join(folder, 'dist/THIRD-PARTY-NOTICES.txt')));
  });
});

describe('installed in a project from a git URL', () => {
  const [repository, project] = [join(scratch, 'repository'), join(scratch, 'project')];
  before(() => {
    // A repository of the working tree, so that changes are tested before they are committed.
    const files = shell('git ls-files -z --cached --others --exclude-standard').split('\0');
    for (const file of files.filter(existsSync)) cpSync(file, join(repository, file));
    const author = '-c user.name=test -c user.email=test@localhost -c commit.gpgsign=false';
    shell(`git init -q && git add -A && git ${author} commit -q -m Test`, repository);
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{}');
    shell(`npm install --save-dev "git+${pathToFileURL(repository)}"`, project);
  });

  testCommand(() => [join(project, 'node_modules/.bin', BIN)]);
});
