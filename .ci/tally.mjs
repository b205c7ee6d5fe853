// Reads how many tests a step ran from its runner's closing lines.
import { stripVTControlCharacters } from 'node:util';

/** A step that exits with an error has failed whatever it counted, and so has a suite that ran no test. */
export function tally({ output, code, isSuite }) {
  if (!isSuite) return { passed: code === 0 ? 1 : 0, failed: code === 0 ? 0 : 1, skipped: 0 };
  const counts = countsIn(stripVTControlCharacters(output));
  return code === 0 && counts.passed > 0 ? counts : { ...counts, failed: Math.max(counts.failed, 1) };
}

function countsIn(output) {
  const last = (pattern) => [...output.matchAll(pattern)].at(-1)?.[1];
  // Vitest's "Tests  1 failed | 7 passed (8)", or a plain "7 passed, 1 failed".
  const line = last(/^\s*(Tests +\d+ .*|(?:\w+: )?\d+ passed, \d+ failed.*)$/gm);
  const inLine = (word) => Number(new RegExp(`(\\d+) ${word}`).exec(line)?.[1] ?? 0);
  if (line) return { passed: inLine('passed'), failed: inLine('failed'), skipped: inLine('skipped') };
  // Node's own runner has a line for each: "# pass 7".
  const ofNode = (word) => Number(last(new RegExp(`^[#ℹ] ${word} (\\d+)\\s*$`, 'gm')) ?? 0);
  return { passed: ofNode('pass'), failed: ofNode('fail') + ofNode('cancelled'), skipped: ofNode('skipped') };
}
