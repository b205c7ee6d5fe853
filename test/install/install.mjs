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

// `npm run` hands down its folders as variables, which a user's shell does not have.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(local_|global_)?prefix$/.test(name)),
);
const shell = (command, cwd) => execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const globalCommand = (prefix) => join(prefix, isWindows ? '' : 'bin', BIN);

describe('installed globally from the tarball', () => {
  const prefix = join(scratch, 'global');
  before(() => {
    shell(`npm pack --pack-destination "${scratch}"`);
    shell(`npm install --global --prefix "${prefix}" ./${manifest.name}-${manifest.version}.tgz`, scratch);
  });

  testCommand(() => [globalCommand(prefix)]);

  test('holds the command, its manual and its licences, and no source or dependency', () => {
    const folder = join(prefix, isWindows ? '' : 'lib', 'node_modules', manifest.name);
    assert.deepEqual(
      readdirSync(folder).sort(),
      ['LICENSE', 'README.md', 'dist', 'docs', 'package.json', 'schemas'].sort(),
    );
    assert.ok(existsSync(join(folder, 'dist/THIRD-PARTY-NOTICES.txt')));
  });
});

describe('installed from a git URL', () => {
  const repository = join(scratch, 'repository');
  const url = `git+${pathToFileURL(repository)}`;
  before(() => {
    // A repository of the working tree, so that changes are tested before they are committed.
    const files = shell('git ls-files -z --cached --others --exclude-standard').split('\0');
    for (const file of files.filter(existsSync)) cpSync(file, join(repository, file));
    const author = '-c user.name=test -c user.email=test@localhost -c commit.gpgsign=false';
    shell(`git init -q && git add -A && git ${author} commit -q -m Test`, repository);
  });

  describe('in a project', () => {
    const project = join(scratch, 'project');
    before(() => {
      mkdirSync(project);
      writeFileSync(join(project, 'package.json'), '{}');
      shell(`npm install --save-dev "${url}"`, project);
    });

    testCommand(() => [join(project, 'node_modules/.bin', BIN)]);
  });

  describe('globally', () => {
    const prefix = join(scratch, 'global-from-git');
    before(() => shell(`npm install --global --prefix "${prefix}" "${url}"`, scratch));

    testCommand(() => [globalCommand(prefix)]);
  });
});
