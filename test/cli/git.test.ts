import { chmodSync, existsSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { BranchBase } from '../../server/src/cli/git/branch-base';
import { toServerPath } from '../../server/src/cli/disk';
import { WEB_PROJECT, folderWith, program } from './command';
import { GIT_ENV, repositoryWith, workTree } from './repository';

const api = (path: string) => ({
  'api/Api.csproj': WEB_PROJECT,
  'api/Program.cs': program(`app.MapGet("${path}", () => 1).WithName("A");`, 'app.MapGet("/:x", () => 2);'),
});
const history = () => repositoryWith(api('/a'), api('/b'));
const kinds = ({ json }) => json().changes.map(({ kind }) => kind);
const isWindows = process.platform === 'win32';

function cloneOf({ folder, git }, ...options: string[]) {
  const clone = workTree(folderWith({}));
  git('config', 'uploadpack.allowFilter', 'true');
  clone.git('clone', ...options, pathToFileURL(folder).href, '.');
  return clone;
}

describe.each(['diff', 'check --since'])('%s gives one line and exit code 2', (command) =>
  test.each([
    ['for an unknown revision', history, 'mian', "The repository has no revision 'mian'."],
    ['for a file', history, 'HEAD:api', "no revision 'HEAD:api'"],
    ['before the first commit', () => repositoryWith(), 'HEAD', "no revision 'HEAD'"],
    ['in a shallow clone', () => cloneOf(history(), '--depth=1'), 'HEAD~1', 'which is shallow'],
    ['in a partial clone', () => cloneOf(history(), '--filter=blob:none'), 'HEAD~1', "lacks 1 file of 'HEAD~1'"],
    ['outside git', () => workTree(folderWith(api('/a'))), 'HEAD', 'is not in a git repository'],
  ])('%s', async (_, make, revision, cause) => {
    const { code, stdout, stderr } = await make().run(`${command} ${revision}`);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toMatch(/^routesense: .*\n$/);
    expect(stderr).toContain(cause);
  }),
);

test('says when there is no git', async () =>
  expect((await history().run('diff HEAD', { PATH: '' })).stderr).toContain('git, which is not on the PATH'));

test('a shallow clone that has both revisions will do', async () =>
  expect(kinds(await cloneOf(history(), '--depth=2').run('diff HEAD~1 --format json'))).toEqual(['moved']));

test('a bare repository needs two revisions', async () => {
  const { run } = cloneOf(history(), '--bare');
  expect(kinds(await run('diff HEAD~1 HEAD --format json'))).toEqual(['moved']);
  expect((await run('diff HEAD~1')).stderr).toContain('give a second revision');
});

test("a hook's environment does not choose the repository", async () => {
  const GIT_DIR = join(repositoryWith({}).folder, '.git');
  expect(kinds(await history().run('diff HEAD~1 --format json', { GIT_DIR }))).toEqual(['moved']);
});

test('a file that is tracked counts, though it is ignored', async () => {
  const { run, commit } = history();
  commit({ '.gitignore': 'Program.cs' });
  expect(kinds(await run('diff HEAD --format json'))).toEqual([]);
  expect(kinds(await run('diff HEAD~2 HEAD --format json'))).toEqual(['moved']);
});

test('a submodule is read at the commit that each revision names', async () => {
  const { run, git, commit, folder } = repositoryWith({});
  git('-c', 'protocol.file.allow=always', 'submodule', 'add', pathToFileURL(history().folder).href, 'shop');
  commit({});
  expect(kinds(await run('diff HEAD --format json'))).toEqual([]);
  workTree(join(folder, 'shop')).git('checkout', 'HEAD~1');
  expect(kinds(await run('diff HEAD --format json'))).toEqual(['moved']);
});

test.skipIf(isWindows)('a symbolic link is followed within the revision', async () => {
  const { run, commit, write, folder } = repositoryWith({ ...api('/a'), 'all/readme.md': '' });
  symlinkSync('../api', join(folder, 'all/linked'));
  commit({});
  write(api('/b'));
  expect(kinds(await run('diff HEAD --dir all --format json'))).toEqual(['moved']);
});

describe.skipIf(isWindows)("none of the repository's programs runs", () => {
  const SETTINGS = [
    ...['core.fsmonitor', 'core.pager', 'core.sshCommand', 'core.alternateRefsCommand', 'core.askPass'],
    ...['pager.cat-file', 'pager.ls-tree', 'pager.rev-parse', 'pager.merge-base', 'credential.helper', 'gpg.program'],
    ...['filter.x.clean', 'filter.x.smudge', 'diff.x.textconv', 'diff.external', 'remote.origin.uploadpack'],
  ];
  const HOOKS = ['post-checkout', 'post-index-change', 'reference-transaction', 'pre-auto-gc', 'fsmonitor-watchman'];

  /** Each program only notes that it has run. */
  function rigged(...options: string[]) {
    const clone = cloneOf(history(), ...options);
    const outside = folderWith({});
    const [script, note] = [join(outside, 'program'), join(outside, 'ran')];
    for (const path of [
      script,
      join(clone.folder, 'git'),
      ...HOOKS.map((hook) => join(clone.folder, '.git/hooks', hook)),
    ]) {
      writeFileSync(path, `#!/bin/sh\necho "$0" >> '${note}'\n`);
      chmodSync(path, 0o755);
    }
    clone.write({ '.gitattributes': '* filter=x diff=x', ...api('/c') });
    for (const name of SETTINGS) clone.git('config', name, `'${script}'`);
    clone.git('config', 'protocol.allow', 'always');
    return { ...clone, hasRun: () => existsSync(note) };
  }

  const contentsOf = (folder: string) =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => [parentPath, name, readFileSync(join(parentPath, name), 'latin1')]);

  test('and no file changes', async () => {
    const { run, git, folder, hasRun } = rigged();
    const contents = contentsOf(folder);
    const commands = [
      'diff HEAD~1',
      'diff HEAD~1 HEAD',
      'diff origin/main...',
      'check --since HEAD',
      'diff :api/Program.cs',
    ];
    const codes = [];
    for (const args of commands) codes.push((await run(args, { PATH: `.${delimiter}${GIT_ENV.PATH}` })).code);
    expect(codes).toEqual([1, 1, 1, 0, 2]);
    expect(hasRun()).toBe(false);
    expect(contentsOf(folder)).toEqual(contents);
    git('status');
    expect(hasRun()).toBe(true);
  });

  test.each(['blob:none', 'tree:0'])('when a clone with the filter %s lacks objects', async (filter) => {
    const { run, git, hasRun } = rigged(`--filter=${filter}`);
    expect([(await run('diff HEAD~1')).code, hasRun()]).toEqual([2, false]);
    expect(() => git('cat-file', 'blob', 'HEAD~1:api/Program.cs')).toThrow();
    expect(hasRun()).toBe(true);
  });
});

test("an editor's base is where the branch began, and is read once", async () => {
  const { folder, git, commit } = history();
  git('checkout', '-b', 'topic', 'HEAD~1');
  const base = new BranchBase(toServerPath(folder), GIT_ENV, (message) => expect.fail(message));
  const first = await base.current();
  expect(first.service.applications()[0]!.routes[0]!.path).toBe('/a');
  commit(api('/c'));
  expect((await base.current()).service).toBe(first.service);
  expect((await base.current('topic')).service.applications()[0]!.routes[0]!.path).toBe('/c');
});
