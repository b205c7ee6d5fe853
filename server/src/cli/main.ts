#!/usr/bin/env node
/** The `routesense` command. */
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { Service } from '../service';
import { resolvePath } from '../text/paths';
import { diskHost, toServerPath } from './disk';
import { answerJson, diagnosticJson, routeJson } from './json';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { format: { type: 'string' }, dir: { type: 'string' }, requests: { type: 'string' } },
});
const [command, ...rest] = positionals;
const folder = toServerPath((command === 'match' ? values.dir : rest[0]) ?? '.');
const service = new Service({
  host: diskHost(),
  roots: [folder],
  onFailure: (message, error) => console.error(message, error),
});
const session = { service, folder };
await service.load();

if (command === 'routes') {
  const routes = service
    .applications()
    .flatMap((application) => application.routes.map((route) => routeJson(session, application, route)));
  console.log(JSON.stringify({ routes }, null, 2));
} else if (command === 'check') {
  const diagnostics = service.diagnostics();
  console.log(
    JSON.stringify({ diagnostics: diagnostics.map((diagnostic) => diagnosticJson(session, diagnostic)) }, null, 2),
  );
  process.exitCode = Number(diagnostics.some(({ severity }) => severity === 'error' || severity === 'warning'));
} else {
  const lines = values.requests ? readFileSync(values.requests, 'utf8').split('\n').filter(Boolean) : undefined;
  const queries = lines?.map((line) => {
    const { method, url, headers, project } = JSON.parse(line) as {
      method: string;
      url: string;
      headers?: Record<string, string>;
      project?: string;
    };
    return { text: `${method} ${url}`, headers, folder: project && resolvePath(folder, project) };
  });
  const answers = (queries ?? [{ text: rest.join(' ') }]).map((query) => service.answers(query)[0]);
  console.log(JSON.stringify({ results: answers.map((answer) => answerJson(session, answer)) }, null, 2));
  process.exitCode = Number(answers.some(({ outcome }) => outcome.kind !== 'matched'));
}
