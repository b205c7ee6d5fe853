import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { configurationSchema } from '../../scripts/generate-docs/schema.mjs';
import { RULES } from '../../server/src/rules/registry';
import { CONFIGURATION_SCHEMA } from '../../server/src/workspace/configuration-schema';
import { folderWith, routesense } from './command';

const validate = new Ajv({ keywords: ['allowComments', 'allowTrailingCommas'], allowUnionTypes: true }).compile(
  configurationSchema({ CONFIGURATION_SCHEMA, RULES }),
);

test.each([
  [{ rules: Object.fromEntries(RULES.map(({ id }) => [id, 'off'])) }, true],
  [{ exclude: ['old/'], tokens: { tenant: null }, routes: [{ template: '/a', methods: ['GET'] }] }, true],
  [{ rules: { 'no-such-rule': 'off' } }, false],
  [{ rules: { 'ambiguous-route': 'loud' } }, false],
  [{ excludes: [] }, false],
  [{ routes: [{}] }, false],
])('the schema and the command agree on configuration %#', async (configuration, isValid) => {
  const { code } = await routesense(folderWith({ 'routesense.json': JSON.stringify(configuration) }), 'check');
  expect([validate(configuration), code]).toEqual([isValid, isValid ? 0 : 2]);
});
