/** Sets the scene for each screenshot, inside VS Code. A picture is the box around some elements. */
import { join } from 'node:path';
import { command, open, replace, setSetting, tidy } from '../../test/editor/support/editing';
import * as screen from '../../test/editor/support/screen';
import { comesToMatch } from '../../test/editor/support/waiting';

const PRODUCTS = 'shop-api/Controllers/ProductsController.cs';
const ORDERS = 'shop-api/Controllers/OrdersController.cs';
const MARGIN = 10;

export async function run() {
  await screen.connectToScreen();
  const { page, HOVER, LENSES, PICKER_ROWS, SUGGESTIONS, VIEW_ROWS } = screen;
  const shows = (selector: string, pattern: RegExp) => comesToMatch(() => screen.text(selector), pattern);
  const code = (text: string) => `.view-line > span:has-text("${text}")`;
  const lens = (text: string) => `${LENSES}:has-text("${text}")`;
  await setSetting('editor.renderLineHighlight', 'none');
  await setSetting('editor.lightbulb.enabled', 'off');
  await setSetting('editor.hover.above', false);
  await setSetting('editor.guides.indentation', false);
  await command('workbench.action.closeSidebar');

  await open(PRODUCTS);
  await shows(LENSES, /min\(1\)/);
  await screen.hoverUntil('{¦id:int:min(1)}', /localhost/);
  await take('hover', lens('min(1)'), HOVER);

  await open(ORDERS);
  await shows(LENSES, /cancel/);
  await screen.hoverUntil('{¦year:range', /AmbiguousMatchException.*localhost|AmbiguousMatchException.*ties/s);
  await take('conflict', lens('orders/{id:int}'), code('Get(int id)'), HOVER);

  await replace(ORDERS, '{id:int}/lines', '{id¦}/lines');
  await page.keyboard.type(':');
  await shows(`${SUGGESTIONS}.focused`, /^int/);
  await take('completion', lens('/lines'), '.suggest-widget.visible');

  await open('shop-web/src/orders.ts');
  await screen.hoverUntil('/or¦der/$', /^(?!.*(Loading|Checking for)).*unmatched-call/s);
  await take('call', code('linesOf'), HOVER);

  await command('routesense.goToRoute');
  await screen.typeInPicker('GET http://localhost:5080/api/orders/7/cancel');
  await comesToMatch(() => page.locator(PICKER_ROWS).first().innerText(), /only POST/);
  await take('go-to-route', '.quick-input-widget');

  await command('routesense.showRoutes');
  await screen.click(VIEW_ROWS, 'OrdersController.Lines');
  await shows(LENSES, /orders\/\{id:int\}\/lines/);
  await take('routes-view', '.part.sidebar .title', `${VIEW_ROWS}:has-text("/health")`, code('RemoveAll'));
}

async function take(name: string, ...selectors: string[]) {
  const boxes = await Promise.all(selectors.map((selector) => screen.page.locator(selector).first().boundingBox()));
  const edges = boxes.flatMap((box) => (box ? [{ ...box, right: box.x + box.width, bottom: box.y + box.height }] : []));
  const margin = selectors.length > 1 ? MARGIN : 0;
  const x = Math.min(...edges.map((edge) => edge.x)) - margin;
  const y = Math.min(...edges.map((edge) => edge.y)) - margin / 2;
  const width = Math.max(...edges.map((edge) => edge.right)) + margin - x;
  const height = Math.max(...edges.map((edge) => edge.bottom)) + margin / 2 - y;
  const path = join(process.env.ROUTESENSE_ROOT ?? '.', 'media', `${name}.png`);
  await screen.page.screenshot({ path, clip: { x, y, width, height }, animations: 'disabled' });
  await tidy();
}
