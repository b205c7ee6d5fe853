import { expect, test } from 'vitest';
import { withoutRelativeLinks } from '../../scripts/package-readme.mjs';

test.each([
  ['See [the `rules`](docs/rules.md#a).', 'See the `rules`.'],
  ['A ![hover](docs/hover.png)<img width="9" src="media/a.png"> B', 'A  B'],
  ['[![hover](docs/hover.png)](docs/features.md)', ''],
  ['[`[Route]`](docs/a.md)', '`[Route]`'],
])('%s becomes %s', (markdown, text) => expect(withoutRelativeLinks(markdown)).toBe(text));

test.each(['[Node](https://nodejs.org) and [below](#limits)', '`a[0](b)`', '```js\na[0](b)\n```'])(
  '%s stays',
  (markdown) => expect(withoutRelativeLinks(markdown)).toBe(markdown),
);
