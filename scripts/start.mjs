// npm start [-- DIR]: builds the .vsix, prints the routes and faults of examples/ or DIR, and opens VS Code there.
import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { prepare } from './editor/prepare.mjs';
import { findProgram } from './editor/programs.mjs';

const { folder, vsix } = prepare(process.argv[2]);
const code = findProgram('code');
console.log(`\nTo install the extension: code --install-extension ${basename(vsix)}`);
if (code) {
  console.log('Opening VS Code with the extension loaded, for that window only.');
  const args = [`--extensionDevelopmentPath=${process.cwd()}`, folder];
  // On Windows `code` is a batch file, which only a shell can run.
  const { status } = code.endsWith('.cmd')
    ? spawnSync([code, ...args].map((word) => `"${word}"`).join(' '), { stdio: 'inherit', shell: true })
    : spawnSync(code, args, { stdio: 'inherit' });
  if (status !== 0) console.error('VS Code did not open. `npm run editor` opens one in a browser.');
} else {
  console.log('`code` is not on PATH. `npm run editor` opens VS Code in a browser, with the extension.');
}
