/** Git repositories for tests, which take nothing from the machine's own settings. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { folderWith, routesense } from './command';

/** A file without content is deleted. */
export type Files = Record<string, string | undefined>;

export const GIT_ENV = {
  PATH: process.env.PATH,
  GIT_CONFIG_NOSYSTEM: '1',
  ...{ GIT_AUTHOR_NAME: 'Test', GIT_AUTHOR_EMAIL: 'test@example.com' },
  ...{ GIT_COMMITTER_NAME: 'Test', GIT_COMMITTER_EMAIL: 'test@example.com' },
};

export function workTree(folder: string) {
  const git = (...args: string[]) =>
    execFileSync('git', args, { cwd: folder, env: GIT_ENV, encoding: 'utf8', stdio: 'pipe' }).trim();
  const write = (files: Files) => {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      if (content === undefined) rmSync(join(folder, name));
      else writeFileSync(join(folder, name), content);
    }
  };
  const commit = (files: Files) => {
    write(files);
    git('add', '--all');
    git('commit', '--allow-empty', '--message', 'Change');
  };
  const run = (args: string | string[], env = {}) => routesense(folder, args, { env: { ...GIT_ENV, ...env } });
  return { folder, git, write, commit, run };
}

/** With a commit on `main` for each set of files. */
export function repositoryWith(...commits: Files[]) {
  const repository = workTree(folderWith({}));
  repository.git('init', '--initial-branch', 'main');
  for (const files of commits) repository.commit(files);
  return repository;
}
