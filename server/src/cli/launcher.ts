#!/usr/bin/env node
/**
 * Starts the bundled command. Compiling it is a good part of a short run, so the build leaves V8's bytecode beside it.
 * Under any other runtime than the one that built it, the bundle is compiled as usual.
 */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

// A short run ends before most optimised code pays for its compilation, and then waits for that to finish. Most of
// what it allocates stays alive, so the young generation takes its full size at once. The flags are those of Node 20's
// V8, and must be set before the bytecode is read.
if (process.argv[2] !== 'lsp' && process.versions.v8.startsWith('11.'))
  for (const flag of ['--interrupt-budget=400000', '--no-turbo-inlining', '--semi-space-growth-factor=16'])
    setFlagsFromString(flag);

const bundle = new URL('command.js', import.meta.url);

export const bytecode: URL = new URL(`${process.version}-${process.platform}-${process.arch}.bytecode`, bundle);

export const script: Script = new Script(readFileSync(bundle, 'latin1'), {
  // The bytecode keeps this name and may be published, so only a build for the debugger gives the full path.
  filename: existsSync(new URL('command.js.map', bundle)) ? fileURLToPath(bundle) : 'command.js',
  cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
});

(script.runInThisContext() as (require: NodeJS.Require, url: string) => void)(createRequire(bundle), bundle.href);
