/** `routesense diff` */
import type { ReportedGap } from '../../features/diagnostics/gaps';
import type { RouteChange } from '../../features/diff/change';
import type { Application } from '../../routing/application';
import type { Service } from '../../service';
import { isWithin, resolvePath } from '../../text/paths';
import type { DiffInvocation } from '../arguments';
import { CannotRun, type ExitCode } from '../exit';
import { mergeBaseOf, repositoryAt, revisionNamed } from '../git/repository';
import { baseService, hostAt } from '../git/revisions';
import { analyse, folderNamed, type Report, type Session } from '../session';
import type { Terminal } from '../terminal';

export interface Compared {
  /** It has the text in which the places of the routes before lie. */
  readonly older: Service;
  readonly changes: readonly RouteChange[];
  /** Those of the newer revision. */
  readonly gaps: readonly ReportedGap[];
  /** False when neither revision has an application. */
  readonly hasApplications: boolean;
}

type Format = (session: Session, compared: Compared) => string;

const FORMATS: Readonly<Record<DiffInvocation['format'], () => Promise<Format>>> = {
  text: async () => (await import('../formats/text/changes')).changesText,
  json: async () => (await import('../formats/json')).changesJson,
  markdown: async () => (await import('../formats/markdown')).changesMarkdown,
  github: async () => (await import('../formats/github')).changesGithub,
};

export async function diff(invocation: DiffInvocation, terminal: Terminal): Promise<ExitCode> {
  const { dir, format, project, isFromMergeBase } = invocation;
  const folder = folderNamed(dir, terminal);
  const repository = await repositoryAt(folder, terminal.env);
  const named = await revisionNamed(repository, invocation.base);
  const head = invocation.head === undefined ? undefined : await revisionNamed(repository, invocation.head);
  if (!head && !repository.hasFiles)
    throw new CannotRun(`'${dir}' has no checked-out files to compare with, so give a second revision.`);
  const base = isFromMergeBase
    ? await mergeBaseOf(repository, named, head ?? (await revisionNamed(repository, 'HEAD')))
    : named;
  const scope = resolvePath(folder, project ?? '.');
  const isWanted = (application: Application | undefined): boolean =>
    application !== undefined && (project === undefined || isWithin(scope, application.folder));

  const report = async (session: Session): Promise<Report> => {
    const { service, onFailure } = session;
    const older = await baseService(repository, base, { newer: session, onFailure });
    const hasApplications = [service, older].some((each) => each.applications().some(isWanted));
    if (project !== undefined && !hasApplications)
      throw new CannotRun(`Neither revision has an application in '${project}'.`);
    const changes = (await service.changesSince(older)).filter(
      ({ before, after }) => isWanted(before?.application) || isWanted(after?.application),
    );
    const gaps = service.gaps().filter(({ application }) => isWanted(application));
    return {
      text: (await FORMATS[format]())(session, { older, changes, gaps, hasApplications }),
      hasFound: changes.some(({ isBreaking }) => isBreaking),
    };
  };
  return analyse(folder, terminal, report, head && (await hostAt(repository, head)));
}
