// npx tsx msbuild.mts [--projects N] [--seed N]: compares the reading of random projects with `dotnet msbuild -getItem`.
// Needs the .NET 10 SDK. Project k of a run is project 0 of seed + k. The folder of one that differs is kept.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { diskHost, toServerPath } from '../../../server/src/cli/disk';
import { readProjects } from '../../../server/src/frameworks/dotnet/projects/projects';
import { symbolsOf } from '../../../server/src/frameworks/dotnet/projects/symbols';
import { Workspace } from '../../../server/src/workspace/workspace';
import { randomProject } from './msbuild-projects.mjs';
import { randomOf } from './random.mjs';

const ITEMS = ['Compile', 'ProjectReference', 'PackageReference'];
/** The configuration's symbols are left open, and a system's versions are not read. */
const UNCOMPARED_SYMBOL = /^(DEBUG|TRACE|WINDOWS\d.*)$/;

const { values } = parseArgs({
  options: { projects: { type: 'string', default: '60' }, seed: { type: 'string', default: '1' } },
});
const total = Number(values.projects);
let failed = 0;
for (let seed = Number(values.seed); seed < Number(values.seed) + total; seed++) {
  const folder = toServerPath(realpathSync(mkdtempSync(join(tmpdir(), 'routesense-msbuild-'))));
  for (const [name, text] of Object.entries<string>(randomProject(randomOf(seed)))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const [real, read] = [byMsBuild(folder), await byRouteSense(folder)];
  const line = (items: readonly string[]) => [...new Set(items)].sort().join(' ').replaceAll(`${folder}/`, '');
  const differing = Object.keys(real).filter((key) => line(real[key]!) !== line(read[key]!));
  for (const key of differing)
    console.log(
      `Seed ${seed}, ${key} in ${folder}\n  MSBuild:    ${line(real[key]!)}\n  RouteSense: ${line(read[key]!)}`,
    );
  if (differing.length > 0) failed++;
  else rmSync(folder, { recursive: true });
}
console.log(`${total - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;

function byMsBuild(folder: string): Record<string, readonly string[]> {
  const asked = [`-getItem:${ITEMS.join()}`, '-getProperty:DefineConstants,OutputType'];
  const words = ['msbuild', `${folder}/App/App.csproj`, '-nodeReuse:false', '-t:AddImplicitDefineConstants', ...asked];
  const env = { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: '1', DOTNET_NOLOGO: '1' };
  const { Items, Properties } = JSON.parse(execFileSync('dotnet', words, { encoding: 'utf8', env }));
  const paths = (type: string) => Items[type].map((item) => toServerPath(item.FullPath));
  return {
    files: paths('Compile').filter((path) => path.endsWith('.cs')),
    references: paths('ProjectReference'),
    packages: Items.PackageReference.filter((item) => !item.IsImplicitlyDefined).map((item) => item.Identity),
    symbols: Properties.DefineConstants.split(';').filter((symbol) => symbol && !UNCOMPARED_SYMBOL.test(symbol)),
    output: [Properties.OutputType],
  };
}

async function byRouteSense(folder: string): Promise<Record<string, readonly string[]>> {
  const workspace = new Workspace({
    host: diskHost(),
    roots: [folder],
    onFailure: (message) => console.error(message),
  });
  await workspace.refresh([folder]);
  const project = readProjects(workspace.sources).find(({ name }) => name === 'App')!;
  return {
    files: workspace.sources.pathsEnding('.cs').filter((path) => project.compiles(path)),
    references: project.references.map(({ path }) => path),
    packages: project.dependencies,
    symbols: symbolsOf(project.build!).defined.filter((symbol) => !UNCOMPARED_SYMBOL.test(symbol)),
    output: [project.isProgram ? 'Exe' : 'Library'],
  };
}
