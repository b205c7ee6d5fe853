// Random templates from few parts, so that they meet often, and URLs that come near them.

const LITERALS = ['a', 'b', 'A', '7', 'a.b', 'true'];
const GUID = '0f8fad5b-d9cb-469f-a165-70867728950e';
/** Each with values in it and at its edges. */
const CONSTRAINTS = Object.entries({
  int: ['7', '-1', '+3', '007', '2147483647', '2147483648', '%207'],
  long: ['7', '2147483648', '9223372036854775808'],
  bool: ['true', 'False', '1'],
  guid: [GUID, GUID.replaceAll('-', ''), `(${GUID})`, '1'.repeat(32)],
  datetime: ['2024-05-17', '2024-02-30', '1.5', '2024-05-17T09:30:00', '5-17'],
  decimal: ['1.5', '1,000', '1e3', '7-'],
  double: ['1.5', '1e3', 'NaN', 'Infinity'],
  float: ['1.5', '-.5'],
  alpha: ['abc', 'NaN', 'true', '%C3%A9'],
  required: ['abc'],
  file: ['a.b', 'a.', '.a', '1.5'],
  nonfile: ['abc', 'a.b', 'a.'],
  'min(5)': ['4', '5', '100'],
  'max(5)': ['5', '6', '-1'],
  'range(5,10)': ['5', '10', '11'],
  'range(10,200)': ['10', '100', '010'],
  'length(3)': ['abc', '100', '1.5', '007'],
  'length(1,2)': ['a', '10'],
  'minlength(4)': ['true', '1000', 'abc'],
  'maxlength(1)': ['a', '7', 'ab'],
  'regex(^\\d{{2,3}}$)': ['10', '100', '1000'],
  'regex(^[a-c]+$)': ['abc', 'A', 'abd'],
  'regex(b)': ['abc', 'a.b', 'B'],
  'regex(^(a|7|true)$)': ['a', '7', 'TRUE'],
  'regex(^(?!a).*$)': ['a', 'b', '7'],
});
const VALUES = [...LITERALS, 'abc', '10', '1.5', 'a-b', 'a%2Fb', 'a.b-c.d', 'va'];
const MIXED = ['#.#', '#-#', '#.?', 'v#', '#.b', 'a#', '#-#.#'];
const SLIPS = ['{', '}', '/', '?', '*', ':', '=', '(', ')', '~', ' ', '{{', '[', ']', '{p0}', '.'];

/** A list of segments, each with its `text` and a way to `fill` it. */
export function randomSegments(random) {
  const count = random.pick([0, 1, 1, 1, 2, 2, 2, 2, 3, 3]);
  return Array.from({ length: count }, (_, depth) => randomSegment(random, depth, depth === count - 1));
}

/** The same path with one segment changed or added, which is how routes come to overlap. */
export function variedSegments(random, segments) {
  const isClosed = segments.at(-1)?.text.startsWith('{*');
  const depth = random.between(0, isClosed ? segments.length - 1 : segments.length);
  return segments.toSpliced(depth, 1, randomSegment(random, depth, depth >= segments.length - 1));
}

export function withSlip(random, template) {
  const at = random.between(0, template.length);
  return (
    template.slice(0, at) + (random.chance(0.7) ? random.pick(SLIPS) : '') + template.slice(at + random.between(0, 1))
  );
}

export function pathNear(random, segments) {
  const parts = segments.map(({ fill }) => (random.chance(0.85) ? fill() : random.pick(VALUES)));
  if (random.chance(0.2)) parts.pop();
  if (random.chance(0.08)) parts.push(random.pick(VALUES));
  if (random.chance(0.03)) parts.splice(random.between(0, parts.length), 0, '');
  return `/${parts.join('/')}${parts.length > 0 && random.chance(0.1) ? '/' : ''}`;
}

function randomSegment(random, depth, isLast) {
  if (random.chance(0.35)) {
    const text = random.pick(LITERALS);
    return { text, fill: () => text };
  }
  if (random.chance(0.15)) return mixedSegment(random, depth);
  if (isLast && random.chance(0.2)) {
    const { text, fill } = parameter(random, `${random.pick(['*', '**'])}p${depth}`, random.chance(0.1) ? '=7' : '');
    return { text, fill: () => random.several(1, 2, fill).join('/') };
  }
  return parameter(random, `p${depth}`, random.chance(isLast ? 0.3 : 0.1) ? random.pick(['?', '?', '=7', '=abc']) : '');
}

function mixedSegment(random, depth) {
  const parts = [...random.pick(MIXED)].map((letter, index) =>
    '#?'.includes(letter)
      ? parameter(random, `p${depth}x${index}`, letter === '?' ? '?' : '', 0.25)
      : { text: letter, fill: () => letter },
  );
  return { text: parts.map(({ text }) => text).join(''), fill: () => parts.map(({ fill }) => fill()).join('') };
}

function parameter(random, name, ending, share = 0.65) {
  const constraints = random.chance(share)
    ? random.several(1, random.pick([1, 1, 2]), () => random.pick(CONSTRAINTS))
    : [];
  const values = constraints.length > 0 ? constraints.flatMap(([, near]) => near) : VALUES;
  return {
    text: `{${name}${constraints.map(([text]) => `:${text}`).join('')}${ending}}`,
    fill: () => random.pick(values),
  };
}
