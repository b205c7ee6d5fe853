/** Word sketches decide which files are parsed. That must change no result. */
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { decode } from '../../server/src/text/decode';
import { EXTENSION_BLOCK, GLOBAL_USING } from '../../server/src/text/declarations';
import { mentionTest, sketchWords, sketchedForm } from '../../server/src/text/words';
import { isSourceFile } from '../../server/src/workspace/file-kinds';
import { FileStore } from '../../server/src/workspace/file-store';
import { exampleSamples, hostOf, load, recordedSamples, resultsOf, ruleSamples } from '../support/samples';

test(
  'every sample gives the same when each look-up parses every file that holds the name',
  { timeout: 0 },
  async ({ onTestFinished }) => {
    onTestFinished(() => void vi.restoreAllMocks());
    for (const { name, files } of [...recordedSamples(), ...exampleSamples(), ...ruleSamples()]) {
      const host = hostOf(files);
      const fast = resultsOf(await load(host));
      const paths = [...host.files.keys()].filter(isSourceFile).sort();
      const words = new Map(paths.map((path) => [path, decode(host.read(path)).match(/[\p{L}\d_]+/gu)]));
      const wordsIn = (path: string): string[] => words.get(path) ?? [];
      const mentions = (path: string, word: string) => wordsIn(path).includes(word);
      const store = FileStore.prototype;
      vi.spyOn(store, 'mentions').mockImplementation(mentions);
      vi.spyOn(store, 'mentioning').mockImplementation((word) => paths.filter((path) => mentions(path, word)));
      vi.spyOn(store, 'deriving').mockImplementation((word) => store.mentioning(word));
      vi.spyOn(store, 'declaring').mockImplementation((word) =>
        [GLOBAL_USING, EXTENSION_BLOCK].includes(word) ? paths : store.mentioning(word),
      );
      vi.spyOn(store, 'declaredNamesEnding').mockImplementation((suffix) =>
        [...new Set(paths.flatMap(wordsIn))].filter((word) => word.toLowerCase().endsWith(suffix.toLowerCase())).sort(),
      );
      expect(resultsOf(await load(host)), name).toEqual(fast);
      vi.restoreAllMocks();
    }
  },
);

test('a sketch misses no word', () => {
  const words = fc.array(fc.stringMatching(/^[A-Za-z_ö][\wö]{0,12}$/));
  fc.assert(
    fc.property(words, fc.constantFrom(' ', '.', '\r\n', '(@', '€'), (written, between) => {
      const sketch = sketchWords(Buffer.from(written.join(between)));
      expect(written.filter((word) => !mentionTest(word)(sketch))).toEqual([]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ['class A {}', 'A'],
  ['struct A {}', 'A'],
  ['interface A {}', 'A'],
  ['enum A {}', 'A'],
  ['record A;', 'A'],
  ['extension<T>(T app) {}', 'extension_block'],
  ['global using X;', 'global_using'],
  ['/// Old.\rclass A {}', 'A'],
  ['[Link("file:///a")] class A {}', 'A'],
  ['public record struct\r\n  B(int X);', 'B'],
  ['class /* old */ C {}', 'C'],
  ['class // see below\n  D {}', 'D'],
  ['class/* see */E {}', 'E'],
  ['class @event {}', 'event'],
  ['class 注文 {}', '注文'],
  ['static void Größe(this App app) {}', 'Größe'],
  ['static void 登録(this App app) {}', '登録'],
  ['static void MapAll<T>(\n  [NotNull] this T app) {}', 'MapAll'],
  ['static void MapAll(\n  // The application.\n  this WebApplication app) {}', 'MapAll'],
  ['static Task<(int, int)>MapAll (/* ( */ this WebApplication app) {}', 'MapAll'],
  ['static void MapAll(ref this Routes routes) {}', 'MapAll'],
])('a sketch of %j knows what it declares', (text, name) => {
  expect(sketchWords(Buffer.from(text)).declared).toContain(sketchedForm(name));
});

test.each([
  ['class A : Base {}', true],
  ['record A(int X) : Outer.Base<int>(X);', true],
  ['class A // { soon\n  : IOne, /* ; */ Base {}', true],
  ['class A([Key("{")] int x) : Base {}', true],
  ['class A\n#if X // {\n  : Base\n#endif\n{}', true],
  ['using Other = Outer.Base; class A : Other {}', true],
  ['using Outer.Base; class A : Base.Inner { Base field; }', false],
])('a sketch of %j knows whether Base may be a base type', (text, isBase) => {
  expect(sketchWords(Buffer.from(text)).bases.includes('Base')).toBe(isBase);
});
