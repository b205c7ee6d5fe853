/** The Routes view. */
import * as vscode from 'vscode';
import { command, cursor, replace } from '../support/editing';
import { click, page, text, texts, typeInPicker, VIEW_ROWS } from '../support/screen';
import { test } from '../support/suite';
import { becomes, comesToMatch } from '../support/waiting';
import { ORDERS } from './files';

async function showAll() {
  await command('routesense.clearFilter');
  await command('routesense.groupByPath');
  await command('routesense.showRoutes');
  await comesToMatch(() => text(VIEW_ROWS), /^ShopApi 16 routes[^\n]*\n\/api /);
}

async function filter(words: string) {
  void command('routesense.filterRoutes');
  await typeInPicker(words);
  await page.keyboard.press('Enter');
}

async function chooseInMenu(row: string, entry: string) {
  // A row's tooltip would lie over the others.
  await page.mouse.move(0, 0);
  await click(VIEW_ROWS, row, 'right');
  // The menu ignores the mouse for a moment after it opens, but not the keyboard.
  const item = page.locator('.monaco-menu .action-item', { hasText: entry });
  await item.hover();
  await item.and(page.locator('.focused')).waitFor();
  await page.keyboard.press('Enter');
}

test('the view lists both applications with faults and statuses, and a click opens the handler', async () => {
  await showAll();
  await comesToMatch(
    () => text(VIEW_ROWS),
    /^ShopApi 16 routes · 2 errors · 2 warnings$.*^POST \/dev\/reset conditional.*^\S+ 2 routes$/ms,
  );
  await page.locator(VIEW_ROWS, { hasText: 'OrdersController.InYear' }).locator('.codicon-error').waitFor();
  await click(VIEW_ROWS, 'OrdersController.Cancel');
  await comesToMatch(cursor, /^OrdersController\.cs: public void ¦Cancel/);
});

test('the view follows unsaved edits, and opens a handler where it is now', async () => {
  await showAll();
  await replace(ORDERS, '[HttpPost("{id:int}/cancel")]', '\n\n[HttpPut("{id:int}/withdraw")]');
  await click(VIEW_ROWS, 'PUT /{id:int}/withdraw');
  await comesToMatch(cursor, /^OrdersController\.cs: public void ¦Cancel/);
});

test('the view is filtered, and grouped by controller', async () => {
  await showAll();
  await command('routesense.groupByController');
  await filter('get lines');
  await becomes(
    () => texts(VIEW_ROWS),
    [
      'ShopApi 1 route',
      'OrdersController 1 route',
      'GET /api/orders/{id:int}/lines OrdersController.Lines · anonymous',
    ],
  );
});

test('a route is copied as a URL and added to a .http file from its menu', async () => {
  await showAll();
  await chooseInMenu('OrdersController.Lines', 'Copy Route as URL');
  await comesToMatch(() => vscode.env.clipboard.readText(), /^http:\/\/localhost:5080\/api\/orders\/\d+\/lines$/);
  await chooseInMenu('ProductsController.Create', 'Add Route to a .http File');
  await becomes(cursor, 'shop.http: ¦POST {{shop}}/api/Products');
  await comesToMatch(
    () => vscode.window.activeTextEditor!.document.getText(),
    /\/lines\r?\n\r?\n### ProductsController\.Create/,
  );
});
