/** A git repository in the layout of Nx, with two Nest applications, one of them under a prefix that cannot be read. */
import { equal, match } from 'node:assert';
import { existsSync, rmSync } from 'node:fs';
import * as vscode from 'vscode';
import { command, cursor, open, replace, squiggles, tidy, uriOf } from './support/editing';
import { applyFix, click, keepPicture, languageStatus, page, text, texts, VIEW_ROWS } from './support/screen';
import { test } from './support/suite';
import { becomes, comesToMatch } from './support/waiting';

export { run } from './support/suite';

const USERS = 'repo/apps/users/src/users.controller.ts';
const ADMIN = 'repo/apps/admin/src/main.ts';

test('wakes in an Nx repository with no file open, and tells its applications apart', async () => {
  await page.locator('.activitybar [aria-label^="Routes"]').first().click();
  const applications = async () =>
    (await texts(`${VIEW_ROWS}[aria-level="1"]`)).map((row) => row.replace(/ \d+ routes.*/, ''));
  await becomes(async () => new Set(await applications()).size, 2);
});

test('a gap shows in the view, in the status and on its line, and goes when it is declared', async () => {
  await command('routesense.showRoutes');
  await comesToMatch(() => text(VIEW_ROWS), /2 routes · 1 gap$.*ADMIN_PREFIX gap/ms);
  await click(VIEW_ROWS, /ADMIN_PREFIX\s*gap/);
  await comesToMatch(cursor, /^main\.ts: .*¦process\.env/);
  await becomes(() => squiggles(ADMIN), ['gap «process.env.ADMIN_PREFIX»']);
  await comesToMatch(languageStatus, /4 routes in 2 applications · 1 gap/);
  await keepPicture('gap');
  await open(ADMIN, 'process.¦env');
  try {
    await applyFix(/Declare the value/);
    await comesToMatch(cursor, /^routesense\.json: .*ADMIN_PREFIX": "¦"/);
    await page.locator('.statusbar', { hasText: 'No gaps are left' }).waitFor();
    await page.keyboard.type('admin');
    await comesToMatch(() => text(VIEW_ROWS), /\/admin\/staff/);
    match(await text('.part.sidebar .pane-header'), /no gaps/i);
    await becomes(() => squiggles(ADMIN), []);
    await keepPicture('no-gaps');
  } finally {
    await tidy();
    rmSync(uriOf('repo/routesense.json').fsPath, { force: true });
  }
});

test('Route Changes follows unsaved edits, and opens the code, also of a route that is gone', async () => {
  const ROWS = '.pane:has(.pane-header[aria-label^="Route Changes"]) .monaco-list-row';
  await command('routesense.showChanges');
  await page.getByText(/with main: No (route has changed|change was found)/).waitFor();
  await replace(USERS, "@Get(':id')", "@Get('by-id/:id')");
  await replace(USERS, "@Post(':id/roles/:role')", '// Gone');
  await comesToMatch(() => text(ROWS), /^POST \/v1\/users\/:id\/roles\/:role removed · breaking$/m);
  await comesToMatch(
    () => text(ROWS),
    /^GET \/v1\/users\/:id → GET \/v1\/users\/by-id\/:id moved · breaking · 1 broken caller\nweb\/users\.ts:1$/m,
  );
  await click(ROWS, '→');
  await comesToMatch(cursor, /^users\.controller\.ts: ¦findOne/);
  await keepPicture('changes');
  await click(ROWS, 'users.ts:1');
  await comesToMatch(cursor, /^users\.ts: /);
  await click(ROWS, 'removed');
  await comesToMatch(cursor, /^users\.controller\.ts: ¦grant/);
  match(vscode.window.activeTextEditor!.document.getText(), /@Post\(':id\/roles/);
});

test('the terminal starts', async () => {
  const file = uriOf('repo/from-terminal.txt').fsPath;
  equal(existsSync(file), false);
  const terminal = vscode.window.createTerminal();
  terminal.sendText('echo ran > from-terminal.txt');
  await becomes(() => existsSync(file), true);
  terminal.dispose();
});
