/** routesense.json. Users store it, so each form here must keep its meaning. */
import { describe, expect, test } from 'vitest';
import { Service } from '../../server/src/service';
import { RULES } from '../../server/src/rules/registry';
import { ROOT, expectDiagnostics, open } from '../support/fixture';
import { MemoryHost } from '../support/memory-host';

const program = (lines: string) => `var app = WebApplication.Create();\n${lines}\napp.Run();`;
const TYPO = 'app.MapGet("/a/{id:itn}", (int id) => id);';
const MARKED_TYPO = TYPO.replace('itn', '«itn»');

describe('routesense.json', () => {
  test.each(['error', 'warning', 'information', 'hint'])('sets a rule to %s', async (level) => {
    const files = {
      'Program.cs': program(MARKED_TYPO),
      'routesense.json': `// Ours.\n{ "rules": { "unknown-constraint": "${level}", }, }`,
    };
    const { diagnostics } = await expectDiagnostics(files, 'unknown-constraint');
    expect(diagnostics[0]!.severity).toBe(level);
  });

  test('applies to an application from the nearest folder at or above it', () =>
    expectDiagnostics(
      {
        'routesense.json': '{ "rules": { "unknown-constraint": "off" } }',
        'a/A.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web" />',
        'a/Program.cs': program(TYPO),
        'b/B.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web" />',
        'b/Program.cs': program(MARKED_TYPO),
        'b/routesense.json': '',
      },
      'unknown-constraint',
    ));

  test('counts as soon as it is edited', async () => {
    const { service } = await expectDiagnostics({ 'Program.cs': program(MARKED_TYPO) }, 'unknown-constraint');
    await service.setText(`${ROOT}/routesense.json`, '{ "constraints": { "itn": {} } }');
    expect(service.diagnostics()).toEqual([]);
  });

  test.each([
    ['{ "rules": { "unknown-constraint": "off" } «"exclude"»: [] }', 'This is not valid JSON: comma expected.'],
    ['«[]»', 'The configuration must be an object.'],
    ['{ «"rule"»: {} }', 'There is no setting "rule". Did you mean "rules"?'],
    ['{ «"__proto__"»: {} }', 'There is no setting "__proto__".'],
    ['{ "exclude": «"a"» }', '"exclude" must be an array.'],
    ['{ "exclude": [«1»] }', 'Each item of "exclude" must be a string.'],
    ['{ "routes": [«{}»] }', 'Each item of "routes" needs "template".'],
    ['{ "rules": { "unknown-constraint": «"warn"» } }', '"unknown-constraint" must be "error", "warning",'],
    ['{ "constraints": { "itn": { "pattern": «"("» } } }', 'regex'],
    ['{ "rules": { «"unknown-constrant"»: "off" } }', 'Did you mean "unknown-constraint"?'],
  ])('reports %s, and uses the defaults', async (text, message) => {
    const files = { 'Program.cs': program(MARKED_TYPO), 'routesense.json': text };
    const { diagnostics } = await expectDiagnostics(files, 'unknown-constraint', 'invalid-configuration');
    expect(diagnostics[1]!.message).toContain(message);
  });

  test('reports nesting that is too deep to read', async () => {
    const { service } = await open({ 'Program.cs': program(''), 'routesense.json': '['.repeat(100_000) });
    expect(service.diagnostics().map(({ rule }) => rule)).toEqual(['invalid-configuration']);
  });
});

test('a rule that fails is logged, and the others go on', async ({ onTestFinished }) => {
  const rule = RULES[0]!;
  const { check } = rule;
  onTestFinished(() => void (rule.check = check));
  rule.check = () => {
    throw new Error('boom');
  };
  const failures: string[] = [];
  const host = new MemoryHost(new Map([[`${ROOT}/Program.cs`, program(TYPO)]]));
  const service = new Service({ host, roots: [ROOT], onFailure: (message) => failures.push(message) });
  await service.load();
  expect(service.diagnostics().map((diagnostic) => diagnostic.rule)).toEqual(['unknown-constraint']);
  expect(failures).toEqual([`The rule ${rule.id} failed: boom`]);
});
