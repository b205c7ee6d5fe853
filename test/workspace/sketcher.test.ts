/** Sketching on a second thread changes no result. The thread's bundle must be built. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { startSketcher } from '../../server/src/cli/sketcher';
import { Service } from '../../server/src/service';
import { LIMITS } from '../../server/src/text/limits';
import { sketchOf } from '../../server/src/workspace/sketches';
import { MVC_PROGRAM, ROOT } from '../support/fixture';
import { hostOf, load, resultsOf } from '../support/samples';

const controller = (name: string, template: string) =>
  `public class ${name}Controller : ControllerBase { [HttpGet("${template}")] public int Get() => 1; }`;

const FILES = {
  // These are only listed, and make the listing long enough for a thread.
  ...Object.fromEntries(Array.from({ length: 896 }, (_, n) => [`data${n}.json`, ''])),
  'App.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web" />',
  'Program.cs': MVC_PROGRAM,
  ...Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`C${n}.cs`, controller(`C${n}`, `c${n % 290}`)])),
};

/** A host whose sketcher has begun with so many offers by the time that the listing ends. */
function hostWithSketcher(begun: number, fails = false) {
  const host = hostOf(FILES);
  const read = host.read.bind(host);
  const stop = vi.fn();
  let offers = 0;
  const offer = (paths: readonly string[]) => {
    const isBegun = offers++ < begun;
    const sketches = fails ? [] : paths.map((path) => ({ sketch: sketchOf(read(path)) }));
    return { withdraw: () => !isBegun, sketches: isBegun ? Promise.resolve(sketches) : new Promise<never>(() => {}) };
  };
  return Object.assign(host, { stop, read: vi.fn(read), startSketcher: () => ({ offer, stop }) });
}

test.each([
  { begun: 0, fails: false, reads: 301 },
  { begun: 1, fails: false, reads: 301 - 64 },
  { begun: 9, fails: false, reads: 127 },
  { begun: 9, fails: true, reads: 301 },
])('gives the results of one thread with $begun offers begun, failing: $fails', async ({ begun, fails, reads }) => {
  const host = hostWithSketcher(begun, fails);
  const service = await load(host);
  expect(host.read).toHaveBeenCalledTimes(reads);
  expect(host.stop).toHaveBeenCalledOnce();
  expect(resultsOf(service)).toEqual(resultsOf(await load(hostOf(FILES))));
});

test("the editor's text counts, and not the sketch of the file on disk", async () => {
  const service = new Service({ host: hostWithSketcher(9), roots: [ROOT], onFailure: (text) => expect.fail(text) });
  await service.setText(`${ROOT}/C299.cs`, controller('Unsaved', 'unsaved'));
  await service.load();
  expect(service.applications()[0]!.routes.map(({ path }) => path)).toContain('/unsaved');
});

describe.skipIf(availableParallelism() < 2)('the real thread', () => {
  function start(files: Record<string, string | Buffer>, script?: string) {
    const folder = mkdtempSync(`${tmpdir()}/routesense `);
    for (const [name, content] of Object.entries(files)) writeFileSync(`${folder}/${name}`, content);
    const sketcher = startSketcher(pathToFileURL(script ? `${folder}/${script}` : 'dist/sketcher-thread.js'))!;
    onTestFinished(() => (sketcher.stop(), rmSync(folder, { recursive: true })));
    return { sketcher, path: (name: string) => `${folder}/${name}` };
  }

  test('sketches as the main one does, and leaves to it what cannot be read', async () => {
    const { sketcher, path } = start({
      'A.cs': controller('A', 'a'),
      'Wide.cs': Buffer.from(controller('Wide', 'wide'), 'utf16le'),
      'Huge.cs': Buffer.alloc(LIMITS.fileSize + 1, 'a '),
    });
    const offer = sketcher.offer(['A.cs', 'Wide.cs', 'Huge.cs', 'Gone.cs'].map(path));
    const own = ['A.cs', 'Wide.cs'].map((name) => ({ sketch: sketchOf(readFileSync(path(name))) }));
    expect(await offer.sketches).toEqual([...own, undefined, undefined]);
    expect(offer.withdraw()).toBe(false);
  });

  test('leaves everything to the main one when it fails', async () => {
    const { sketcher, path } = start({ 'broken.js': 'throw new Error("broken");' }, 'broken.js');
    expect(await sketcher.offer([path('A.cs')]).sketches).toEqual([]);
  });
});
