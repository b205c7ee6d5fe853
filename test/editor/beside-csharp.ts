/** examples/shop-api, with the stand-in for the C# extension registered before RouteSense and after it. */
import { equal, notEqual } from 'node:assert';
import { CUSTOMERS, ORDERS, PRODUCTS } from './features/files';
import { command, open, replace, squiggles } from './support/editing';
import { applyFix, characterAt, hoverUntil, keepPicture, page, rename, SUGGESTIONS, text } from './support/screen';
import { test } from './support/suite';
import { becomes, comesToMatch, eventually } from './support/waiting';

export { run } from './support/suite';

/** What the dark theme gives to a constant, which only the stand-in knows for one. */
const CONSTANT = 'rgb(79, 193, 255)';
const colourAt = async (marked: string) => (await characterAt(marked)).colour;
const isChecked = () => becomes(() => squiggles(PRODUCTS), ['foreign-syntax «:id»']);

for (const order of ['before', 'after']) {
  test(`stand-in ${order}: its semantic colours stay, beside those of a template in a constant`, async () => {
    await open(PRODUCTS);
    await isChecked();
    await command('standIn.register');
    if (order === 'before') await command('routesense.restart');
    await isChecked();
    await open(CUSTOMERS);
    await comesToMatch(() => text('.codelens-decoration a'), /customers/);
    await becomes(() => colourAt('ApiRoutes.¦Customer'), CONSTANT);
    await open('shop-api/ApiRoutes.cs');
    await eventually(async () => {
      notEqual(await colourAt('{¦customerId'), await colourAt('"¦api/customers'));
      equal(await colourAt('string ¦Customer'), CONSTANT);
    });
    await keepPicture(`colours-${order}`);
  });

  test(`stand-in ${order}: the hover and the completions of both are shown`, async () => {
    await open(ORDERS);
    await hoverUntil('{¦id:int}/lines', /^(?=.*From the stand-in)(?=.*\/api\/orders\/\d+\/lines)/s);
    await keepPicture(`hover-${order}`);
    await replace(ORDERS, '{id:int}/lines', '{id¦}/lines');
    await page.keyboard.type(':');
    await comesToMatch(() => text(`${SUGGESTIONS}.focused`), /^int/);
    await page.keyboard.type('From');
    await comesToMatch(() => text(SUGGESTIONS), /FromTheStandIn/);
  });

  test(`stand-in ${order}: F2 on a template renames it all`, async () => {
    const { document } = await open(ORDERS, '{¦id:int}/lines');
    await rename('number');
    await comesToMatch(() => document.getText(), /"\{number:int\}\/lines"[^]*Lines\(int number\) => Get\(number\)/);
  });

  test(`stand-in ${order}: F2 on a parameter ends in a whole rename`, async () => {
    const { document } = await open(ORDERS, 'Lines(int ¦id)');
    await rename('number');
    await comesToMatch(() => document.getText(), /Lines\(int number\) => Get\(number\)/);
    if (order === 'after') {
      await comesToMatch(async () => (await squiggles(ORDERS)).join(), /unbound-route-value «number»/);
      await hoverUntil('Lines(int ¦number)', /never reaches/);
      await keepPicture('half-renamed');
      await applyFix(/Rename \{id\} to \{number\}/);
    }
    await comesToMatch(() => document.getText(), /"\{number:int\}\/lines"/);
    await becomes(async () => (await squiggles(ORDERS)).filter((found) => !found.startsWith('ambiguous')), []);
  });
}
