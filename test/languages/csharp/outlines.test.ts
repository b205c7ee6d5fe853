/** A helper's file outdates start-up only where a route depends on its code. */
import { expect, test } from 'vitest';
import { program } from './programs';

const HELPERS = `public static class Helpers {
  public const string Policy = "p";
  public static bool IsSet(string value) => value != null;
  public static string NameOf(int n) { return string.Concat("n", n.ToString()); }
}`;
const SERVICES = 'if (Helpers.IsSet(args[0])) Outside.Add(Helpers.Policy, Helpers.NameOf(1));';

test('a key in a helper that no route uses leaves the application as it is', async () => {
  const { service } = await program(`${SERVICES} app.MapGet("/a", () => 1);`, { 'Helpers.cs': HELPERS });
  const [before] = service.applications();
  await service.setText('/ws/Helpers.cs', `// why\n${HELPERS.replace('"p"', '"q"')}`);
  expect(service.applications()[0]).toBe(before);
});

test.each([
  ['Helpers.Policy', '"p"', '/q'],
  ['Helpers.NameOf(1)', '"n"', '/q1'],
])('a route that uses %s follows it', async (template, literal, path) => {
  const { service, routes } = await program(`${SERVICES} app.MapGet(${template}, () => 1);`, { 'Helpers.cs': HELPERS });
  routes();
  await service.setText('/ws/Helpers.cs', HELPERS.replace(literal, '"q"'));
  expect(routes()).toEqual([`GET ${path} Program.lambda`]);
});
