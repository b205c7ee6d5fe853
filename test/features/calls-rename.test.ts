/** Renaming a literal segment changes the marked words, and nothing else. */
import { expect, test } from 'vitest';
import { server } from '../support/calls';
import { open } from '../support/fixture';

async function renamed(files: Record<string, string>, name = 'purchases') {
  const { service, cursor, apply, textOf, show } = await open(files);
  const renaming = service.rename(cursor, name);
  if (!renaming || !('edits' in renaming)) throw new Error(`No edits: ${JSON.stringify(renaming)}`);
  await apply(renaming.edits);
  for (const [file, marked] of Object.entries(files)) expect(textOf(file)).toBe(marked.replace(/«.*?»/g, name));
  return { service, unchanged: ('unchanged' in renaming ? (renaming.unchanged ?? []) : []).map(show) };
}

test('a prefix changes in the calls, forms and requests of all its routes', async () => {
  const { service, unchanged } = await renamed({
    ...server(`var orders = app.MapGroup("/api/«ord¦ers»");
orders.MapGet("/{id}", (int id) => id);
orders.MapPost("/{id}/cancel", (int id) => id);
app.MapGet("/api/shops/orders", () => 1);`),
    'web/a.ts':
      "const ROOT = '/api/«orders»';\nfetch(`${ROOT}/7`); fetch(`/api/«orders»/${id}?from=orders`); fetch('/api/shops/orders');",
    'Api/Views/A.cshtml': '<form method="post" action="/api/«orders»/@Model.Id/cancel"></form>',
    'a.http': 'GET {{host}}/api/«Orders»/7',
  });
  expect(unchanged).toEqual([]);
  expect(service.diagnostics()).toEqual([]);
});

test('a call whose base holds the word, or shares it with other calls, is named instead', async () => {
  const { unchanged } = await renamed({
    ...server('app.MapGet("/«a¦pi»/orders", () => 1);\napp.MapGet("/api/shops", () => 1);'),
    'web/a.ts':
      "const shop = axios.create({ baseURL: '/api' });\nshop.get('/orders'); shop.get('/shops');\nfetch(`${base}/orders`);",
  });
  expect(unchanged.map((place) => place.replace(/.*«/, '«'))).toEqual(["«'/orders'»", '«`${base}/orders`»']);
});

test('a name that is no segment is refused', async () => {
  const { service, cursor } = await open(server('app.MapGet("/ord¦ers", () => 1);'));
  expect(service.rename(cursor, 'a?b')).toEqual({ refusal: expect.stringContaining('a segment holds only') });
});
