/** A workspace in a temporary folder of the real disk. */
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { diskHost, toServerPath } from '../../server/src/cli/disk';
import { Service } from '../../server/src/service';
import { MVC_PROGRAM } from '../support/fixture';

export const PROJECT = {
  'App.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web" />',
  'Program.cs': MVC_PROGRAM,
};

export function controller(name: string, template = name.toLowerCase()) {
  return `public class ${name}Controller : ControllerBase { [HttpGet("${template}")] public int Get() => 1; }`;
}

export function under(folder: string, files: Record<string, string>) {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
}

export function onDisk(files: Record<string, string>, { root = '', host = diskHost() } = {}) {
  const folder = toServerPath(realpathSync(mkdtempSync(`${tmpdir()}/routesense #1 [50%] `)));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = (name: string) => (name ? `${folder}/${name}` : folder);
  const write = (name: string, text: string) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  };
  for (const [name, text] of Object.entries(files)) write(name, text);
  const service = new Service({ host, roots: [path(root)], onFailure: (message) => expect.fail(message) });
  return {
    service,
    path,
    write,
    link: (name: string, target: string) => symlinkSync(path(target), path(name), 'junction'),
    /** Reads the whole root, or only these files and folders again. */
    async routes(...changed: string[]) {
      await (changed.length > 0 ? service.refresh(changed.map(path)) : service.load());
      return service
        .applications()
        .flatMap(({ routes }) => routes.map((route) => route.path))
        .sort();
    },
    findings: () => service.diagnostics().map(({ rule, at }) => `${rule} ${at.file.slice(folder.length + 1)}`),
  };
}
