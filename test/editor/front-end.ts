/** examples/shop-web beside examples/shop-api: calls against the routes. */
import * as vscode from 'vscode';
import { ORDERS } from './features/files';
import { open, squiggles, uriOf } from './support/editing';
import { applyFix, click, hoverUntil, LENSES, page, rename, text } from './support/screen';
import { test } from './support/suite';
import { becomes, comesToMatch } from './support/waiting';

export { run } from './support/suite';

const CALLS = 'shop-web/src/orders.ts';

test('the labelled broken call has a squiggle that names the route meant, and a fix', async () => {
  const { document } = await open(CALLS, '/or¦der/$');
  await comesToMatch(async () => (await squiggles(CALLS)).join(), /^unmatched-call «[^»]*order[^»]*»$/);
  await hoverUntil('/or¦der/$', /\/api\/orders\/\{id:int\}\/cancel/);
  await applyFix(/^(?!Declare).*orders/);
  await comesToMatch(() => document.getText(), /`\/orders\/\$\{id\}\/cancel`/);
  await becomes(() => squiggles(CALLS), []);
});

test("a lens counts a handler's callers, and shows them", async () => {
  await open(ORDERS);
  await click(LENSES, '2 callers');
  await comesToMatch(() => text('.peekview-widget .ref-tree'), /^(?=.*shop\.http)(?=.*orders\.ts)/s);
  await page.keyboard.press('Escape');
});

test('F2 on a literal segment changes the calls that spell it', async () => {
  const { document } = await open(ORDERS, '}/li¦nes');
  await rename('items');
  await comesToMatch(() => document.getText(), /"\{id:int\}\/items"/);
  for (const name of [CALLS, 'shop-api/shop.http'])
    await comesToMatch(
      async () => (await vscode.workspace.openTextDocument(uriOf(name))).getText(),
      /orders\/.+\/items/,
    );
});
