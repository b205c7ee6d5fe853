import { describe, expect, test } from 'vitest';
import { RULES } from '../../server/src/rules/registry';
import { open } from '../support/fixture';

describe.each(RULES)('the example of $id', ({ id, severity, example }) => {
  const switchedOn = severity === 'off' ? { 'routesense.json': JSON.stringify({ rules: { [id]: 'warning' } }) } : {};
  const rulesIn = async (files) => [
    ...new Set((await open({ ...switchedOn, ...files })).service.diagnostics().map(({ rule }) => rule)),
  ];

  test('has that fault alone', async () => expect(await rulesIn(example.faulty)).toEqual([id]));
  test('has none once it is fixed', async () =>
    expect(await rulesIn({ ...example.faulty, ...example.fixed })).toEqual([]));
});
