/** An untrusted window on a console application. */
import { equal } from 'node:assert';
import * as vscode from 'vscode';
import { command, open, outputText, replace, squiggles } from './support/editing';
import { page } from './support/screen';
import { test } from './support/suite';
import { becomes, comesToMatch } from './support/waiting';

export { run } from './support/suite';

test('stays idle in a workspace with no routes', async () => {
  await open('tool/Program.cs');
  await becomes(() => vscode.extensions.getExtension('routesense.routesense')?.isActive, true);
  await command('routesense.showOutput');
  await comesToMatch(outputText, /no server runs/);
  equal(await page.locator('.activitybar [aria-label^="Routes"]').count(), 0);
});

test('wakes when a route is typed, though the workspace is not trusted', async () => {
  equal(vscode.workspace.isTrusted, false);
  await replace(
    'tool/Program.cs',
    'Console.WriteLine("Hello");',
    'WebApplication.Create().MapGet("/{id:itn}", (int id) => id);',
  );
  await becomes(() => squiggles('tool/Program.cs'), ['unknown-constraint «itn»']);
  await page.locator('.activitybar [aria-label^="Routes"]').first().waitFor();
});

test('Route Changes is off in a workspace that is not trusted', async () => {
  await replace('tool/Program.cs', 'Console.WriteLine("Hello");', 'WebApplication.Create().MapGet("/a", () => 1);');
  await command('routesense.showChanges');
  await page.getByText('it is off until you trust the workspace').waitFor();
});
