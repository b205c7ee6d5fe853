import { expect, test } from 'vitest';
import { tally } from '../../.ci/tally.mjs';

test.each([
  ['vitest', ' Test Files  3 passed (3)\n      Tests  \x1b[32m40 passed\x1b[39m | 2 skipped (42)\n', 0, [40, 0, 2]],
  ['vitest with failures', '      Tests  2 failed | 38 passed (40)\n', 1, [38, 2, 0]],
  ["Node's runner", '# tests 9\n# pass 7\n# fail 1\n# cancelled 1\n# skipped 0\n', 1, [7, 2, 0]],
  ['a plain line', '1 passed, 0 failed\neditor: 12 passed, 0 failed\n', 0, [12, 0, 0]],
  ['a crash after the tests', '      Tests  40 passed (40)\n', 1, [40, 1, 0]],
  ['a failure with exit code 0', '5 passed, 2 failed\n', 0, [5, 2, 0]],
  ['no test at all', 'Done.\n', 0, [0, 1, 0]],
])('counts a suite: %s', (_, output, code, counts) =>
  expect(Object.values(tally({ output, code, isSuite: true }))).toEqual(counts),
);

test.each([
  [0, [1, 0, 0]],
  [null, [0, 1, 0]],
])('counts another step that exits with %s as one', (code, counts) =>
  expect(Object.values(tally({ output: '7 passed, 0 failed', code }))).toEqual(counts),
);
