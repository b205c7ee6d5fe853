// npx tsx send.mts [NAME_REGEX]: starts the applications of applications.cases on loopback, and sends each of their routes
// the curl command and the .http entry that RouteSense writes for it. Needs the .NET 10 SDK, npm, curl and sh.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { diskHost, toServerPath } from '../../../server/src/cli/disk';
import { labelOfRoute } from '../../../server/src/features/lookup/route-label';
import { requestFor } from '../../../server/src/features/requests/ready-request';
import { curlCommand, httpEntry } from '../../../server/src/features/requests/request-text';
import type { Application } from '../../../server/src/routing/application';
import { Service } from '../../../server/src/service';
import { readCases, writeCases } from '../recorders/cases.mjs';

const WAYS: Record<string, { build: string[][]; start(origin: string): string[] }> = {
  core: {
    build: [['dotnet', 'build', '--output', 'bin/out', '--disable-build-servers']],
    start: (origin) => ['dotnet', 'bin/out/Shop.dll', '--urls', origin],
  },
  nest: {
    build: [
      ['npm', 'install', '--ignore-scripts', '--no-audit', '--no-fund'],
      ['node', 'node_modules/typescript/bin/tsc'],
    ],
    start: () => ['node', 'dist/main.js'],
  },
};

const counts = { passed: 0, failed: 0 };
const cases = readCases(fileURLToPath(new URL('applications.cases', import.meta.url)));
for (const one of cases.filter(({ name }) => new RegExp(process.argv[2] ?? '').test(name))) {
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'routesense-requests-')));
  const cwd = join(scratch, one.name);
  const files = Object.entries<string>(one.files).map(([name, text]) => [name, text.replace('5999', String(port))]);
  writeCases([{ name: one.name, files: Object.fromEntries(files) }], scratch);
  const { build, start } = WAYS[one.name]!;
  try {
    for (const [program, ...args] of build) execFileSync(program!, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
    const [program, ...args] = start(origin);
    const server = spawn(program!, args, { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
    const ended = once(server, 'exit');
    try {
      await untilListening(origin);
      await sendAll(toServerPath(cwd), origin);
    } finally {
      server.kill();
      await ended;
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed > 0 ? 1 : 0;

async function sendAll(folder: string, origin: string) {
  const service = new Service({ host: diskHost(), roots: [folder], onFailure: (message) => note(message, false) });
  await service.load();
  // Where it is read as `localhost`, that name might lead to another address than the one that it listens on.
  const application = Object.create(service.applications()[0]!, { baseUrl: { value: origin } }) as Application;
  const { routes } = application;
  let refusals = 0;
  for (const route of routes) {
    const label = labelOfRoute(route);
    const request = requestFor(application, route);
    if (!request?.url.startsWith(`${origin}/`)) throw new Error(`${label} has no request to ${origin}.`);
    const command = curlCommand(request);
    const printed = execFileSync('sh', ['-c', `${command} --silent --noproxy '*'`], { encoding: 'utf8' });
    note(`${command}\n  gives ${printed}`, printed === label);
    const variables = `@host = ${origin}\n`;
    const entry = httpEntry(label, request, variables);
    const answer = await sendEntry(entry.replace('{{host}}', origin));
    note(`${entry}  gives ${answer}`, answer === label && entry.includes('{{host}}'));
    const bare = await fetch(request.url.replace(/\?.*/, ''), { method: request.method });
    if ((await bare.text()) !== label) refusals++;
  }
  note(`Only ${refusals} of ${routes.length} routes refuse a request without inputs.`, refusals > routes.length / 2);
}

/** As editors read an entry: a title, the request line, headers, and after a blank line the body. */
async function sendEntry(entry: string) {
  const [, line = '', ...rest] = entry.trimEnd().split('\n');
  const blank = rest.includes('') ? rest.indexOf('') : rest.length;
  const headers = new Headers(rest.slice(0, blank).map((header) => header.split(/: (.*)/, 2) as [string, string]));
  const lineBreak = headers.get('content-type')?.startsWith('multipart/') ? '\r\n' : '\n';
  const [method, url] = line.split(' ');
  return (await fetch(url!, { method, headers, body: rest.slice(blank + 1).join(lineBreak) || undefined })).text();
}

function note(failure: string, hasPassed: boolean) {
  counts[hasPassed ? 'passed' : 'failed']++;
  if (!hasPassed) console.log(`FAILED ${failure}`);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function untilListening(origin: string) {
  for (let tries = 0; tries < 600; tries++) {
    if (await fetch(origin).then(Boolean, () => false)) return;
    await setTimeout(200);
  }
  throw new Error(`Nothing listens on ${origin}.`);
}
