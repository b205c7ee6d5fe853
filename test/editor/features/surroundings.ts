/** Configuration, status, output, restart, the walkthrough, and folders that come and go. */
import { ok } from 'node:assert';
import { rmSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { command, cursor, open, outputText, replace, squiggles, uriOf } from '../support/editing';
import { click, languageStatus, page, PICKER_ROWS, SUGGESTIONS, text } from '../support/screen';
import { test } from '../support/suite';
import { becomes, comesToMatch, eventually } from '../support/waiting';
import { ORDERS, PRODUCTS, USERS } from './files';

test('routesense.json is completed from its schema, and takes effect before it is saved', async () => {
  const name = 'shop-api/routesense.json';
  void command('routesense.openConfiguration');
  await click(PICKER_ROWS, 'shop-api');
  await comesToMatch(cursor, /^routesense\.json/);
  const { uri, position } = await open(name, '"rules": {¦}');
  await eventually(async () => {
    const { items } = await command<vscode.CompletionList>('vscode.executeCompletionItemProvider', uri, position);
    ok(items.some(({ label }) => label === 'foreign-syntax'));
  });
  await page.keyboard.type('"foreign');
  await comesToMatch(() => text(`${SUGGESTIONS}.focused`), /foreign-syntax/);
  await page.keyboard.press('Escape');

  await replace(name, '"foreign"', '"foreign-syntax": "off"');
  await becomes(() => squiggles(PRODUCTS), []);
  await command('workbench.action.revertAndCloseActiveEditor');
  rmSync(uri.fsPath);
  await becomes(() => squiggles(PRODUCTS), ['foreign-syntax «:id»']);
});

test('the language status counts the routes', async () => {
  await open(ORDERS);
  await comesToMatch(languageStatus, /18 routes in 2 applications · no gaps/);
});

test('a restart reads the workspace again, keeps unsaved text, and does not revive a deleted file', async () => {
  const starts = () => outputText().match(/ShopApi: \d+ routes/g)?.length ?? 0;
  await replace(PRODUCTS, '(":id")', '("{id:itn}")');
  await command('routesense.showOutput');
  await becomes(starts, 1);
  const gone = uriOf('shop-api/Gone.cs');
  writeFileSync(gone.fsPath, 'public class GoneController : Controller { [HttpGet(":id")] public int Get() => 1; }');
  await open('shop-api/Gone.cs');
  rmSync(gone.fsPath);
  await command('routesense.restart');
  await becomes(starts, 2);
  await becomes(() => squiggles(PRODUCTS), ['unknown-constraint «itn»']);
  await becomes(() => squiggles('shop-api/Gone.cs'), []);
  await command('workbench.action.closePanel');
});

test('the walkthrough opens, with its picture', async () => {
  await eventually(async () => {
    await command('workbench.action.openWalkthrough', 'routesense.routesense#start');
    ok((await text('.getting-started-step')).includes('See every route'));
  });
  const picture = page.locator('.getting-started-media img');
  await eventually(async () => ok(await picture.evaluate((image: HTMLImageElement) => image.naturalWidth > 0)));
});

test('a folder that leaves the workspace takes its routes along', async () => {
  const handlers = async () =>
    (await command<vscode.SymbolInformation[]>('vscode.executeWorkspaceSymbolProvider', 'GET /v1/users')).map(
      ({ location }) => location.uri.toString(),
    );
  await becomes(handlers, [uriOf(USERS).toString()]);
  vscode.workspace.updateWorkspaceFolders(1, 1);
  await becomes(handlers, []);
});
