// Writes the files that are made from the registry of rules. With --check it only says whether they are current.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { format, resolveConfig } from 'prettier';
import { rulesPage } from './generate-docs/rules-page.mjs';
import { configurationSchema } from './generate-docs/schema.mjs';

const SCHEMA_FILE = 'schemas/routesense.schema.json';

const source = await load(['rules/registry', 'workspace/configuration-schema']);
const schema = JSON.stringify(configurationSchema(source), null, 2);
const files = {
  'docs/rules.md': rulesPage(source.RULE_GROUPS),
  [SCHEMA_FILE]: await format(schema, { ...(await resolveConfig(SCHEMA_FILE)), filepath: SCHEMA_FILE }),
};

for (const [path, text] of Object.entries(files)) {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) continue;
  if (process.argv.includes('--check')) {
    console.error(`${path} is out of date. Run: npm run docs`);
    process.exitCode = 1;
  } else {
    writeFileSync(path, text);
    console.log(`Wrote ${path}.`);
  }
}

/** The exports of these modules of the server. Node 20 cannot import TypeScript, so they are bundled first. */
async function load(modules) {
  const folder = mkdtempSync(join(tmpdir(), 'routesense-docs-'));
  const outfile = join(folder, 'source.cjs');
  try {
    const contents = modules.map((name) => `export * from './${name}';`).join('\n');
    const stdin = { contents, resolveDir: 'server/src' };
    await build({ stdin, outfile, bundle: true, platform: 'node', mainFields: ['module', 'main'] });
    return (await import(pathToFileURL(outfile))).default;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
