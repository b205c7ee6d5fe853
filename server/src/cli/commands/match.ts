/** `routesense match` */
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { ReportedGap } from '../../features/diagnostics/gaps';
import { isAstray, type Answer, type Query } from '../../features/lookup/url-lookup';
import type { NearRoute } from '../../routing/requests/near-routes';
import { decode } from '../../text/decode';
import { remember } from '../../text/keyed';
import { isWithin } from '../../text/paths';
import { messageOf } from '../../text/prose';
import type { MatchInvocation } from '../arguments';
import { CannotRun, type ExitCode } from '../exit';
import { gapsOf } from '../gaps';
import { parseRequests, type Asked } from '../requests';
import { analyse, folderNamed, projectNamed, type Session } from '../session';
import type { Terminal } from '../terminal';

export interface Result {
  /** The best first, then those of other methods and applications. */
  readonly answers: readonly [Answer, ...Answer[]];
  /** For one URL that reaches nothing, or only a fallback or a catch-all. A search for each line of a long file would cost too much. */
  readonly nearest?: readonly NearRoute[];
}

type Format = (session: Session, results: readonly Result[], gaps: readonly ReportedGap[]) => string;

const FORMATS: Readonly<Record<MatchInvocation['format'], () => Promise<Format>>> = {
  text: async () => (await import('../formats/text/results')).resultsText,
  json: async () => (await import('../formats/json')).resultsJson,
};

export async function match({ dir, format, asked }: MatchInvocation, terminal: Terminal): Promise<ExitCode> {
  const folder = folderNamed(dir, terminal);
  const projects = new Map<string, string>();
  const requests: Asked[] = 'file' in asked ? await readRequests(asked.file, terminal) : [asked];
  const queries = requests.map(({ text, headers, project = asked.project, place }): Query => ({
    text,
    isExact: 'file' in asked,
    headers: { ...asked.headers, ...headers },
    folder: project ? remember(projects, project, () => projectNamed(project, folder, place)) : undefined,
  }));
  return analyse(folder, terminal, async (session) => {
    const results = queries.map((query): Result => {
      const answers = session.service.answers(query);
      return {
        answers,
        nearest: queries.length === 1 && isAstray(answers) ? session.service.nearRoutes(query) : undefined,
      };
    });
    const scopes = [...new Set(queries.map((query) => query.folder))];
    const asked = session.service
      .applications()
      .filter((each) => scopes.some((scope) => scope === undefined || isWithin(scope, each.folder)));
    return {
      text: (await FORMATS[format]())(session, results, gapsOf(session.service, asked)),
      remarks: results.length === 0 ? ['The file of requests is empty.'] : [],
      hasFound: results.some(({ answers: [best] }) => best.outcome.kind !== 'matched'),
    };
  });
}

async function readRequests(file: string, terminal: Terminal): Promise<Asked[]> {
  const name = file === '-' ? 'standard input' : file;
  const bytes = await (file === '-' ? buffer(terminal.stdin) : readFile(resolve(terminal.cwd(), file))).catch(
    (error: NodeJS.ErrnoException) => {
      const cause = error.code === 'ENOENT' ? 'does not exist.' : `cannot be read: ${messageOf(error)}`;
      throw new CannotRun(`The file of requests '${name}' ${cause}`);
    },
  );
  return parseRequests(name, decode(bytes));
}
