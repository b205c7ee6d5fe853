/** `routesense check` */
import type { ReportedGap } from '../../features/diagnostics/gaps';
import type { Application } from '../../routing/application';
import type { Diagnostic } from '../../rules/rule';
import { isWithin } from '../../text/paths';
import { RULE_LEVELS } from '../../workspace/configuration-schema';
import type { CheckInvocation } from '../arguments';
import type { ExitCode } from '../exit';
import { gapsOf } from '../gaps';
import { analyse, folderNamed, projectNamed, type Session } from '../session';
import type { Terminal } from '../terminal';

/** What `check` has found, and how much it has looked at. */
export interface Checked {
  readonly applications: readonly Application[];
  readonly diagnostics: readonly Diagnostic[];
  /** The revision whose findings are left out of `diagnostics`. They are in `all`. */
  readonly since?: string;
  readonly all: readonly Diagnostic[];
  /** The client calls of the whole folder. */
  readonly calls: { readonly read: number; readonly reaching: number };
  readonly gaps: readonly ReportedGap[];
  /** Whether gaps fail the run. */
  readonly isStrict: boolean;
}

type Format = (session: Session, checked: Checked) => string;

const FORMATS: Readonly<Record<CheckInvocation['format'], () => Promise<Format>>> = {
  text: async () => (await import('../formats/text/diagnostics')).diagnosticsText,
  json: async () => (await import('../formats/json')).diagnosticsJson,
  sarif: async () => (await import('../formats/sarif')).diagnosticsSarif,
  github: async () => (await import('../formats/github')).diagnosticsGithub,
};

export async function check(invocation: CheckInvocation, terminal: Terminal): Promise<ExitCode> {
  const { dir, format, failOn, isStrict, project, since } = invocation;
  const failing = failOn === 'never' ? [] : RULE_LEVELS.slice(0, RULE_LEVELS.indexOf(failOn) + 1);
  const folder = folderNamed(dir, terminal);
  const scope = project === undefined ? undefined : projectNamed(project, folder);
  const onlyNew =
    since === undefined ? undefined : await (await import('../git/since')).sieveSince(since, folder, terminal);
  return analyse(folder, terminal, async (session) => {
    const { service } = session;
    const applications = service.applications().filter((each) => !scope || isWithin(scope, each.folder));
    const all = scope ? service.diagnosticsUnder(scope) : service.diagnostics();
    const diagnostics = onlyNew ? await onlyNew(session, all) : all;
    const gaps = gapsOf(service, applications);
    const checked = { applications, diagnostics, all, since, gaps, calls: await service.callCounts(), isStrict };
    const isIncomplete = gaps.length > 0 || applications.length === 0;
    return {
      text: (await FORMATS[format]())(session, checked),
      hasFound: (isStrict && isIncomplete) || diagnostics.some(({ severity }) => failing.includes(severity)),
    };
  });
}
