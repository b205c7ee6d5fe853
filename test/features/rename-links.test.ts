import { describe, expect, test } from 'vitest';
import { action, expectRename, refusalOf } from '../support/features';

describe('with links', () => {
  const linked = (link: string, own = 'Ok()') =>
    action(
      `[HttpGet("{«i¦d»}", Name = "one")] public object Get(int «id») => ${own};\n[HttpPost] public object Add(Order o, int id) => ${link};`,
    );

  test('renames their keys', () => expectRename(linked('CreatedAtAction(nameof(Get), new { «id» = id }, new { id })')));

  test('renames a key that is also the variable', () => expectRename(linked('Ok()', 'Url.Link("one", new { «id» })')));

  test.each([
    ['id', 'n = id'],
    ['o.Id', 'n = o.Id'],
  ])('gives a key to new { %s }', (before, after) =>
    expectRename(
      linked(`CreatedAtRoute("one", new { ${before} }, o)`),
      'n',
      linked(`CreatedAtRoute("one", new { ${after} }, o)`).replace('¦', ''),
    ),
  );

  test.each([
    ['CreatedAtRoute("one", Values.Of(o), o)', /cannot be read/],
    ['CreatedAtRoute("one", new { id, renamed = 1 }, o)', /already passes/],
  ])('refuses beside %s', async (link, why) => expect(await refusalOf(linked(link))).toMatch(why));
});
