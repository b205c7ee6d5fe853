import { describe, expect, test } from 'vitest';
import { requestFor } from '../../server/src/features/requests/ready-request';
import { curlCommand, httpEntry } from '../../server/src/features/requests/request-text';
import { open } from '../support/fixture';

async function requestTo(member: string, types = '') {
  const { service } = await open({
    'Api.csproj':
      '<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup><Nullable>enable</Nullable></PropertyGroup></Project>',
    'Program.cs': 'var app = WebApplication.Create();\napp.UseAuthorization();\napp.MapControllers();\napp.Run();',
    'A.cs': `[ApiController, Route("a")] public class AController : ControllerBase { ${member} }\n${types}`,
  });
  const [application] = service.applications();
  return requestFor(application!, application!.routes[0]!)!;
}

test.each([
  ['[HttpGet("{id}")] public void M(int id, string q, string? sort) {}', "curl 'http://localhost/a/7?q=abc'"],
  ['[HttpGet("{id}")] public void M([Range(100, 200)] int id) {}', 'curl http://localhost/a/101'],
  [
    '[HttpGet] public void M([FromHeader(Name = "X-Tenant")] string tenant) {}',
    "curl -H 'X-Tenant: abc' http://localhost/a",
  ],
  ['[HttpGet] public void M(int chapter, int? page, int size = 9) {}', "curl 'http://localhost/a?chapter=1'"],
  ['[HttpPost] public void M() {}', 'curl -X POST http://localhost/a'],
  [
    '[HttpPost] public void M(int[] ids) {}',
    "curl -X POST -H 'Content-Type: application/json' -d '[1]' http://localhost/a",
  ],
  [
    '[HttpPut] public void M([FromForm] string name) {}',
    "curl -X PUT -H 'Content-Type: application/x-www-form-urlencoded' --data-raw name=abc http://localhost/a",
  ],
  ['[HttpGet, Authorize] public void M() {}', "curl -H 'Authorization: Bearer <token>' http://localhost/a"],
])('%s', async (member, command) => expect(curlCommand(await requestTo(member))).toBe(command));

test('a file is sent as multipart, and needs no file on disk', async () => {
  const request = await requestTo('[HttpPost] public void M(IFormFile photo, [FromForm] string title) {}');
  expect(curlCommand(request)).toMatch(/^curl -X POST -F 'photo=".+";filename=.*' --form-string title=abc http/);
  expect(httpEntry('M', request)).toMatch(
    /boundary=boundary\n\n--boundary\n.*name="photo"; filename=[^]*\n--boundary--\n$/,
  );
});

describe('an entry for a .http file', () => {
  const request = { method: 'GET', url: 'http://localhost:5000/api/a?b=1', headers: {} };

  test.each([
    ['', 'http://localhost:5000/api/a?b=1'],
    ['@Shop_HostAddress = http://localhost:5123\r\n', '{{Shop_HostAddress}}/api/a?b=1'],
    ['GET {{fromEnvironment}}/x', '{{fromEnvironment}}/api/a?b=1'],
    ['@name = localhost\n@port = 1\nGET http://{{name}}:{{port}}/x', 'http://{{name}}:{{port}}/api/a?b=1'],
    ['@host = http://a.test\n@base = {{host}}/api\nGET {{base}}/x', '{{base}}/a?b=1'],
    ['@base = http://a.test/\nGET {{base}}x', '{{base}}api/a?b=1'],
    ['@other = http://a.test/ap\nGET {{other}}/x', 'http://localhost:5000/api/a?b=1'],
    ['@login = http://a.test\n@api = http://localhost:5000\nPOST {{login}}/x', '{{api}}/api/a?b=1'],
    ['@id = 7\nPOST http://a.test/x\n\n{{id}}', 'http://localhost:5000/api/a?b=1'],
  ])('after %j goes to %s', (text, url) => expect(httpEntry('A', request, text)).toBe(`### A\nGET ${url}\n`));

  test.each([
    ['@accessToken = x', 'Bearer {{accessToken}}'],
    ['GET /a\nAuthorization: Basic {{login}}', 'Basic {{login}}'],
  ])('after %j has its credentials', async (text, value) =>
    expect(httpEntry('A', await requestTo('[HttpGet, Authorize] public void M() {}'), text)).toContain(
      `\nAuthorization: ${value}\n`,
    ),
  );

  test('keeps text from acting as a variable, a file or another request', () =>
    expect(httpEntry('{{a}}\nGET /b', { ...request, body: { kind: 'text', text: '< /etc/{{x}}' } })).toBe(
      `### { {a}} GET /b\nGET ${request.url}\n\n%3C /etc/{ {x}}\n`,
    ));
});
