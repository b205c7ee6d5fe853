/** What an edit redoes in binding and in the libraries, and how their routes are renamed. */
import { expect, test } from 'vitest';
import { perHandler } from '../../../server/src/rules/binding/handlers';
import { expectRename, refusalOf } from '../../support/features';
import { MVC_PROGRAM, ROOT, open } from '../../support/fixture';

const controller = (name: string, template: string) =>
  `public class ${name}Controller : ControllerBase { [HttpGet("${template}")] public void Get(int id) { } }`;
const endpoint = (name: string, template: string) =>
  `using FastEndpoints; public class ${name} : EndpointWithoutRequest { public override void Configure() => Get("${template}"); }`;
const trigger = (name: string, template: string) =>
  `public class ${name} { [Function("${name}")] public void Run([HttpTrigger(Route = "${template}")] HttpRequest r) { } }`;

test.each([
  ['controllers', MVC_PROGRAM, controller],
  ['FastEndpoints', 'var app = WebApplication.Create(args); app.UseFastEndpoints(); app.Run();', endpoint],
  ['functions', '', trigger],
])('an edit checks only the edited handler of %s', async (_, program, write) => {
  const { service } = await open({ 'Program.cs': program, 'A.cs': write('A', 'a'), 'B.cs': write('B', 'b') });
  const checked: string[] = [];
  const check = perHandler(({ all }) => (checked.push(all[0].handler.at.file), []));
  const run = () => [...check(service.applications()[0]!, { lines: (path) => service.lines(path) })];
  run();
  await service.setText(`${ROOT}/B.cs`, write('B', 'b/{id}'));
  run();
  expect(checked).toEqual([`${ROOT}/A.cs`, `${ROOT}/B.cs`, `${ROOT}/B.cs`]);
});

test('renames the key of a Route call with its template', () =>
  expectRename(`using FastEndpoints; var app = WebApplication.Create(args); app.UseFastEndpoints(); app.Run();
    public class A : EndpointWithoutRequest {
      public override void Configure() => Get("cats/{«i¦d»}");
      public override Task HandleAsync(CancellationToken ct) => Send.OkAsync(Route<int>("«id»"));
    }`));

test('renames a function’s parameter, unless another binding names the value', async () => {
  const code = (parameter: string) =>
    `public class A { [Function("A")] public void Run([HttpTrigger(Route = "a/{«i¦d»}")] HttpRequest r, ${parameter}) { } }`;
  await expectRename(code('int «id»'));
  expect(await refusalOf(code('[BlobInput("items/{id}")] string text'))).toContain('a meaning of its own');
});
