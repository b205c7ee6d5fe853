/** `check --since`: leaves out the findings that a revision has too. */
import { newFindings } from '../../features/diff/new-findings';
import type { Diagnostic } from '../../rules/rule';
import type { Session } from '../session';
import type { Terminal } from '../terminal';
import { mergeBaseOf, repositoryAt, revisionNamed } from './repository';
import { baseService } from './revisions';

type Sieve = (session: Session, diagnostics: readonly Diagnostic[]) => Promise<readonly Diagnostic[]>;

/** The revision is looked up at once, so that a wrong one costs no analysis. `main...` is the merge base with `main`. */
export async function sieveSince(name: string, folder: string, { env }: Terminal): Promise<Sieve> {
  const repository = await repositoryAt(folder, env);
  const named = await revisionNamed(repository, name.replace(/\.\.\.$/, ''));
  const revision = name.endsWith('...')
    ? await mergeBaseOf(repository, named, await revisionNamed(repository, 'HEAD'))
    : named;
  return async (session, diagnostics) => {
    if (diagnostics.length === 0) return [];
    const { service, onFailure } = session;
    const older = await baseService(repository, revision, { newer: session, onFailure });
    return newFindings({
      before: { diagnostics: older.diagnostics(), lines: (path) => older.lines(path) },
      after: { diagnostics, lines: (path) => service.lines(path) },
    });
  };
}
