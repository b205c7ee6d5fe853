/** `routesense check` */
import type { Diagnostic } from '../../rules/rule';
import { RULE_LEVELS } from '../../workspace/configuration-schema';
import type { CheckInvocation } from '../arguments';
import type { ExitCode } from '../exit';
import { analyse, folderNamed, type Session } from '../session';
import type { Terminal } from '../terminal';

type Format = (session: Session, diagnostics: readonly Diagnostic[]) => string;

const FORMATS: Readonly<Record<CheckInvocation['format'], () => Promise<Format>>> = {
  text: async () => (await import('../formats/text/diagnostics')).diagnosticsText,
  json: async () => (await import('../formats/json')).diagnosticsJson,
  sarif: async () => (await import('../formats/sarif')).diagnosticsSarif,
  github: async () => (await import('../formats/github')).diagnosticsGithub,
};

export function check({ dir, format, failOn }: CheckInvocation, terminal: Terminal): Promise<ExitCode> {
  const failing = failOn === 'never' ? [] : RULE_LEVELS.slice(0, RULE_LEVELS.indexOf(failOn) + 1);
  return analyse(folderNamed(dir, terminal), terminal, async (session) => {
    const diagnostics = session.service.diagnostics();
    return {
      text: (await FORMATS[format]())(session, diagnostics),
      hasFound: diagnostics.some(({ severity }) => failing.includes(severity)),
    };
  });
}
