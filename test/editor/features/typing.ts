/** Completion, signature help and rename, with real keys and VS Code's default settings. */
import * as vscode from 'vscode';
import { cursor, open, replace, uriOf } from '../support/editing';
import { page, SUGGESTIONS, text } from '../support/screen';
import { test } from '../support/suite';
import { becomes, comesToMatch } from '../support/waiting';
import { CUSTOMERS, NEST, ORDERS, PRODUCTS, USERS } from './files';

async function typeAndAccept(keys: string, suggestion: RegExp) {
  await page.keyboard.type(keys);
  await comesToMatch(() => text(`${SUGGESTIONS}.focused`), suggestion);
  await page.keyboard.press('Tab');
}

async function rename(newName: string) {
  await page.keyboard.press('F2');
  await page.locator('.rename-box input:focus').waitFor();
  await page.keyboard.type(newName);
  await page.keyboard.press('Enter');
}

test("C#: '{' offers the handler's parameter, and ':' the constraint that fits its type", async () => {
  await replace(ORDERS, '{id:int}/lines', 'lines/¦');
  await typeAndAccept('{', /^id\b/);
  await comesToMatch(cursor, /"lines\/\{id¦\}"/);
  await typeAndAccept(':', /^int\b/);
  await becomes(cursor, 'OrdersController.cs: [HttpGet("lines/{id:int¦}")]');
});

test("C#: '[' offers tokens", async () => {
  await replace(ORDERS, '{id:int}/lines', '{id:int}/¦');
  await typeAndAccept('[ac', /^action/);
  await comesToMatch(() => cursor().replace('¦', ''), /"\{id:int\}\/\[action\]"/);
});

test("C#: signature help names a constraint's arguments", async () => {
  await replace(ORDERS, '{id:int}/lines', '{id:range¦}/lines');
  await page.keyboard.type('(');
  await comesToMatch(() => text('.parameter-hints-widget.visible .signature'), /range\(min\w*, max\w*\)/);
});

test("TypeScript: a quote in @Param offers the route's parameters", async () => {
  await replace(USERS, "@Param('role')", '@Param(¦)');
  await typeAndAccept("'", /^role\b/);
  await comesToMatch(cursor, /@Param\('role¦'\)/);
});

test('TypeScript: a URL in fetch is completed from the C# routes', async () => {
  await replace(`${NEST}/web/client.ts`, '`/api/orders/${id}/lines`', "'¦'");
  await typeAndAccept('/hea', /health/);
  await comesToMatch(cursor, /fetch\('\/health¦'\)/);
});

test('C#: renaming a route parameter renames what binds it', async () => {
  const { document } = await open(PRODUCTS, '{sl¦ug:alpha}');
  await rename('name');
  await comesToMatch(() => document.getText(), /"\{name:alpha\}".*Find\(string name\).*p\.Slug == name\)/s);
});

test('C#: renaming a parameter of a prefix in a constant reaches every action under it', async () => {
  const { document } = await open('shop-api/ApiRoutes.cs', '{cust¦omerId');
  await rename('buyer');
  await comesToMatch(() => document.getText(), /\{buyer:int\}/);
  const actions = await vscode.workspace.openTextDocument(uriOf(CUSTOMERS));
  await comesToMatch(() => actions.getText(), /Orders\(int buyer\).*== buyer\).*Order\(int buyer,/s);
});

test('TypeScript: renaming a route parameter renames its @Param', async () => {
  const { document } = await open(USERS, "':i¦d/roles");
  await rename('userId');
  await comesToMatch(() => document.getText(), /':userId\/roles\/:role'\)\s+grant\(@Param\('userId'\) user/);
});

test("TypeScript: the language's own rename still works beside ours", async () => {
  const { document, uri, position } = await open(USERS, 'const gra¦nted');
  // Its server starts on its own time.
  await becomes(
    async () =>
      (await vscode.commands.executeCommand<unknown[]>('vscode.executeDocumentHighlights', uri, position))?.length,
    2,
  );
  await rename('result');
  await comesToMatch(() => document.getText(), /const result = .*return result;/s);
});
