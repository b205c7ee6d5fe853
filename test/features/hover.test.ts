import { describe, expect, test } from 'vitest';
import { withoutMarkup } from '../../server/src/features/hover/markdown';
import { action, controller, nest } from '../support/features';
import { open, type Files } from '../support/fixture';

async function hoverIn(files: Files) {
  const { service, cursor } = await open(files);
  return (await service.hover(cursor))?.markdown;
}

describe('on a template', () => {
  test('shows the route, URLs that reach it, one that does not, and the parameters', async () => {
    const markdown = await hoverIn({
      'Shop.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web" />',
      'Properties/launchSettings.json': '{ "profiles": { "a": { "applicationUrl": "https://localhost:7001" } } }',
      'A.cs': action('[HttpGet("{i¦d:int}/{tab?}", Name = "one")] public int Get(int id, string tab) => 1;'),
    });
    expect(markdown?.split('\n')).toEqual([
      '**GET** `/orders/{id:int}/{tab?}` → OrdersController.Get',
      '',
      '✓ `GET https://localhost:7001/orders/7/abc`  ',
      '✓ `GET https://localhost:7001/orders/7`  ',
      "✗ `GET https://localhost:7001/orders/abc/abc` — 'abc' is not an int",
      '',
      '- `id`: an int → `int id`',
      '- `tab`: any text; may be left out → `string tab`',
      '',
      "Named 'one'.",
      '',
      expect.stringContaining('Who may call it cannot be told from source'),
    ]);
  });

  test('does so in TypeScript', async () => {
    const markdown = await hoverIn(nest("@Get(':i¦d') find(@Param('id') id: number) {}\n@Post(':id') save() {}"));
    expect(markdown?.split('\n')).toEqual([
      '**GET** `/orders/:id` → OrdersController.find',
      '',
      '✓ `GET /orders/7`  ',
      '✗ `POST /orders/7` — only GET; it goes to OrdersController.save',
      '',
      '- `id`: any text → `id: number`',
      '',
      'Who may call it cannot be told from source.',
    ]);
  });

  test('says what takes the requests of a route that none reaches', async () =>
    expect(await hoverIn(nest("@Get(':id') find() {}\n@Get('ne¦w') form() {}"))).toContain(
      'No request was found that reaches this handler.  \n✗ `GET /orders/new` — goes to OrdersController.find',
    ));

  test('shows what is not known as such', async () => {
    const markdown = await hoverIn('if (on) app.MapGroup(settings.Root).MapGet("/a¦", () => 1);');
    expect(markdown).toContain('`settings.Root` cannot be read from source.');
    expect(markdown).toContain('Registered only if `on`.');
  });

  test('marks a URL that depends on code which cannot be read', async () => {
    const files = {
      'Program.cs': 'app.MapGet("/{a:sl¦ug}", (string a) => a);',
      'routesense.json': '{ "constraints": { "slug": {} } }',
    };
    expect(await hoverIn(files)).toMatch(/^\? `GET \/abc` — It depends on .*slug/m);
  });

  test('reads a type and its bounds as one', async () =>
    expect(await hoverIn('app.MapGet("/{i¦d:int:min(1)}", () => 1);')).toContain('- `id`: an int of at least 1'));

  test('gives the content type without which a fallback would take the request', async () =>
    expect(await hoverIn('app.MapPost("/a¦", (IFormFile file) => 1);\napp.MapFallback(() => 1);')).toContain(
      '✓ `POST /a (Content-Type: multipart/form-data)`',
    ));

  test('says what a token stands for', async () =>
    expect(await hoverIn(controller('[HttpGet] public int A() => 1;', '[contr¦oller]'))).toMatch(
      /^`\[controller\]` stands for `Orders`\./,
    ));

  test('lists the routes under a prefix, after the parameter at the cursor', async () => {
    const actions = ['A', 'B', 'C'].map((name) => `[HttpGet("${name}")] public int ${name}() => 1;`).join('\n');
    expect(await hoverIn(controller(actions, '{sh¦op:guid}'))).toMatch(
      /^`shop`: a GUID\.\n\n---\n\nPart of 3 routes:\n\n- \*\*GET\*\* `\/{shop:guid}\/A` → OrdersController\.A\n/,
    );
  });

  test('says nothing on other strings', async () =>
    expect(await hoverIn('app.MapGet("/a", () => "/a¦");')).toBeUndefined());
});

describe('on a conventional pattern', () => {
  const site = (patterns: string, actions: string) => ({
    'Program.cs': `var app = WebApplication.Create();\n${patterns}`,
    'Home.cs': `public class HomeController : Controller { ${actions} }`,
  });
  const PATTERN = 'app.MapControllerRoute("d", "{controller=Home}/{action=Index}/{id?}¦");';

  test('lists the actions that it reaches, and those that it does not', async () => {
    const actions =
      'public int Index() => 1; [HttpPost] public int Save() => 1; public int A() => 1; public int A(int id) => 1;';
    expect((await hoverIn(site(PATTERN, actions)))?.split('\n')).toEqual([
      'Reaches 2 actions:',
      '',
      '- **ANY** `/Home/Index/{id?}` → HomeController.Index',
      '- **POST** `/Home/Save/{id?}` → HomeController.Save',
      '',
      'No request was found that goes through this pattern to HomeController.A.',
    ]);
  });

  test('and on the verb of an action, shows its URLs', async () =>
    expect(await hoverIn(site(PATTERN.replace('¦', ''), '[Http¦Post] public int Save() => 1;'))).toContain(
      '✓ `POST /Home/Save`',
    ));

  test('lists many by controller', async () => {
    const actions = Array.from({ length: 30 }, (_, index) => `public int A${index}() => 1;`).join(' ');
    expect(await hoverIn(site(PATTERN, actions))).toBe(
      'Reaches 30 actions:\n\n- **HomeController**: A0, A1, A2, A3, A4, A5, A6, A7, A8, and 21 more',
    );
  });

  test("and on an action's name, shows the URLs that lead there", async () =>
    expect(await hoverIn(site(PATTERN.replace('¦', ''), 'public int Ind¦ex() => 1;'))).toContain(
      '✓ `GET /Home/Index`  \n✓ `GET /`',
    ));
});

describe("users' text", () => {
  test('stays text', async () => {
    const name = '[x](command:a) <b>*y*</b> https://a.test $(zap)';
    const markdown = await hoverIn(`app.MapGet("/a\`b¦", () => 1).WithName("${name}");`);
    expect(markdown).toContain('``/a`b``');
    expect(markdown).toContain(String.raw`\[x\](command:a) \<b\>\*y\*\</b\> https\://a.test \$(zap)`);
    expect(withoutMarkup(markdown!)).toContain(`Named '${name}'.`);
  });

  test('cannot end a link', async () => {
    const { service, cursor } = await open('app.MapGet("/a¦", Get_1);\nint Get_1() => 1;');
    expect((await service.hover(cursor, () => 'file:///a (1)/b.cs'))?.markdown).toContain(
      String.raw`[Program.Get\_1](file:///a%20%281%29/b.cs)`,
    );
  });
});
