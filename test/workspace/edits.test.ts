/** What an edit rebuilds, and that nothing stale survives it. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MVC_PROGRAM, ROOT, open } from '../support/fixture';
import { exampleSamples, hostOf, load, recordedSamples, resultsOf, ruleSamples } from '../support/samples';

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const RUNS = Number(process.env.FUZZ_RUNS ?? 300);

const step = fc.record({
  kind: fc.constantFrom('cut', 'paste', 'drop-line', 'comment', 'borrow', 'delete', 'copy', 'close', 'restore'),
  isSaved: fc.boolean(),
  picks: fc.tuple(...Array.from({ length: 3 }, () => fc.noBias(fc.nat(99_999)))),
});

test('after any edits, the answers are those of a fresh start', { timeout: 0 }, async () => {
  const samples = [...recordedSamples(), ...exampleSamples(), ...ruleSamples()];
  const pick = <T>(items: T[], index: number) => items[index % items.length]!;
  const property = fc.asyncProperty(
    fc.noBias(fc.nat(samples.length - 1)),
    fc.array(step, { minLength: 3 }),
    async (index, steps) => {
      const { files } = samples[index]!;
      const neighbour = pick(samples, index + 1).files;
      const host = hostOf(files);
      const service = await load(host);
      const unsaved = new Map<string, string>();
      const change = async (name: string, text: string | undefined, isSaved: boolean) => {
        const path = `${ROOT}/${name}`;
        if (text !== undefined && !isSaved) {
          unsaved.set(path, text);
          return service.setText(path, text);
        }
        if (text === undefined) host.files.delete(path);
        else host.files.set(path, text);
        return service.refresh([path]);
      };

      resultsOf(service);
      for (const {
        kind,
        isSaved,
        picks: [first, second, third],
      } of steps) {
        const name = pick(Object.keys(files), first!);
        const path = `${ROOT}/${name}`;
        const text = unsaved.get(path) ?? String(host.files.get(path) ?? '');
        const [at, from] = [second! % (text.length + 1), third! % (text.length + 1)];
        const lines = text.split('\n');
        const other = pick(Object.keys(neighbour), second!);
        if (kind === 'cut') await change(name, text.slice(0, at) + text.slice(at + (third! % 12)), isSaved);
        if (kind === 'paste')
          await change(name, text.slice(0, at) + text.slice(from, from + 40) + text.slice(at), isSaved);
        if (kind === 'drop-line') await change(name, lines.toSpliced(second! % lines.length, 1).join('\n'), isSaved);
        if (kind === 'comment')
          await change(name, lines.toSpliced(second! % lines.length, 0, '// a note').join('\n'), isSaved);
        if (kind === 'borrow') await change(other, neighbour[other], isSaved);
        if (kind === 'delete') await change(name, undefined, true);
        if (kind === 'copy') await change(`more/${name}`, text, isSaved);
        if (kind === 'restore') await change(name, files[name], isSaved);
        if (kind === 'close' && unsaved.delete(path)) service.forgetText(path);
        const fresh = hostOf({});
        for (const [file, content] of [...host.files, ...unsaved]) fresh.files.set(file, content);
        expect(resultsOf(service)).toEqual(resultsOf(await load(fresh)));
      }
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: RUNS });
});

describe('work', () => {
  const controller = (template: string) =>
    `public class AController : ControllerBase { [HttpGet(${template})] public int Get() => 1; }`;
  const host = (name: string) => ({
    [`${name}/${name}.csproj`]:
      '<Project Sdk="Microsoft.NET.Sdk.Web"><ItemGroup><ProjectReference Include="../lib/lib.csproj" /></ItemGroup></Project>',
    [`${name}/Program.cs`]: MVC_PROGRAM,
    [`${name}/A.cs`]: controller('Paths.Home'),
    [`${name}/Mailer.cs`]: 'public class Mailer { public void Send() { } }',
  });
  const FILES = {
    ...host('one'),
    ...host('two'),
    'lib/lib.csproj': '<Project Sdk="Microsoft.NET.Sdk" />',
    'lib/Paths.cs': 'public static class Paths { public const string Home = "home"; }',
  };

  async function workOf(name: string, text: string) {
    const { service } = await open(FILES);
    service.diagnostics();
    const before = service.work();
    await service.setText(`${ROOT}/${name}`, text);
    service.diagnostics();
    const after = service.work();
    return [after.filesRead - before.filesRead, after.stages.application - before.stages.application];
  }

  test.each([
    ['a controller reads one file and rebuilds one application', 'one/A.cs', controller('"b"'), [1, 1]],
    ['a shared constant rebuilds both', 'lib/Paths.cs', FILES['lib/Paths.cs'].replace('home', 'b'), [1, 2]],
    ['a file without routes does nothing', 'one/Mailer.cs', 'public class Mailer { int Count; }', [0, 0]],
    ['the same text does nothing', 'one/A.cs', controller('Paths.Home'), [0, 0]],
  ])('an edit of %s', async (_, name, text, work) => expect(await workOf(name, text)).toEqual(work));

  test('files that cannot matter are never parsed', async () => {
    const others = Array.from({ length: 200 }, (_, index) => [`one/S${index}.cs`, `class Service${index} : Base { }`]);
    const [few, many] = await Promise.all([open(FILES), open({ ...FILES, ...Object.fromEntries(others) })]);
    expect(resultsOf(many.service)).toEqual(resultsOf(few.service));
    expect(many.service.work()).toEqual(few.service.work());
  });
});
