// npm run test:editor [-- --vsix FILE --desktop|--browser --grep PATTERN --window NAME]: the suite in a real VS Code.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, statSync, watch, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { drive, findChromium, ROOT } from '../../scripts/editor/drive.mjs';
import { fail } from '../../scripts/editor/prepare.mjs';
import { findProgram } from '../../scripts/editor/programs.mjs';
import { WINDOWS } from './workspaces.mjs';

const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
const { values } = parseArgs({ options: { vsix: text, grep: text, window: text, desktop: flag, browser: flag } });
const vsix = values.vsix && resolve(process.env.INIT_CWD ?? '.', values.vsix);
if (vsix && !statSync(vsix, { throwIfNoEntry: false })?.isFile()) fail(`${vsix} is not a file.`);
if (!vsix) execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: ROOT, stdio: 'inherit' });
const isDesktop =
  values.desktop ?? (!values.browser && (process.platform === 'win32' || !!findProgram('code') || !findChromium()));

const failures = join(ROOT, '.vscode-test', 'failures');
rmSync(failures, { recursive: true, force: true });
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(2));

// Each wait in a test has its own deadline. This one is for a window that never opens or that hangs.
const silence = setTimeout(() => fail('VS Code has reported nothing for 30 minutes.'), 30 * 60_000);

const results = [];
for (const window of WINDOWS.filter(({ name }) => name === (values.window ?? name))) await runIn(window);
const failed = results.filter(({ failure }) => failure !== undefined).length;
console.log(`1..${results.length}\n# tests ${results.length}\n# pass ${results.length - failed}\n# fail ${failed}`);
process.exit(failed > 0 || results.length === 0 ? 1 : 0);

async function runIn({ name, create, isTrusted, beside }) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'routesense-')));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
  const report = join(scratch, 'report.jsonl');
  writeFileSync(report, '');
  mkdirSync(join(scratch, 'files'));

  let printed = 0;
  const printNew = () => {
    const lines = readFileSync(report, 'utf8').split('\n').slice(printed, -1);
    printed += lines.length;
    for (const line of lines) print(JSON.parse(line));
  };
  const watcher = watch(report, printNew);
  const failure = await drive({
    module: join(ROOT, 'test/editor', `${name}.ts`),
    open: create(join(scratch, 'files')),
    scratch,
    vsix,
    isDesktop,
    isTrusted,
    beside,
    env: { ROUTESENSE_REPORT: report, ROUTESENSE_FAILURES: failures, ROUTESENSE_GREP: values.grep ?? '' },
  }).catch((error) => error.message);
  watcher.close();
  printNew();
  if (failure !== undefined) print({ name: `the window '${name}' runs to its end`, failure });
}

function print(result) {
  const { name, failure } = result;
  silence.refresh();
  console.log(`${failure === undefined ? 'ok' : 'not ok'} ${results.push(result)} - ${name}`);
  if (failure !== undefined) console.log(failure.replace(/^/gm, '    '));
}
