// npm runs this after an install in the checkout, before it packs, and in its own clone of a git URL.
import './ensure-installed.mjs';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const { npm_config_global: isGlobal, npm_config_global_prefix: prefix, npm_package_name: name } = process.env;

// For `npm install --global GIT-URL`, npm prepares its clone with a second install that is global too. That one puts a
// link to the clone where the package is about to be unpacked, and the clone is then deleted. So the folder is put back.
if (isGlobal === 'true' && prefix && /[\\/]_cacache[\\/]tmp[\\/]git-clone[^\\/]*$/.test(process.cwd())) {
  const target = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (existsSync(target) && realpathSync(target) === realpathSync('.')) {
    unlinkSync(target);
    mkdirSync(target);
  }
}

await import('./build.mjs');
