/** Every prefix of every sample file, as if it were being typed, can be analysed and asked about. */
import { expect, test } from 'vitest';
import { ROOT } from '../support/fixture';
import { exampleSamples, hostOf, load, ruleSamples } from '../support/samples';

const files = [...ruleSamples(), ...exampleSamples()].flatMap((sample) =>
  Object.keys(sample.files).map((name) => [`${sample.name}/${name}`, name, sample.files] as const),
);

test.each(files)('%s', { timeout: 0 }, async (_, name, sample) => {
  const service = await load(hostOf(sample));
  const file = `${ROOT}/${name}`;
  const text = sample[name]!;
  for (let offset = 0; offset < text.length; offset++) {
    // One more space of indentation is nothing new.
    if (/\n +$/.test(text.slice(Math.max(offset - 40, 0), offset))) continue;
    await service.setText(file, text.slice(0, offset));
    const spans = [
      ...service
        .diagnostics()
        .flatMap(({ at, fixes = [] }) => [at, ...fixes.flatMap(({ edits }) => edits.map((edit) => edit.at))]),
      ...service.applications().flatMap(({ routes }) => routes.flatMap(({ at, handler }) => [at, handler.at])),
      (await service.hover({ file, offset }))?.at,
      ...(await service.completions({ file, offset })).map(({ edit }) => edit.at),
    ];
    const outside = spans.filter(
      (at) => at?.file === file && !(0 <= at.start && at.start <= at.end && at.end <= offset),
    );
    expect(outside, text.slice(Math.max(offset - 60, 0), offset)).toEqual([]);
  }
});
