// node .ci/steps.mjs [STEP...]: runs every check, or those named, and ends with the line "N passed, N failed".
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { tally } from './tally.mjs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const VSIX = `${manifest.name}-${manifest.version}.vsix`;

/** A suite counts as its tests, and any other step as one. */
const STEPS = [
  { name: 'lint', command: 'npm run lint' },
  { name: 'types', command: 'npm run typecheck' },
  { name: 'layers', command: 'npm run layers' },
  { name: 'docs', command: 'npm run docs -- --check' },
  { name: 'lock', command: 'node .ci/check-lock.mjs' },
  { name: 'test', command: 'npm test', isSuite: true },
  { name: 'differential', command: 'npm run build && npm run test:differential', isSuite: true },
  { name: 'msbuild', command: 'npx tsx test/conformance/differential/msbuild.mts', isSuite: true },
  { name: 'compile', command: 'npm run test:compile', isSuite: true },
  { name: 'requests', command: 'npx tsx test/conformance/requests/send.mts', isSuite: true },
  { name: 'package', command: 'npm run test:package', isSuite: true },
  { name: 'install', command: 'npm run test:install', isSuite: true },
  { name: 'windows', command: 'npm run build && node test/windows/run.mjs', isSuite: true },
  { name: 'editor', command: 'npm run test:editor', isSuite: true },
  { name: 'editor-vsix', command: `npm run package && npm run test:editor -- --vsix ${VSIX}`, isSuite: true },
];

const asked = process.argv.slice(2);
const names = STEPS.map(({ name }) => name);
const stranger = asked.find((name) => !names.includes(name));
if (stranger) {
  console.error(`There is no step '${stranger}'. The steps are: ${names.join(', ')}.`);
  process.exit(2);
}

const results = [];
for (const step of STEPS.filter(({ name }) => asked.length === 0 || asked.includes(name))) {
  console.log(`\n=== ${step.name}: ${step.command}`);
  const start = Date.now();
  const counts = tally({ ...step, ...(await run(step.command)) });
  results.push({ ...step, ...counts, seconds: Math.round((Date.now() - start) / 1000) });
}

console.log('\n=== summary');
for (const { name, passed, failed, seconds } of results)
  console.log(`${failed > 0 ? 'FAILED' : 'ok    '} ${name.padEnd(14)} ${passed} of ${passed + failed} in ${seconds} s`);
const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
const skipped = total('skipped') > 0 ? `, ${total('skipped')} skipped` : '';
console.log(`${total('passed')} passed, ${total('failed')} failed${skipped}`);
process.exitCode = total('failed') > 0 ? 1 : 0;

async function run(command) {
  const child = spawn(command, { shell: true, stdio: ['ignore', 'pipe', 'inherit'] });
  let output = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    output += text;
    process.stdout.write(text);
  });
  const [code] = await once(child, 'close');
  return { output, code };
}
