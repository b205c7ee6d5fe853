/** Files as people save them give the same results, with the same lines and columns. */
import { expect, test } from 'vitest';
import { decode } from '../../server/src/text/decode';
import { MVC_PROGRAM, expectDiagnostics } from '../support/fixture';
import { exampleSamples, hostOf, load, recordedSamples, resultsOf } from '../support/samples';

const littleEndian = (text: string) => Buffer.from(text, 'utf16le');

const FORMS: Record<string, (text: string) => Uint8Array> = {
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 LE': (text) => littleEndian(`\ufeff${text}`),
  'UTF-16 BE': (text) => littleEndian(`\ufeff${text}`).swap16(),
  'UTF-16 LE without a mark': littleEndian,
  'UTF-16 BE without a mark': (text) => littleEndian(text).swap16(),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
};

const ACCENTED = {
  'Café.csproj': `<?xml version="1.0" encoding="utf-16"?>
<Project Sdk="Microsoft.NET.Sdk.Web"><ItemGroup><Compile Remove="Périmé.cs" /></ItemGroup></Project>`,
  'Properties/launchSettings.json':
    '{ "profiles": { "Café": { "commandName": "Project", "applicationUrl": "http://localhost:5001" } } }',
  'routesense.json': '// Coûts en €\n{ "tokens": { "shop": "crêpes" } }',
  'Program.cs': MVC_PROGRAM,
  'Größen.cs': 'public static class Größen { public const string Maß = "maß€"; }',
  'Menü.cs': `public class MenüController : ControllerBase
{
    /* 5 € */ [HttpGet("[shop]/" + Größen.Maß + "/{id:itn}")] public int Get(int id) => id;
}`,
  'Périmé.cs': 'public class OldController : ControllerBase { [HttpGet("old")] public int Get() => 1; }',
};

async function resultsIn(
  files: Record<string, string>,
  save: (text: string) => Uint8Array = Buffer.from,
  root?: string,
) {
  const saved = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)]));
  return resultsOf(await load(hostOf(saved, root), root), root);
}

test('every recorded case and example gives the same in every form and folder', { timeout: 0 }, async () => {
  for (const { name, files } of [...recordedSamples(), ...exampleSamples()]) {
    const plain = await resultsIn(files);
    for (const [form, save] of Object.entries(FORMS))
      expect(await resultsIn(files, save), `${name} in ${form}`).toEqual(plain);
    for (const root of ['c:/Users/a b/#1 [50%] (old)/ws', '//server/share/ws'])
      expect(await resultsIn(files, Buffer.from, root), `${name} in ${root}`).toEqual(plain);
  }
});

test.each([
  ...Object.entries(FORMS),
  ['Windows-1252', (text: string) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1')] as const,
])('reads letters outside ASCII from every kind of file in %s', async (_, save) => {
  expect(await resultsIn(ACCENTED, save)).toMatchObject({
    applications: [
      {
        baseUrl: 'http://localhost:5001',
        routes: [expect.stringContaining('GET /crêpes/maß€/{id:itn} MenüController.Get')],
      },
    ],
    diagnostics: [expect.stringContaining('unknown-constraint /Menü.cs 2:54-2:57')],
  });
});

test('counts an emoji as two columns, as editors do', () =>
  expectDiagnostics(
    'var app = WebApplication.Create();\n/* 🧭 */ app.MapGet("/🧭/\\U0001F9ED/{id:«itn»}", (int id) => id);',
    'unknown-constraint',
  ));

test('decodes files of no and of one byte', () => {
  expect([[], [0], [65]].map((bytes) => decode(Uint8Array.from(bytes)))).toEqual(['', '\0', 'A']);
});
