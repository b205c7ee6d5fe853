/** Scripts are searched on demand, without those that nobody in the workspace wrote. Folders are listed on demand too. */
import { expect, test, vi } from 'vitest';
import { Workspace } from '../../server/src/workspace/workspace';
import { ROOT } from '../support/fixture';
import { hostOf } from '../support/samples';

async function opened(files: Record<string, string>) {
  const host = hostOf(files);
  const read = vi.spyOn(host, 'read');
  const workspace = new Workspace({ host, roots: [ROOT], onFailure: (message) => expect.fail(message) });
  await workspace.refresh([ROOT]);
  const write = (name: string, text: string) => (
    host.files.set(`${ROOT}/${name}`, text),
    workspace.refresh([`${ROOT}/${name}`])
  );
  return { sources: workspace.sources, read, write };
}

const CALL = 'fetch(url);\n';

test('only a search reads scripts, and it leaves out libraries and bundles', async () => {
  const own = [
    'App.vue',
    'Page.svelte',
    'lib/api.js',
    'routes/vendor/index.js',
    'wwwroot/admin/vendors/list.js',
    'wwwroot/js/chart.js',
  ];
  const { sources, read } = await opened({
    ...Object.fromEntries(
      [...own, 'site.min.js', 'wwwroot/lib/a/a.js', 'Scripts/jquery-ui.js'].map((name) => [name, CALL]),
    ),
    'banner.js': `/*! Slider v1.2.3 */\n${CALL}`,
    'compiled.js': `${CALL}//# sourceMappingURL=compiled.js.map\n`,
    'one-line.js': 'fetch(url);'.repeat(300),
    'licensed.js': `// Copyright Example\n${CALL.repeat(6000)}`,
  });
  expect(read).not.toHaveBeenCalled();
  expect(sources.scriptsMentioning('fetch', ROOT)).toEqual(own.map((name) => `${ROOT}/${name}`));
});

test('a search is done again when a script gains the word, and only then', async () => {
  const { sources, write } = await opened({ 'a.js': CALL, 'b.js': '' });
  const search = vi.fn((own) => own.scriptsMentioning('fetch', ROOT).length);
  const count = () => sources.detached('search', [], search);
  expect(count()).toBe(1);
  await write('b.js', 'other();');
  expect([count(), search.mock.calls.length]).toEqual([1, 1]);
  await write('b.js', CALL);
  await write('c.js', CALL);
  expect(count()).toBe(3);
});

test('the listing of a folder follows files of any kind', async () => {
  const { sources, write } = await opened({ 'wwwroot/logo.png': '' });
  const names = () => sources.detached('names', [], (own) => own.entriesOf(`${ROOT}/wwwroot`).map(({ name }) => name));
  expect(names()).toEqual(['logo.png']);
  await write('wwwroot/css/site.css', '');
  expect(names()).toEqual(['css', 'logo.png']);
});
