/** What git tracks counts although a pattern matches it. The index files are written by git itself. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseGitIndex } from '../../server/src/workspace/git-index';
import { controller, onDisk, PROJECT, under } from './on-disk';

const FILES = {
  ...PROJECT,
  '.gitignore': '[Ll]ogs/\n*.g.cs\n',
  'Logs/Déjà/A.cs': controller('A'),
  'Logs/B.cs': controller('B'),
  'Logs.Old/C.g.cs': controller('C'),
  'D.g.cs': controller('D'),
};
const TRACKED = ['Logs/Déjà/A.cs', 'D.g.cs', 'App.csproj', 'Program.cs', '.gitignore'];

function git(folder: string, ...words: string[]) {
  execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...words], {
    cwd: folder,
    stdio: 'pipe',
  });
}

function repository(files = FILES, { init = [] as string[], root = '' } = {}) {
  const disk = onDisk(files, { root });
  git(disk.path(''), 'init', ...init);
  return { ...disk, git: (...words: string[]) => git(disk.path(''), ...words) };
}

test.each([
  { form: 'version 2', init: [], then: ['status'] },
  { form: 'version 3', init: [], then: ['update-index', '--skip-worktree', 'App.csproj'] },
  { form: 'version 4', init: [], then: ['update-index', '--index-version', '4'] },
  { form: 'two files', init: [], then: ['update-index', '--split-index'] },
  { form: 'SHA-256', init: ['--object-format=sha256'], then: ['status'] },
])('reads an index in $form', async ({ init, then }) => {
  const { routes, git } = repository(FILES, { init });
  git('add', '--force', ...TRACKED);
  git(...then);
  expect(await routes()).toEqual(['/a', '/d']);
});

test('reads the index of a second work tree', async () => {
  const { routes, git } = repository(FILES, { root: 'second' });
  git('add', '--force', ...TRACKED);
  git('commit', '--message', 'first', '--no-gpg-sign');
  git('worktree', 'add', 'second');
  expect(await routes()).toEqual(['/a', '/d']);
});

test('follows the index as it changes', async () => {
  const { routes, git } = repository();
  expect(await routes()).toEqual([]);
  git('add', '--force', ...TRACKED);
  expect(await routes('.git/index')).toEqual(['/a', '/d']);
  git('rm', '--cached', 'D.g.cs');
  expect(await routes('.git/index')).toEqual(['/a']);
});

test('exclude leaves out a tracked file', async () => {
  const { routes, git, write } = repository();
  git('add', '--force', ...TRACKED);
  write('routesense.json', '{ "exclude": ["Logs"] }');
  expect(await routes()).toEqual(['/d']);
});

test('the patterns of the repository above the folder apply, and its index too', async () => {
  const { routes, git, write } = repository(under('app', FILES) as typeof FILES, { root: 'app' });
  write('app/.gitignore', '');
  write('.gitignore', '*.g.cs');
  write('.git/info/exclude', 'B.cs');
  git('add', '--force', 'app/D.g.cs');
  expect(await routes()).toEqual(['/a', '/d']);
});

test("a repository inside another takes none of the outer one's patterns", async () => {
  const { routes, path } = repository();
  git(path('Logs.Old'), 'init');
  expect(await routes()).toEqual(['/c']);
});

test('an index that is cut short gives the paths before the cut', () => {
  const { git, path } = repository();
  git('add', '--force', ...TRACKED);
  const bytes = readFileSync(path('.git/index'));
  const all = parseGitIndex(bytes, 20).paths;
  expect(all).toEqual(TRACKED.toSorted());
  for (let length = 0; length < bytes.length; length++) {
    const { paths } = parseGitIndex(bytes.subarray(0, length), 20);
    expect(paths).toEqual(all.slice(0, paths.length));
  }
});

test('without an index, an ignored folder is read only if it holds a whole older solution', async () => {
  const { routes, path } = onDisk({
    '.gitignore': 'archived/\nscratch/',
    ...under('archived/v1', {
      ...PROJECT,
      '.gitignore': 'B.cs',
      'App.sln': '',
      'A.cs': controller('A'),
      'B.cs': controller('B'),
    }),
    ...under('scratch', { ...PROJECT, 'C.cs': controller('C') }),
  });
  expect(await routes()).toEqual(['/a']);
  git(path(''), 'init');
  expect(await routes()).toEqual([]);
});
