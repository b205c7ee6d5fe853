/** `routesense check` */
import type { ReportedGap } from '../../features/diagnostics/gaps';
import type { Application } from '../../routing/application';
import type { Diagnostic } from '../../rules/rule';
import { RULE_LEVELS } from '../../workspace/configuration-schema';
import type { CheckInvocation } from '../arguments';
import type { ExitCode } from '../exit';
import { analyse, folderNamed, type Session } from '../session';
import type { Terminal } from '../terminal';

/** What `check` has found, and how much it has looked at. */
export interface Checked {
  readonly applications: readonly Application[];
  readonly diagnostics: readonly Diagnostic[];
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

export function check({ dir, format, failOn, isStrict }: CheckInvocation, terminal: Terminal): Promise<ExitCode> {
  const failing = failOn === 'never' ? [] : RULE_LEVELS.slice(0, RULE_LEVELS.indexOf(failOn) + 1);
  return analyse(folderNamed(dir, terminal), terminal, async (session) => {
    const { service } = session;
    const [applications, diagnostics, gaps] = [service.applications(), service.diagnostics(), service.gaps()];
    const isIncomplete = gaps.length > 0 || applications.length === 0;
    return {
      text: (await FORMATS[format]())(session, { applications, diagnostics, gaps, isStrict }),
      hasFound: (isStrict && isIncomplete) || diagnostics.some(({ severity }) => failing.includes(severity)),
    };
  });
}
