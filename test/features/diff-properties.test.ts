import fc from 'fast-check';
import { expect, test } from 'vitest';
import { open } from '../support/fixture';

const SETTINGS = { numRuns: Number(process.env.FUZZ_RUNS ?? 150), seed: Number(process.env.FUZZ_SEED ?? 1) };
const TEXTS = ['a', 'b', 'A', '0', '3', '7', '-1', '3000000000', 'abcd', 'a.b', 'a.7'];
const PATHS = [
  [],
  ...TEXTS.map((text) => [text]),
  ...TEXTS.flatMap((one) => TEXTS.map((other) => [one, other])),
  ['a', 'b', '7'],
];
const REQUESTS = ['GET', 'POST'].flatMap((method) => PATHS.map((segments) => `${method} /${segments.join('/')}`));

interface Declared {
  handler: number;
  method: string;
  segments: string[];
}

/** `#` stands for a parameter's name. */
const FAMILIES = {
  'ASP.NET Core': {
    inner: [
      'a',
      'A',
      'b',
      '7',
      '{#}',
      '{#:int}',
      '{#:long}',
      '{#:alpha}',
      '{#:min(1)}',
      '{#:range(1,5)}',
      '{#:maxlength(3)}',
      '{#}.{#x}',
    ],
    last: ['{#?}', '{#:int?}', '{**#}'],
    files: (routes: Declared[], name: string) => ({
      'Program.cs': `var app = WebApplication.Create();\n${routes
        .map((route) => `app.Map${route.method}("/${templateOf(route, name)}", H.M${route.handler});`)
        .join('\n')}\napp.Run();`,
      'H.cs': `static class H { ${[0, 1, 2, 3].map((index) => `public static int M${index}() => 1;`).join(' ')} }`,
    }),
  },
  NestJS: {
    inner: ['a', 'A', 'b', '7', ':#', ':#.:#x'],
    last: ['*#', '{*#}'],
    files: (routes: Declared[], name: string) => ({
      'package.json': '{ "dependencies": { "@nestjs/common": "^11.0.0", "@nestjs/core": "^11.0.0" } }',
      'h.controller.ts': `import { Controller, Get, Post } from '@nestjs/common';\n@Controller() export class H {\n${routes
        .map((route) => `@${route.method}('${templateOf(route, name)}') m${route.handler}() {}`)
        .join('\n')}\n}`,
    }),
  },
};

const templateOf = ({ segments }: Declared, name: string) =>
  segments.map((segment, index) => segment.replaceAll('#', name + index)).join('/');

test.each(Object.entries(FAMILIES))(
  'in %s, two revisions with an empty diff route every request alike, and a breaking change has a true witness',
  async (_, { inner, last, files }) => {
    const method = fc.constantFrom('Get', 'Get', 'Post');
    const segments = fc
      .tuple(fc.array(fc.constantFrom(...inner), { maxLength: 1 }), fc.constantFrom(...inner, ...last))
      .map(([head, tail]) => [...head, tail]);
    const table = fc
      .array(fc.record({ method, segments }), { minLength: 1, maxLength: 4 })
      .map((routes) => routes.map((route, handler) => ({ ...route, handler })));
    const edit = fc.oneof(
      fc.constant((routes: Declared[]) => routes.toReversed()),
      fc.constant((routes: Declared[]) => routes.slice(1)),
      fc
        .constantFrom(...inner, ...last)
        .map(
          (segment) => (routes: Declared[]) =>
            routes.with(0, { ...routes[0]!, segments: routes[0]!.segments.with(-1, segment) }),
        ),
    );
    const counts = { empty: 0, breaking: 0 };
    await fc.assert(
      fc.asyncProperty(table, edit, async (routes, change) => {
        const [older, newer] = [await open(files(routes, 'p')), await open(files(change(routes), 'q'))];
        const changes = await newer.service.changesSince(older.service);
        if (changes.length === 0) {
          counts.empty++;
          expect(REQUESTS.map((request) => newer.match(request))).toEqual(
            REQUESTS.map((request) => older.match(request)),
          );
        }
        for (const { witness, before } of changes.filter(({ isBreaking }) => isBreaking)) {
          counts.breaking++;
          const request = `${witness!.method} ${witness!.url}`;
          expect(older.match(request)).toBe(before!.route.handler.name);
          expect(newer.match(request)).not.toBe(before!.route.handler.name);
        }
      }),
      SETTINGS,
    );
    expect(Math.min(counts.empty, counts.breaking)).toBeGreaterThan(SETTINGS.numRuns / 10);
  },
  600_000,
);
