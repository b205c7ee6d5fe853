import fc from 'fast-check';
import ignore from 'ignore';
import { expect, test } from 'vitest';
import { ignoreTest } from '../../server/src/workspace/ignore-rules';

const joined = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength }).map((parts) => parts.join(''));

test('the quick search before the patterns changes no verdict', () => {
  const pattern = joined(
    ['a', 'B', '.', '/', '*', '**', '?', '[aB]', '[a-c]', '[!a]', '!', '#', ' ', '\\', '-', 'é', '$', '('],
    5,
  );
  const name = joined(['a', 'B', '.a', '-', ' ', 'é', '#', '$'], 2);
  const path = fc.tuple(fc.array(name, { minLength: 1, maxLength: 3 }), fc.constantFrom('', '/'));
  let decided = 0;
  fc.assert(
    fc.property(
      fc.array(pattern, { minLength: 1, maxLength: 3 }),
      fc.array(path, { minLength: 20 }),
      (patterns, paths) => {
        const plain = ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
        const quick = ignoreTest('/ws', patterns);
        for (const relative of paths.map(([names, end]) => names.join('/') + end)) {
          const { ignored, unignored } = plain.test(relative);
          decided += Number(ignored || unignored);
          expect(quick(`/ws/${relative}`), relative).toBe(ignored || unignored ? ignored : undefined);
        }
      },
    ),
    { seed: 1, numRuns: 1500 },
  );
  expect(decided).toBeGreaterThan(1000);
});
