/** Runs the command line in this process, on files in a temporary folder. */
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { run } from '../../server/src/cli/run';

export const WEB_PROJECT = '<Project Sdk="Microsoft.NET.Sdk.Web" />';

export const program = (...lines: string[]) =>
  ['var app = WebApplication.CreateBuilder(args).Build();', ...lines, 'app.Run();'].join('\n');

export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'routesense cli #')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A string of arguments is split at its spaces. */
export async function routesense(
  folder: string,
  args: string | string[],
  { env = {}, isTTY = false, input = '' } = {},
) {
  let [stdout, stderr] = ['', ''];
  const code = await run(typeof args === 'string' ? args.split(' ').filter(Boolean) : args, {
    stdin: Readable.from([Buffer.from(input)]),
    stdout: { isTTY, write: (text) => (stdout += text) },
    stderr: { isTTY, write: (text) => (stderr += text) },
    env,
    cwd: () => folder,
  });
  return { code, stdout, stderr, json: () => JSON.parse(stdout) };
}
