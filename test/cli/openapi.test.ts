import { Validator } from '@seriousme/openapi-schema-validator';
import { describe, expect, test } from 'vitest';
import { withoutCase } from '../../server/src/cli/formats/openapi/pattern';
import { WEB_PROJECT, folderWith, program, routesense } from './command';
import { SAMPLES } from './samples';

/** Besides the schema, OpenAPI demands that paths differ by more than names, and that each name is declared. */
async function validDocument(files: Record<string, string>) {
  const { code, json, stderr } = await routesense(folderWith(files), 'routes --format openapi');
  const { paths } = json();
  expect([code, await new Validator().validate(json())]).toEqual([0, { valid: true }]);
  const keys = Object.keys(paths).map((path) => path.replace(/\{.*?\}/g, '{}'));
  expect(keys).toEqual([...new Set(keys)]);
  for (const [path, item] of Object.entries(paths)) {
    for (const { parameters = [] } of Object.values(item))
      expect(parameters.filter((each) => each.in === 'path').map(({ name }) => `{${name}}`)).toEqual(
        path.match(/\{.*?\}/g) ?? [],
      );
  }
  const schemaAt = (path: string, method = 'get') => paths[path][method].parameters[0].schema;
  return { paths, stderr, schemaAt };
}

test('a document without routes is valid', async () => expect((await validDocument({})).paths).toEqual({}));

test('ASP.NET Core', async () => {
  const { paths, schemaAt, stderr } = await validDocument(SAMPLES['ASP.NET Core']!);
  expect(stderr).toBe('');
  expect(schemaAt('/orders/{id}')).toEqual({ type: 'integer', format: 'int32', minimum: 1 });
  expect(schemaAt('/orders/{id}', 'put')).toEqual({ type: 'string', format: 'uuid' });
  expect(schemaAt('/pages/{page}')).toEqual({ type: 'integer', format: 'int64' });
  expect(schemaAt('/tags/{tag}')).toEqual({ type: 'string', minLength: 2, maxLength: 8, pattern: '^[a-zA-Z]*$' });
  expect(Object.keys(paths)).toEqual(expect.arrayContaining(['/pages', '/blobs', '/files/{name}.{extension}']));
  expect(Object.keys(paths['/blobs/{path}'])).toEqual(expect.arrayContaining(['get', 'post', 'delete']));
});

test('Web API 2', async () => {
  const { paths, schemaAt, stderr } = await validDocument(SAMPLES['Web API 2']!);
  expect(stderr).toBe('');
  expect(paths['/api/Books'].get.summary).toBe('BooksController.GetAll');
  expect(paths['/api/Books/{id}'].get.summary).toBe('BooksController.GetOne');
  expect(schemaAt('/shelves/{row}')).toEqual({ type: 'integer', format: 'int32', minimum: 1, maximum: 9 });
});

test('NestJS', async () => {
  const { paths, schemaAt } = await validDocument(SAMPLES.NestJS!);
  expect(Object.keys(paths)).toEqual([
    '/cats/{id}',
    '/cats/newest',
    '/cats/{id}/toys/{toy}',
    '/cats/{id}/toys',
    '/cats/{id}/files/{path}',
    '/cats/{id}/files',
    '/cats/range/{from}-{to}/all',
  ]);
  expect(schemaAt('/cats/{id}')).toEqual({ type: 'number' });
});

describe('an operation', () => {
  const operationOf = async (line: string, more = '') =>
    Object.values((await validDocument({ 'Program.cs': program(line) + more })).paths['/a'])[0];

  test('has its query and header parameters', async () =>
    expect(
      await operationOf(
        'app.MapGet("/a", (int page, Guid[] ids, bool? all, [FromHeader(Name = "X-Key")] string key) => 1);',
      ),
    ).toMatchObject({
      parameters: [
        { name: 'page', in: 'query', required: true, schema: { type: 'integer' } },
        { name: 'ids', in: 'query', schema: { type: 'array', items: { format: 'uuid' } } },
        { name: 'all', in: 'query', required: false, schema: { type: 'boolean' } },
        { name: 'X-Key', in: 'header', schema: { type: 'string' } },
      ],
    }));

  test('has its body', async () =>
    expect(await operationOf('app.MapPost("/a", (Order order) => 1);', 'record Order(int Count);')).toMatchObject({
      requestBody: { required: true, content: { 'application/json': { example: { count: 1 } } } },
    }));

  test('says who may call it, and that it is deprecated', async () => {
    const line = 'app.MapGet("/a", [Obsolete] () => 1).RequireAuthorization("Admin");';
    expect(await operationOf(line)).toMatchObject({
      deprecated: true,
      security: [{ credentials: [] }],
      'x-access': { kind: 'authorized', by: ['Admin'] },
    });
    expect(await operationOf('app.MapGet("/a", () => 1);')).toMatchObject({ security: [] });
  });
});

test('declared API versions are filled in', async () => {
  const controller = (name: string, route: string, ...versions: string[]) =>
    `[ApiController, Route("${route}"), ${versions.map((version) => `ApiVersion("${version}")`).join()}]
     public class ${name}Controller : ControllerBase { [HttpGet] public int All() => 1; }`;
  const { paths, stderr } = await validDocument({
    'Api.csproj': WEB_PROJECT,
    'Program.cs': `var builder = WebApplication.CreateBuilder(args);
      builder.Services.AddControllers();
      builder.Services.AddApiVersioning().AddMvc();
      var app = builder.Build();
      app.MapControllers();
      app.Run();`,
    'Controllers.cs': [
      controller('Old', 'v{version:apiVersion}/orders', '1.0', '1.5'),
      controller('New', 'v{version:apiVersion}/orders', '2.0'),
      controller('Users', 'users', '1.0', '2.0'),
    ].join('\n'),
  });
  expect([Object.keys(paths).sort(), stderr]).toEqual([['/users', '/v1.5/orders', '/v1/orders', '/v2/orders'], '']);
  expect(paths['/v2/orders'].get.summary).toBe('NewController.All');
  expect(paths['/users'].get.parameters).toEqual([
    { name: 'api-version', in: 'query', required: true, schema: { type: 'string', enum: ['1.0', '2.0'] } },
  ]);
});

test('says what it leaves out, and why', async () => {
  const { paths, stderr } = await validDocument({
    'a/A.csproj': WEB_PROJECT,
    'a/Program.cs': program(
      'app.MapGet("/x/{id:int}", (int id) => id);',
      'app.MapGet("/x/{slug}", (string slug) => slug);',
      'app.MapMethods("/dav", ["PROPFIND"], () => 1);',
      'app.MapGet("/broken/{", () => 1);',
    ),
    'b/B.csproj': WEB_PROJECT,
    'b/Program.cs': program('app.MapGet("/x/{id}", (int id) => id);'),
  });
  expect(Object.keys(paths)).toEqual(['/x/{id}']);
  expect(stderr.trimEnd().split('\n').sort()).toEqual([
    expect.stringMatching(/a\/Program.cs:3: .*one operation/),
    expect.stringMatching(/a\/Program.cs:4: .*no such method/),
    expect.stringMatching(/a\/Program.cs:5: .*not valid/),
    expect.stringMatching(/b\/Program.cs:2: .*--project/),
  ]);
});

describe('a pattern without flags', () => {
  test.each([
    ['^(v|ver)\\d+$', '^([vV]|[vV][eE][rR])\\d+$'],
    ['^[a-f0-9x]{8}$', '^[a-fA-F0-9xX]{8}$'],
    ['^[^a-zA-Z]\\w\\.é$', '^[^a-zA-Z]\\w\\.[éÉ]$'],
  ])('%s is %s', (source, pattern) => expect(withoutCase(source)).toEqual([pattern]));

  test.each(['(a)\\1', '[à-ÿ]', '\\p{L}', '\\-'])('%s has none', (source) => expect(withoutCase(source)).toEqual([]));
});
