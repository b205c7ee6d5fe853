/** Work that touches no route costs none, and a limit that may cost routes leaves a gap. */
import { describe, expect, test } from 'vitest';
import { program } from './programs';

const LAST = 'app.MapGet("/last", () => 1);';
const numbers = (count: number) => `new[] { ${Array.from({ length: count }, (_, index) => index).join()} }`;
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index + 1)).join('\n');

async function read(code: string) {
  const { routes, service, match } = await program(code);
  const limits = service
    .applications()
    .flatMap((application) => application.gaps().filter(({ kind }) => kind === 'limit'));
  return { routes: routes(), limits: limits.map(({ message }) => message), match };
}

describe('no route is lost and no gap is left by', () => {
  test.each([
    ['a seeding loop', 'var all = new List<string>(); for (var i = 0; i < 500000; i++) all.Add($"{i}");'],
    [
      'nested loops',
      `var all = new List<int>(); ${lines(6, (n) => `for (var i${n} = 0; i${n} < 100; i${n}++)`)} all.Add(i1);`,
    ],
    [
      'nested queries',
      `var s = ${numbers(60)}; var t = s.Select(a => s.Select(b => s.Select(c => s.Select(d => a + b + c + d))));`,
    ],
    ['many loops', lines(60, () => 'for (var a = 0; a < 100; a++) for (var b = 0; b < 100; b++) Console.Write(a);')],
    ['a recursion that doubles', 'int Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2); Fib(40);'],
    ['calls that double', `int F0() => 1; ${lines(40, (n) => `int F${n}() => F${n - 1}() + F${n - 1}();`)} F40();`],
    ['a list that doubles', `var all = new List<int> { 1 }; ${lines(40, () => 'all.AddRange(all);')}`],
  ])('%s', async (_, code) =>
    expect(await read(`${code}\n${LAST}`)).toMatchObject({ routes: ['GET /last Program.lambda'], limits: [] }),
  );
});

test('what a loop that was cut short leaves behind is unknown', async () => {
  const { routes } = await read('var n = 0; for (var i = 0; i < 500000; i++) n = n + 1; app.MapGet($"/{n}", () => 1);');
  expect(routes).toEqual(['GET /⟨n⟩ Program.lambda (unresolved)']);
});

test('a loop is followed turn by turn', async () =>
  expect((await read('for (var i = 0; i < 300; i++) app.MapGet($"/p{i}", () => 1);')).routes).toHaveLength(300));

test('the turns past the limit are a gap', async () => {
  const { limits, match } = await read(`foreach (var n in ${numbers(5010)}) app.MapGet($"/p/{n}", () => 1);${LAST}`);
  expect(limits).toEqual([expect.stringContaining('5,000 turns')]);
  expect(['/p/7', '/p/5005', '/last', '/other'].map((url) => match(`GET ${url}`))).toEqual([
    'Program.lambda',
    'unknown',
    'Program.lambda',
    'not-found',
  ]);
});

describe('recursion', () => {
  const mount = (test: string) =>
    `void Mount(IEndpointRouteBuilder g, int n) { g.MapGet("/x", () => 1); if (${test}) Mount(g.MapGroup("/d"), n + 1); } Mount(app, 0);`;

  test('is followed as far as source shows', async () => {
    const { routes, limits } = await read(mount('n < 9'));
    expect([routes.length, limits]).toEqual([10, []]);
  });

  test.each(['n < Outside.Depth', 'n < 500'])('leaves a gap where %s', async (condition) => {
    const { limits, match } = await read(mount(condition));
    expect(limits).toHaveLength(1);
    expect(match(`GET ${'/d'.repeat(60)}/x`)).toBe('unknown');
  });
});

describe('code that the parser or the stack cannot hold leaves a gap', () => {
  const blocks = (depth: number, inner: string) => '{'.repeat(depth) + inner + '}'.repeat(depth);
  const HIDDEN = 'app.MapGet("/hidden", () => 1);';
  test.each([
    ['blocks at the top', blocks(300, HIDDEN)],
    ['blocks in a method', `Map(app); void Map(WebApplication app) ${blocks(300, HIDDEN)}`],
    ['a long chain', `app${'.MapGroup("")'.repeat(400)}.MapGet("/hidden", () => 1);`],
    [
      'deep blocks in deep calls',
      `void F0() { ${HIDDEN} } ${lines(40, (n) => `void F${n}() ${blocks(150, `F${n - 1}();`)}`)} F40();`,
    ],
  ])('%s', async (_, code) => {
    const { limits, match } = await read(`${code}\n${LAST}`);
    expect([limits.length, match('GET /hidden'), match('GET /last')]).toEqual([1, 'unknown', 'Program.lambda']);
  });
});

test("an extension that wraps the framework's method of its name does not call itself", async () => {
  const wrapper = `class Settings { } static class E {
    public static void UseCors(this IApplicationBuilder app, Settings settings) { if (settings.On) app.UseCors(new CorsOptions()); }
    public static void UseHsts(this IApplicationBuilder app, Outside options) => app.UseHsts(options.Inner); }`;
  expect((await read(`app.UseCors(new Settings()); app.UseHsts(null); ${LAST} ${wrapper}`)).limits).toEqual([]);
});

test('a range is a list', async () =>
  expect((await read('foreach (var v in Enumerable.Range(1, 2)) app.MapGet($"/v{v}", () => 1);')).routes).toEqual([
    'GET /v1 Program.lambda',
    'GET /v2 Program.lambda',
  ]));

test('an extension that passes on to its overload reaches it', async () => {
  const overloads = `static class E {
    public static void Mount(this WebApplication app, PathString? root) { var text = root?.ToString(); app.Mount(text); }
    public static void Mount(this WebApplication app, string root) => app.MapGet("/a", () => 1); }`;
  expect(await read(`app.Mount(Outside.Root); ${overloads}`)).toMatchObject({
    routes: ['GET /a E.lambda'],
    limits: [],
  });
});
