import { expect, test } from 'vitest';
import { expectDiagnostics, expectFix } from '../support/fixture';

const endpoint = (template: string) => `app.MapGet(${template}, (HttpContext context) => context.Request.RouteValues);`;
const action = (template: string) => ({
  'PetsController.cs': `public class PetsController : ControllerBase\n{\n    [HttpGet(${template})] public object Get() => RouteData.Values;\n}`,
});

test.each([
  ['invalid-template', '"/a/«{id»"', '"/a/{id}"'],
  ['invalid-template', '"/a/«{id:int»/b"', '"/a/{id:int}/b"'],
  ['invalid-template', '"/a/«{id}}»"', '"/a/{id}"'],
  ['invalid-template', '"/a/id«}»"', '"/a/{id}"'],
  ['invalid-template', '"/a/«/»b"', '"/a/b"'],
  ['invalid-template', '"«~»a"', '"~/a"'],
  ['invalid-template', '"/a«?page={page}»"', '"/a"'],
  ['invalid-template', '"/a/{id}«?»"', '"/a/{id?}"'],
  ['invalid-template', '"/a/{«id?»:int}"', '"/a/{id:int?}"'],
  ['invalid-template', '"/a/{*rest«?»}"', '"/a/{*rest}"'],
  ['invalid-template', '"/a/{page=1«?»}"', '"/a/{page=1}"'],
  ['invalid-template', '"/a/«:id?»"', '"/a/{id?}"'],
  ['invalid-template', '@"/a/{id:regex(^\\d«{3}-\\d{2}»$)}"', '@"/a/{id:regex(^\\d{{3}}-\\d{{2}}$)}"'],
  ['invalid-template', '$"/a/«{{id»"', '$"/a/{{id}}"'],
  ['foreign-syntax', '"/a/«:id»/b"', '"/a/{id}/b"'],
  ['foreign-syntax', '$"/a/«:id»"', '$"/a/{{id}}"'],
  ['foreign-syntax', '"/a/«<int:id>»"', '"/a/{id:int}"'],
  ['foreign-syntax', '"/a/«$»{id}"', '"/a/{id}"'],
  ['foreign-syntax', '"/a/«*»"', '"/a/{**rest}"'],
  ['misleading-template', '"/a« »"', '"/a"'],
  ['misleading-template', '"/a«%20»b"', '"/a b"'],
  ['misleading-template', '"/a«\\\\»{id}"', '"/a/{id}"'],
  ['misleading-template', '"/{lang«?»}/about"', '"/{lang}/about"'],
  ['misleading-template', '"/a/{id:regex(«^[[a-z]]+$»)}"', '"/a/{id:regex(^[a-z]+$)}"'],
  ['misleading-template', '@"/a/{id:regex(«^\\\\d+\\\\.\\\\d$»)}"', '@"/a/{id:regex(^\\d+\\.\\d$)}"'],
  ['unknown-constraint', '"/a/{id:«itn»}"', '"/a/{id:int}"'],
  ['unknown-constraint', '"/a/{id:«uuid»}"', '"/a/{id:guid}"'],
  ['unknown-constraint', '"/a/{id:«string»}"', '"/a/{id}"'],
  ['unknown-constraint', '"/a/{id:« int»}"', '"/a/{id:int}"'],
  ['unknown-constraint', '"/a/{id:«int »?}"', '"/a/{id:int?}"'],
  ['unknown-constraint', '"/a/{id:«minlenght»(2)}"', '"/a/{id:minlength(2)}"'],
  ['unknown-constraint', '"/a/{id:«int,min»(1)}"', '"/a/{id:int:min(1)}"'],
  ['unknown-constraint', '"/a/{id:«min(1»}"', '"/a/{id:min(1)}"'],
  ['invalid-constraint', '"/a/{id:«range(9,1)»}"', '"/a/{id:range(1,9)}"'],
  ['invalid-constraint', '"/a/{id:«range(1-9)»}"', '"/a/{id:range(1,9)}"'],
  ['invalid-constraint', '"/a/{id:«int(5)»}"', '"/a/{id:int}"'],
  ['unsatisfiable-constraint', '"/a/{id:«regex(^/d+$)»}"', '"/a/{id:regex(^\\\\d+$)}"'],
  ['unsatisfiable-constraint', '@"/a/{id:«regex(/^\\d+$/)»}"', '@"/a/{id:regex(^\\d+$)}"'],
])('%s: %s becomes %s', (rule, faulty, fixed) => expectFix(endpoint(faulty), rule, endpoint(fixed)));

test.each([
  ['unknown-token', '"«[controler]»"', '"[controller]"'],
  ['unknown-token', '"«[ action ]»"', '"[action]"'],
  ['invalid-template', '"«[action»/a"', '"[action]/a"'],
  ['invalid-template', '"{id:regex(^«[a-c]»[0-9]$)}"', '"{id:regex(^[[a-c]][[0-9]]$)}"'],
  ['invalid-template', '"{id:regex(^«[a-c]»$)}"', '"{id:regex(^[[a-c]]$)}"'],
  ['invalid-template', '"{id:regex(^«[a-c]»{2}$)}"', '"{id:regex(^[[a-c]]{{2}}$)}"'],
])('%s in an attribute: %s becomes %s', (rule, faulty, fixed) => expectFix(action(faulty), rule, action(fixed)));

test('a fix goes to the constant that holds the fault', () =>
  expectFix(
    {
      'Program.cs': endpoint('Paths.One'),
      'Paths.cs': 'static class Paths { public const string One = "/a/{id:«itn»}"; }',
    },
    'unknown-constraint',
    { 'Paths.cs': 'static class Paths { public const string One = "/a/{id:int}"; }' },
  ));

test('a contradiction is told in words', async () => {
  const { diagnostics } = await expectDiagnostics(endpoint('"/a/{id:«min(5):max(1)»}"'), 'unsatisfiable-constraint');
  expect(diagnostics[0].message).toBe(
    'No value is both a whole number of at least 5 and a whole number of at most 1, so requests for this route get a 404.',
  );
});
