import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate, { type IGrammar } from 'vscode-textmate';
import manifest from '../../package.json';

const { resolve } = createRequire(import.meta.url);
const HOSTS = { 'source.cs': 'csharp', 'source.ts': 'typescript' };
const MARKS = { variable: 'name', 'entity.name.function.route': 'constraint', 'entity.name.function.pre': 'token' };
const KINDS = { ...MARKS, keyword: 'mark', 'constant.numeric': 'value', 'string.regexp': 'regex', constant: 'escape' };

await oniguruma.loadWASM(readFileSync(resolve('vscode-oniguruma/release/onig.wasm')));

/** The language's real grammar, with the injections that package.json declares or without them. */
async function load(scope: keyof typeof HOSTS, isInjected: boolean) {
  const injections = isInjected ? manifest.contributes.grammars.filter(({ injectTo }) => injectTo.includes(scope)) : [];
  const paths = new Map(
    manifest.contributes.grammars.map(({ scopeName, path }) => [scopeName, resolve(`../../${path}`)]),
  );
  paths.set(scope, resolve(`tm-grammars/grammars/${HOSTS[scope]}.json`));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (name) => (paths.has(name) ? JSON.parse(readFileSync(paths.get(name)!, 'utf8')) : null),
    getInjections: (name) => (name === scope ? injections.map(({ scopeName }) => scopeName) : undefined),
  });
  return (await registry.loadGrammar(scope))!;
}

function tokensOf(grammar: IGrammar, code: string) {
  let stack = textmate.INITIAL;
  return code.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({ text: line.slice(startIndex, endIndex), scopes }));
  });
}

async function language(scope: keyof typeof HOSTS, wrap: (code: string) => string) {
  const [injected, plain] = await Promise.all([load(scope, true), load(scope, false)]);
  const outsideStrings = (grammar: IGrammar, code: string) =>
    tokensOf(grammar, wrap(code)).filter(({ scopes }) => !scopes.some((name) => name.startsWith('string.')));
  const expectNoLeak = (code: string) => {
    expect(outsideStrings(injected, code)).toEqual(outsideStrings(plain, code));
  };
  return {
    expectNoLeak,
    /** What is coloured, but for punctuation; and all that is not in a string must be as without the injection. */
    coloured(code: string) {
      expectNoLeak(code);
      return tokensOf(injected, wrap(code))
        .filter(({ scopes }) => scopes.at(-1)!.endsWith('.route'))
        .map(({ text, scopes }) => [
          Object.entries(KINDS).find(([start]) => scopes.at(-1)!.startsWith(start))![1],
          text,
        ])
        .flatMap(([kind, text]) => (kind === 'mark' ? [] : `${kind}:${text}`))
        .join(' ');
    },
  };
}

const anyTemplate = fc.string({ unit: fc.constantFrom(...'{}[]():=?*/\\"\'`@$ a', 'regex(', '{id:') });

describe('C#', async () => {
  const { coloured, expectNoLeak } = await language(
    'source.cs',
    (code) => `${code}\nclass After { int a = b ? 1 : 2; }`,
  );

  test.each([
    ['[Route("api/[controller]/{id:int:min(1)}")]', 'token:[controller] name:id constraint:int constraint:min value:1'],
    ['class C { [HttpGet("{page=1}/{*rest}", Name = "{no}")] void M() { } }', 'name:page value:1 name:rest'],
    ['class C { void M([HttpTrigger("get", Route = "items/{id:int}")] Request r) { } }', 'name:id constraint:int'],
    ['class C { void Configure() {\n  Get("/items/{id}");\n  cache.Get("{no}"); } }', 'name:id'],
    ['[Authorize, HttpPost(template: "{name}.{ext?}")]', 'name:name name:ext'],
    ['[Route("{{a}}/[[b]]")]', 'escape:{{ escape:}} escape:[[ escape:]]'],
    [
      String.raw`[HttpGet(@"{a:regex(^(\d{{3}})?$)}/{b}")]`,
      String.raw`name:a constraint:regex regex:^(\d{{3}})?$ name:b`,
    ],
    ['[RoutePrefix("""{a:length(1,2)}""")]', 'name:a constraint:length value:1,2'],
    ['app.MapGroup("/{tenant}").MapGet("/[x]/{**path}", () => "{no}");', 'name:tenant name:path'],
    ['app.MapGet(\n    "/{id}",\n    Find);', 'name:id'],
    ['app.MapControllerRoute("default", "{controller=Home}/{id?}");', 'name:controller value:Home name:id'],
    ['[HttpGet("{id/{b")]', 'name:id name:b'],
  ])('colours %s', (code, expected) => expect(coloured(code)).toBe(expected));

  test.each([
    '// [HttpGet("{id}")]',
    '/* app.MapGet("/{id}", F); */',
    'log.Info("{action} by {id}");',
    'var s = "[HttpGet(\\"{id}\\")]";',
    'app.MapGet($"/{prefix}/a", F);',
    '[HttpGet("{id:int)]',
  ])('leaves %s alone', (code) => expect(coloured(code)).toBe(''));

  test('never changes what lies outside a string', () =>
    fc.assert(
      fc.property(anyTemplate, fc.constantFrom('[HttpGet("¦")]', '[Route(@"¦")]', 'a.MapGet("¦", F);'), (text, code) =>
        expectNoLeak(code.replace('¦', () => text)),
      ),
      { seed: 5, numRuns: 300 },
    ));
});

describe('TypeScript', async () => {
  const wrap = (code: string) => `class C {\n  ${code}\n  find(id: string) { return a ? b : '/:c'; }\n}`;
  const { coloured, expectNoLeak } = await language('source.ts', wrap);

  test.each([
    ["@Get(':id/files/*path')", 'name:id name:path'],
    ['@Post("users{/:id}")', 'name:id'],
    ['@Put(`:from-:to?`)', 'name:from name:to'],
    [String.raw`@Get(':id(\\d+)/a\\:b')`, String.raw`name:id regex:\\d+`],
    ["@Get(['a/:x', 'b/:y'])", 'name:x name:y'],
    ["@Route('api/[controller]/{tenant}')", 'token:[controller] name:tenant'],
    ["@HttpGet('{id:int:min(1)}')", 'name:id constraint:int constraint:min value:1'],
    ["@Get('{userId}/posts/{postId}')", 'name:userId name:postId'],
    ["@Controller({\n path: 'teams/:team',\n host: ':no.test' })", 'name:team'],
  ])('colours %s', (code, expected) => expect(coloured(code)).toBe(expected));

  test.each([
    "// @Get(':id')",
    "@Header('Link', ':id')",
    '@Get(`${base}/:id`)',
    "@Get(':id)",
    "@Get('file{.json}')",
    "options = { path: ':id' };",
  ])('leaves %s alone', (code) => expect(coloured(code)).toBe(''));

  test('never changes what lies outside a string', () =>
    fc.assert(
      fc.property(
        anyTemplate,
        fc.constantFrom("@Get('¦')", '@Get(["¦"])', '@Get(`¦`)', "@HttpGet('¦')"),
        (text, code) => expectNoLeak(code.replace('¦', () => text)),
      ),
      { seed: 5, numRuns: 300 },
    ));
});

describe('Express', async () => {
  const { coloured } = await language('source.ts', (code) => `${code}\nconst after = a ? 1 : 2;`);

  test.each([
    ["usersRouter.get('/:id/files/*rest', list);", 'name:id name:rest'],
    ['app.use("/teams/:team", teams);', 'name:team'],
    ["http.get('/a/:b'); app.get('view:engine');", ''],
  ])('%s', (code, parts) => expect(coloured(code)).toBe(parts));
});
