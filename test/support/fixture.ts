/** A workspace in memory for tests through the facade. `«…»` marks a span and `¦` the cursor. */
import { expect } from 'vitest';
import { statusOf } from '../../server/src/routing/route';
import { Service } from '../../server/src/service';
import { compareSpans, type Edit, type Position, type Span } from '../../server/src/text/span';
import { MemoryHost } from './memory-host';

/** A string alone is `Program.cs`. */
export type Files = string | Record<string, string>;

export const ROOT = '/ws';

export const MVC_PROGRAM = `var builder = WebApplication.CreateBuilder(args);
builder.Services.AddControllers();
var app = builder.Build();
app.MapControllers();
app.Run();`;

export async function open(files: Files) {
  const host = new MemoryHost();
  const marks: Span[] = [];
  let cursor: Position | undefined;
  for (const [name, marked] of Object.entries(named(files))) {
    const file = `${ROOT}/${name}`;
    let text = '';
    let start = 0;
    for (const letter of marked) {
      if (letter === '«') start = text.length;
      else if (letter === '»') marks.push({ file, start, end: text.length });
      else if (letter === '¦') cursor = { file, offset: text.length };
      else text += letter;
    }
    host.files.set(file, text);
  }
  const service = new Service({
    host,
    roots: [ROOT],
    onFailure(_, error) {
      throw error;
    },
  });
  await service.load();
  const textOf = (name: string) => service.lines(`${ROOT}/${name}`).text;
  return {
    service,
    host,
    marks: marks.sort(compareSpans),
    cursor: cursor!,
    textOf,
    /** A span as a line that is easy to read in a failed test. */
    show: ({ file, start, end }: Span) =>
      `${file.slice(ROOT.length + 1)}:${service.lines(file).positionAt(start).line + 1}@${start} «${service.lines(file).text.slice(start, end)}»`,
    /** Rows such as `GET /a AController.Get (conditional)`. */
    routes: () =>
      service
        .applications()
        .flatMap(({ routes }) =>
          routes.map(
            (route) =>
              `${route.methods.join()} ${route.path} ${route.handler.name}${statusOf(route) ? ` (${statusOf(route)})` : ''}`,
          ),
        ),
    /** The handler that `GET /a` reaches, or else the outcome. */
    match(text: string, headers?: Record<string, string>) {
      const [{ outcome }] = service.answers({ text, headers });
      return outcome.kind === 'matched' ? outcome.routes[0]!.handler.name : outcome.kind;
    },
    async apply(edits: readonly Edit[]) {
      for (const file of new Set(edits.map(({ at }) => at.file))) {
        await service.setText(
          file,
          applyEdits(
            service.lines(file).text,
            edits.filter(({ at }) => at.file === file),
          ),
        );
      }
    },
  };
}

/** The workspace gives these diagnostics and no other: one for each mark, in order. One rule may stand for all. */
export async function expectDiagnostics(files: Files, ...rules: string[]) {
  const fixture = await open(files);
  const diagnostics = fixture.service.diagnostics();
  expect(diagnostics.map(({ rule, at }) => `${rule} ${fixture.show(at)}`)).toEqual(
    fixture.marks.map((at, index) => `${rules[index] ?? rules[0]} ${fixture.show(at)}`),
  );
  return { ...fixture, diagnostics };
}

/** The first fix, or the one with this title, leaves these texts and no diagnostic. */
export async function expectFix(files: Files, rule: string, fixed: Files, title?: string) {
  const { diagnostics, apply, service, textOf } = await expectDiagnostics(files, rule);
  const fix = diagnostics
    .flatMap(({ fixes }) => fixes ?? [])
    .find((offered) => title === undefined || offered.title === title);
  expect(fix, 'the fix').toBeDefined();
  await apply(fix!.edits);
  for (const [name, text] of Object.entries(named(fixed))) expect(textOf(name)).toBe(text);
  expect(service.diagnostics().map(({ message }) => message)).toEqual([]);
}

function named(files: Files) {
  return typeof files === 'string' ? { 'Program.cs': files } : files;
}

/** The edits must belong to this text and must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  return edits
    .toSorted((a, b) => compareSpans(a.at, b.at))
    .reduceRight((result, edit) => result.slice(0, edit.at.start) + edit.text + result.slice(edit.at.end), text);
}
