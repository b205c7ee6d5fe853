/** From a URL, a call, a symbol or a lens to a route. */
import * as vscode from 'vscode';
import { command, cursor, open, setSetting } from '../support/editing';
import {
  click,
  hoverUntil,
  LENSES,
  page,
  PICKER_INPUT,
  PICKER_ROWS,
  text,
  texts,
  typeInPicker,
} from '../support/screen';
import { test } from '../support/suite';
import { becomes, comesToMatch } from '../support/waiting';
import { NEST, ORDERS, PRODUCTS, USERS } from './files';

const pickerText = async () => (await page.locator(PICKER_ROWS).allInnerTexts()).join('\n').replace(/\s+/g, ' ');

async function placesFrom(provider: string, name: string, marked: string) {
  const { uri, position } = await open(name, marked);
  const found = await command<(vscode.Location | vscode.DocumentHighlight)[] | undefined>(provider, uri, position);
  const show = async (place: vscode.Location | vscode.DocumentHighlight) => {
    const document = await vscode.workspace.openTextDocument('uri' in place ? place.uri : uri);
    return `${document.uri.path.split('/').at(-1)} ${document.getText(place.range)}`;
  };
  return Promise.all((found ?? []).map(show));
}

test('C#: a URL leads to its handler, from the keyboard', async () => {
  await open(PRODUCTS);
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.press('/');
  await typeInPicker('GET http://localhost:5080/api/orders/7/lines?page=2');
  await comesToMatch(pickerText, /OrdersController\.Lines.*id = 7/);
  await page.keyboard.press('Enter');
  await comesToMatch(cursor, /^OrdersController\.cs: public List<Line>\? ¦Lines\(/);
});

test('TypeScript: a URL leads to its handler, with Enter right after the paste', async () => {
  await command('routesense.goToRoute');
  await page.locator(`${PICKER_INPUT}:focus`).waitFor();
  await page.keyboard.insertText('POST /v1/users/7/roles/admin');
  await page.keyboard.press('Enter');
  await comesToMatch(cursor, /^users\.controller\.ts: ¦grant\(/);
});

test('a URL that reaches nothing shows the nearest routes and why each lost', async () => {
  await command('routesense.goToRoute');
  await typeInPicker('/api/orders/abc/lines');
  await comesToMatch(pickerText, /OrdersController\.Lines.*'abc' is not an int/);
  await typeInPicker('GET /api/orders/7/cancel');
  await comesToMatch(pickerText, /OrdersController\.Cancel.*only POST/);
});

test('Go to Symbol in Workspace takes a pasted URL', async () => {
  await open(PRODUCTS);
  await command('workbench.action.quickOpen', '#/api/orders/7/cancel');
  await comesToMatch(() => text(`${PICKER_ROWS}.focused`), /OrdersController\.Cancel/);
  await page.keyboard.press('Enter');
  await comesToMatch(cursor, /^OrdersController\.cs: public void ¦?Cancel/);
});

test('a call in TypeScript has a hover, and F12 leads to its handler in C#', async () => {
  await open(`${NEST}/web/client.ts`, '/api/ord¦ers');
  await hoverUntil('/api/ord¦ers', /OrdersController\.Lines/);
  await page.keyboard.press('F12');
  await comesToMatch(cursor, /^OrdersController\.cs: public List<Line>\? ¦?Lines/);
});

test('F12 leads from a .http file to the handler', async () => {
  await open('shop-api/shop.http', '/api/prod¦ucts/7');
  await page.keyboard.press('F12');
  await comesToMatch(cursor, /^ProductsController\.cs: public Product\? ¦?Get/);
});

test('the references of a route are its calls, in any language', async () => {
  const references = async () =>
    (await placesFrom('vscode.executeReferenceProvider', ORDERS, '}/li¦nes')).sort().join('\n');
  await comesToMatch(references, /client\.ts .*lines.*shop\.http .*lines/s);
});

test('a route parameter is highlighted with its uses, and F12 leads to what binds it', async () => {
  const highlights = () => placesFrom('vscode.executeDocumentHighlights', PRODUCTS, '{sl¦ug');
  await becomes(highlights, Array(3).fill('ProductsController.cs slug'));
  await page.keyboard.press('F12');
  await comesToMatch(cursor, /Find\(string ¦slug\)/);
});

test('a lens shows the full route above each handler, copies it, and can be turned off', async () => {
  await open(USERS);
  await becomes(() => texts(LENSES), ['GET /v1/users/:id', 'POST /v1/users/:id/roles/:role']);
  await open(ORDERS);
  await click(LENSES, 'POST /api/orders/{id:int}/cancel');
  await click(PICKER_ROWS, 'Copy as curl');
  await comesToMatch(
    () => vscode.env.clipboard.readText(),
    /^curl -X POST http:\/\/localhost:5080\/api\/orders\/\d+\/cancel$/,
  );

  await setSetting('routesense.codeLens.enabled', false);
  await becomes(() => texts(LENSES), []);
  await setSetting('routesense.codeLens.enabled', undefined);
  await comesToMatch(() => text(LENSES), /GET \/api\/orders\/\{id:int\}\/lines/);
});
