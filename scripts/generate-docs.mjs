// Writes the files that are made from the registry of rules. With --check it only says whether they are current.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { require } from 'tsx/cjs/api';
import { rulesPage } from './generate-docs/rules-page.mjs';
import { configurationSchema } from './generate-docs/schema.mjs';

const SCHEMA_FILE = 'schemas/routesense.schema.json';

const { RULES, RULE_GROUPS } = require('../server/src/rules/registry.ts', import.meta.url);
const { CONFIGURATION_SCHEMA } = require('../server/src/workspace/configuration-schema.ts', import.meta.url);

const schema = JSON.stringify(configurationSchema({ CONFIGURATION_SCHEMA, RULES }), null, 2);
const files = {
  'docs/rules.md': rulesPage(RULE_GROUPS),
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
