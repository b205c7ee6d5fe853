/** After any fix or rename in any sample, the code still parses, every comment is whole, and no new finding stands. */
import { parse } from '@babel/parser';
import { parse as parseJson, type ParseError } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { tokenize } from '../../server/src/languages/csharp/parser/lexer';
import type { Service } from '../../server/src/service';
import { compareSpans } from '../../server/src/text/span';
import { ROOT } from '../support/fixture';
import { exampleSamples, hostOf, load, recordedSamples, ruleSamples } from '../support/samples';
import { offersIn, withComments } from './edits';

/** Faults that were there before, and that the mended one had hidden. */
const UNCOVERED: Record<string, string[]> = {
  'conflict-two-helpers': ['missing-http-method'],
  'nest-two-legacy-wildcards': ['legacy-wildcard'],
};

const samples = [...recordedSamples(), ...ruleSamples(), ...exampleSamples()].map(withComments);

test.each(samples.map((sample) => [sample.name, sample] as const))('%s', async (sample, { files, comments }) => {
  const service = await load(hostOf(files));
  const before = rulesIn(service);
  for (const { title, edits, changed } of offersIn(service)) {
    const sorted = edits.map(({ at }) => at).sort(compareSpans);
    const overlapping = sorted.filter(
      (at, index) => at.file === sorted[index + 1]?.file && at.end > sorted[index + 1]!.start,
    );
    expect(overlapping, title).toEqual([]);
    for (const [name, text] of Object.entries(changed)) {
      if (isSound(name, files[name] ?? '{}')) expect(isSound(name, text), `${title}\n${text}`).toBe(true);
      const cut = comments.filter((comment) => files[name]?.includes(comment) && !text.includes(comment));
      expect(cut, `${title}\n${text}`).toEqual([]);
      await service.setText(`${ROOT}/${name}`, text);
    }
    const left = [...before, ...(UNCOVERED[sample] ?? [])];
    const added = rulesIn(service).filter((rule) => !left.includes(rule) || !left.splice(left.indexOf(rule), 1));
    expect(added, `${title}\n${Object.values(changed).join('\n')}`).toEqual([]);
    for (const name of Object.keys(changed)) service.forgetText(`${ROOT}/${name}`);
  }
  expect(rulesIn(service)).toEqual(before);
});

function rulesIn(service: Service) {
  return service.diagnostics().flatMap(({ rule, severity }) => (severity === 'hint' ? [] : [rule]));
}

/** C# is only held to its brackets here; compile.ts gives a sample of the results to its compiler. */
function isSound(name: string, text: string) {
  if (name.endsWith('.json')) {
    const errors: ParseError[] = [];
    parseJson(text, errors, { allowTrailingComma: true });
    return errors.length === 0;
  }
  if (/\.[mc]?[jt]s$/.test(name)) {
    try {
      return Boolean(parse(text, { sourceType: 'unambiguous', plugins: ['typescript', 'decorators-legacy'] }));
    } catch {
      return false;
    }
  }
  const marks = name.endsWith('.cs') ? tokenize(text).map((token) => token.text) : (text.match(/[(){}]/g) ?? []);
  const count = (mark: string) => marks.filter((each) => each === mark).length;
  return ['()', '[]', '{}'].every(([open, close]) => count(open!) === count(close!));
}
