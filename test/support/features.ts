/** What the tests of the language features share. */
import { expect } from 'vitest';
import type { Span } from '../../server/src/text/span';
import { open, type Files } from './fixture';

export const controller = (body: string, prefix: string) =>
  `[Route("${prefix}")]\npublic class OrdersController : ControllerBase\n{\n${body}\n}`;
export const action = (body: string) => controller(body, 'orders');

/** A Nest controller in a file of its own. */
export const nest = (body: string, prefix = 'orders', above = '') => ({
  'orders.controller.ts': `import { Controller, Get, Post, Put, Param, Query, Req } from '@nestjs/common';\n${above}\n@Controller('${prefix}')\nexport class OrdersController {\n${body}\n}\n`,
});

/** Renaming at the cursor puts the name in the place of each mark and changes nothing else, or leaves this text. */
export async function expectRename(files: Files, name = 'renamed', left?: Files) {
  const { service, cursor, apply, textOf } = await open(files);
  const renaming = service.rename(cursor, name);
  expect(renaming).toEqual({ edits: expect.any(Array) });
  if (renaming && 'edits' in renaming) await apply(renaming.edits);
  const wanted = left ?? files;
  for (const [file, marked] of Object.entries(typeof wanted === 'string' ? { 'Program.cs': wanted } : wanted))
    expect(textOf(file)).toBe(marked.replace(/«.*?»/g, () => name));
}

export async function refusalOf(files: Files, name = 'renamed') {
  const { service, cursor } = await open(files);
  const renaming = service.rename(cursor, name);
  expect(renaming, 'a route parameter at the cursor').toBeDefined();
  return renaming && 'refusal' in renaming ? renaming.refusal : undefined;
}

/** The spans that `find` gives for the cursor are the marks. */
export async function expectSpans(
  files: Files,
  find: (fixture: Awaited<ReturnType<typeof open>>) => readonly Span[] | Promise<readonly Span[]>,
) {
  const fixture = await open(files);
  expect((await find(fixture)).map(fixture.show).sort()).toEqual(fixture.marks.map(fixture.show).sort());
}

export const expectDefinitions = (files: Files) =>
  expectSpans(files, async ({ service, cursor }) => (await service.definitions(cursor)).map(({ to }) => to));

export const expectReferences = (files: Files) =>
  expectSpans(files, async ({ service, cursor }) => (await service.references(cursor)).map(({ at }) => at));
