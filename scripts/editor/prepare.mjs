// What `npm start` and `npm run editor` both do first: package the extension, and print a folder's routes and faults.
import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';

/** `given` is relative to where npm was called, and not to this checkout. Ends the process if a step fails. */
export function prepare(given) {
  const folder = given === undefined ? resolve('examples') : resolve(process.env.INIT_CWD ?? '.', given);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) fail(`${folder} is not a folder.`);
  const { name, version, bin } = JSON.parse(readFileSync('package.json', 'utf8'));
  if (node('scripts/package.mjs') !== 0) fail('Packaging the extension failed.');
  for (const command of ['routes', 'check']) {
    console.log(`\n> routesense ${command} ${given ?? 'examples'}\n`);
    // 1 only says that faults were found.
    if (![0, 1].includes(node(bin.routesense, command, folder))) fail(`routesense ${command} failed.`);
  }
  return { folder, vsix: resolve(`${name}-${version}.vsix`) };
}

export function fail(message) {
  console.error(message);
  process.exit(2);
}

function node(...args) {
  return spawnSync(process.execPath, args, { stdio: 'inherit' }).status;
}
