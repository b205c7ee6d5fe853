/** The repository that a folder lies in, and the commits that its revisions name. */
import { CannotRun } from '../exit';
import { Git, type Environment } from './git';

export interface Repository {
  readonly git: Git;
  /** The folder's path from the top of the repository, which is empty or ends with a slash. */
  readonly prefix: string;
  /** False for a bare repository. */
  readonly hasFiles: boolean;
  readonly isShallow: boolean;
}

export interface Revision {
  /** As the user wrote it. */
  readonly name: string;
  readonly commit: string;
}

const DEEPEN = "Fetch more with 'git fetch --unshallow', or with 'fetch-depth: 0' in actions/checkout.";

/** Where the default branch is, if the clone has not noted it. */
const USUAL_BRANCHES = ['origin/main', 'origin/master', 'main', 'master', 'origin/develop', 'develop', 'trunk'];

export async function repositoryAt(folder: string, env: Environment): Promise<Repository> {
  const git = new Git(folder, env);
  const { isFine, output, complaint } = await git.ask([
    'rev-parse',
    '--is-inside-work-tree',
    '--is-shallow-repository',
    '--show-prefix',
  ]);
  if (!isFine) throw new CannotRun(`'${folder}' is not in a git repository that can be read. Git says: ${complaint}`);
  const [inside, shallow, ...prefix] = output.toString().split('\n').slice(0, -1);
  return { git, prefix: prefix.join('\n'), hasFiles: inside === 'true', isShallow: shallow === 'true' };
}

export async function revisionNamed(repository: Repository, name: string): Promise<Revision> {
  const commit = await commitOf(repository, name);
  if (commit) return { name, commit };
  throw new CannotRun(
    repository.isShallow
      ? `The revision '${name}' is not in this clone, which is shallow. ${DEEPEN}`
      : `The repository has no revision '${name}'.`,
  );
}

/** The last commit that both have. */
export async function mergeBaseOf(repository: Repository, one: Revision, other: Revision): Promise<Revision> {
  const commit = await repository.git.line(['merge-base', one.commit, other.commit]);
  if (commit) return { name: `the merge base with ${one.name}`, commit };
  const cause = repository.isShallow ? ` in this clone, which is shallow. ${DEEPEN}` : '.';
  throw new CannotRun(`'${one.name}' and '${other.name}' have no commit in common${cause}`);
}

/** Where the current branch left `branch`, or else the default branch. With no such branch, that is the last commit. */
export async function branchPointOf(repository: Repository, branch?: string): Promise<Revision> {
  const head = await revisionNamed(repository, 'HEAD');
  if (branch) return mergeBaseOf(repository, await revisionNamed(repository, branch), head);
  const noted = await repository.git.line(['rev-parse', '--abbrev-ref', '--verify', '--quiet', 'origin/HEAD']);
  for (const name of noted ? [noted] : USUAL_BRANCHES) {
    const commit = await commitOf(repository, name);
    if (commit) return mergeBaseOf(repository, { name, commit }, head);
  }
  return head;
}

/** In two steps, since a name such as `:/fix` takes all that follows it for its own. */
async function commitOf({ git }: Repository, name: string): Promise<string | undefined> {
  const id = /^[-^]/.test(name) ? undefined : await git.line(['rev-parse', '--verify', '--quiet', name]);
  return id && git.line(['rev-parse', '--verify', '--quiet', `${id}^{commit}`]);
}
