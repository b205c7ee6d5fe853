/** The colours that the editor really draws, in a dark and a light theme. */
import { equal } from 'node:assert';
import { open, replace, setSetting } from '../support/editing';
import { characterAt, page } from '../support/screen';
import { test } from '../support/suite';
import { eventually } from '../support/waiting';
import { PRODUCTS, USERS } from './files';

async function expectDistinctColours(name: string, ...marks: string[]) {
  await open(name);
  await eventually(async () => {
    const colours = await Promise.all(marks.map(async (marked) => (await characterAt(marked)).colour));
    equal(new Set(colours).size, marks.length, `${marks.join(', ')} are ${colours.join(', ')}`);
  });
}

for (const [theme, kind] of [
  ['Default Light Modern', 'vs'],
  ['Default Dark Modern', 'vs-dark'],
])
  test(`${theme}: templates are coloured in attributes, decorators and constants`, async () => {
    await setSetting('workbench.colorTheme', theme);
    await page.locator(`.monaco-workbench.${kind}`).waitFor();
    await expectDistinctColours(PRODUCTS, '"¦api/[controller]', 'api/[¦controller]', '{¦id:int:min', '{id:¦int:min');
    await expectDistinctColours(USERS, ':id/¦roles', 'roles/¦:role', 'roles/:¦role');
    await replace(USERS, "@Get(':id')", "@HttpGet('by/{id:guid}')");
    await expectDistinctColours(USERS, '¦by/{id', '{¦id:guid', '{id:¦guid', 'id¦:guid');
    await expectDistinctColours('shop-api/ApiRoutes.cs', '"¦api/customers', '{¦customerId', 'customerId:¦int');
  });
