import { describe, test } from 'vitest';
import { action, controller, expectDefinitions, expectReferences, expectSpans, nest } from '../support/features';

describe('the definition', () => {
  test.each([
    ['of a parameter is what binds it', action('[HttpGet("{i¦d}")] public int A(int «id») => id;')],
    ['of a binder is the parameter', controller('[HttpGet] public int A(int sh¦op) => 1;', '{«shop»}')],
    ['of a key is the parameter', 'app.MapGet("/{«id»}", ([FromRoute(Name = "i¦d")] int n) => n);'],
    [
      'may be a property',
      'app.MapGet("/{i¦d}", ([AsParameters] Q q) => 1);\nclass Q { public int «Id» { get; set; } }',
    ],
    ['of a use is left to the language', 'app.MapGet("/{id}", (int id) => i¦d);'],
    [
      'of a prefix is each action',
      controller('[HttpGet] public int «A»() => 1;\n[HttpPut] public int «B»() => 1;', 'a¦b'),
    ],
    ["of a constant's name is left to the language", 'const string P = "/a";\napp.MapGet(¦P, () => 1);'],
    ['of a Nest parameter is what binds it', nest("@Get(':i¦d') find(@Param('id') «key»: string) {}")],
    ['of a Nest key is the parameter', nest("@Get() find(@Param('sh¦op') key: string) {}", ':«shop»')],
  ])('%s', (_, files) => expectDefinitions(files));
});

describe('the references of a parameter', () => {
  test('reach across files', () =>
    expectReferences({
      'A.cs': action(
        '[HttpGet(R.One)] public int A(int «id») => «i¦d»;\n[HttpPut("{id}")] public int B(int id) => id;',
      ),
      'R.cs': 'class R { public const string One = "{«id»}"; }',
    }));

  test('are found where a rename is refused', () =>
    expectReferences(action('[HttpGet("{«i¦d»}")] [HttpGet("a")] public int A(int «id») => «id»;')));

  test('take in the keys under a Nest prefix', () =>
    expectReferences(
      nest("@Get() a(@Param('«shop»') «shop») { return «shop»; }\n@Put() b(@Param('«shop»') s) {}", ':«sh¦op»'),
    ));
});

test('highlights stay in the file', () =>
  expectSpans(
    {
      'A.cs': action('[HttpGet(R.One)] public int A(int «i¦d») => «id»;'),
      'R.cs': 'class R { public const string One = "{id}"; }',
    },
    ({ service, cursor }) => service.highlights(cursor).map(({ at }) => at),
  ));
