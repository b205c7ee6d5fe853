/** Squiggles, hovers and quick fixes. */
import { match, ok } from 'node:assert';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { cursor, open, replace, squiggles, tidy, uriOf } from '../support/editing';
import { applyFix, click, HOVER, hoverUntil, page } from '../support/screen';
import { test } from '../support/suite';
import { becomes, comesToMatch, eventually } from '../support/waiting';
import { CUSTOMERS, ORDERS, PRODUCTS, USERS } from './files';

test('the labelled faults of the example are found before any file is opened', async () => {
  await becomes(
    () => squiggles(ORDERS),
    ['ambiguous-route «"{id:int}"»', 'ambiguous-route «"{year:range(2000,2100)}"»'],
  );
  await becomes(() => squiggles(PRODUCTS), ['foreign-syntax «:id»']);
  await comesToMatch(async () => (await squiggles(CUSTOMERS)).join(), /^unbound-route-value «\w+»$/);
});

test('C#: a typed fault gets a squiggle, and its quick fix mends it', async () => {
  const { document } = await replace(ORDERS, '{id:int}/lines', '{id:¦}/lines');
  await page.keyboard.type('itn');
  await page.keyboard.press('Escape');
  await comesToMatch(async () => (await squiggles(ORDERS)).join(), /unknown-constraint «itn»/);
  await page.locator('.squiggly-error').first().waitFor({ state: 'attached' });
  await applyFix(/'int'/);
  await comesToMatch(() => document.getText(), /"\{id:int\}\/lines"/);
  await becomes(async () => (await squiggles(ORDERS)).filter((found) => !found.startsWith('ambiguous')), []);
});

test('TypeScript: a typed fault gets a squiggle, and its quick fix mends it', async () => {
  const { document } = await replace(USERS, "@Param('role')", "@Param('rol¦')");
  await comesToMatch(async () => (await squiggles(USERS)).join(), /«'?rol'?»/);
  await applyFix(/'role'/);
  await comesToMatch(() => document.getText(), /@Param\('role'\)/);
  await becomes(() => squiggles(USERS), []);
});

test('a quick fix silences a finding', async () => {
  const { document } = await open(PRODUCTS, '(":¦id")');
  await becomes(() => squiggles(PRODUCTS), ['foreign-syntax «:id»']);
  await applyFix(/(Silence|Disable|Ignore).*line/i);
  await comesToMatch(() => document.getText(), /routesense-disable-next-line foreign-syntax/);
  await becomes(() => squiggles(PRODUCTS), []);
});

test('a fix in another file says so and shows it, so that undo takes back the fix alone', async () => {
  const rival = '[HttpGet("/api/orders/{name}/lines")] public int Named(string name) => 1;';
  const other = await replace(ORDERS, '{id:int}/lines', '{id}/lines');
  const { document } = await replace(PRODUCTS, '[HttpPost]', `${rival.replace('/api', '/¦api')}\n[HttpPost]`);
  await comesToMatch(async () => (await squiggles(PRODUCTS)).join(), /ambiguous-route/);
  await applyFix(/Constrain '\{id\}' to int in OrdersController\.cs/);
  await comesToMatch(cursor, /^OrdersController\.cs: .*\{id:int¦\}\/lines/);
  await page.keyboard.press('ControlOrMeta+z');
  await comesToMatch(() => other.document.getText(), /"\{id\}\/lines"/);
  ok(document.getText().includes(rival));
});

test('a quick fix declares an unknown constraint in a new routesense.json', async () => {
  const isUnknown = async () => (await squiggles(ORDERS)).includes('unknown-constraint «tracking»');
  await replace(ORDERS, '{id:int}/lines', '{id:trac¦king}/lines');
  await becomes(isUnknown, true);
  try {
    await applyFix(/Declare the constraint/);
    await becomes(isUnknown, false);
    match((await vscode.workspace.openTextDocument(uriOf('shop-api/routesense.json'))).getText(), /"tracking"/);
  } finally {
    await tidy();
    rmSync(uriOf('shop-api/routesense.json').fsPath, { force: true });
  }
});

test('C#: the hover shows the full route, a URL that reaches it and one that does not', async () => {
  await open(PRODUCTS);
  await hoverUntil('{¦id:int:min(1)}', /\/api\/Products\/\{id:int:min\(1\)\}.*localhost:5080\/api\/Products\/\d+.*✗/s);
});

test('TypeScript: the hover shows the full route and a URL that reaches it', async () => {
  await open(USERS);
  await hoverUntil("@Get(':¦id')", /\/v1\/users\/:id.*localhost:3000\/v1\/users\/\w+/s);
});

test("a diagnostic's code leads to its rule's section of the installed page", async () => {
  await open(ORDERS);
  await hoverUntil('{¦id:int}")', /ambiguous-route/);
  await click(`${HOVER} a`, 'ambiguous-route');
  await eventually(async () => {
    const tops = page
      .frames()
      .map((frame) =>
        frame
          .evaluate(() => document.getElementById('ambiguous-route')?.getBoundingClientRect().top)
          .catch(() => undefined),
      );
    ok(
      (await Promise.all(tops)).some((top) => top !== undefined && Math.abs(top) < 100),
      'The section is not at the top.',
    );
  });
});

test('a folder that is created, renamed and deleted on disk leaves no stale squiggle', async () => {
  const path = (name: string) => uriOf(`shop-api/${name}`).fsPath;
  const text = 'public class LateController : ControllerBase { [HttpGet("late/:id")] public int Get() => 1; }';
  // A tool that keeps writing must not hold other changes back.
  const tool = setInterval(() => writeFileSync(path('progress.json'), String(Date.now())), 120);
  try {
    mkdirSync(path('Old'));
    // Written until it is seen, since VS Code starts to watch a folder some time after it opens it.
    await eventually(async () => {
      writeFileSync(path('Old/Late.cs'), text);
      ok((await squiggles('shop-api/Old/Late.cs')).length === 1);
    });
    renameSync(path('Old'), path('New'));
    await becomes(() => squiggles('shop-api/New/Late.cs'), ['foreign-syntax «:id»']);
    await becomes(() => squiggles('shop-api/Old/Late.cs'), []);
    rmSync(path('New'), { recursive: true });
    await becomes(() => squiggles('shop-api/New/Late.cs'), []);
  } finally {
    clearInterval(tool);
    for (const name of ['progress.json', 'Old', 'New']) rmSync(path(name), { recursive: true, force: true });
  }
});
